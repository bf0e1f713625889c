package dev.tertium.coursework.report;

import dev.tertium.coursework.assignment.Question;
import dev.tertium.coursework.marking.Mark;
import dev.tertium.equivalence.Counterexample;
import dev.tertium.relation.Tuple;
import dev.tertium.sql.core.Nodes;
import dev.tertium.sql.core.Table;
import dev.tertium.sql.schema.Column;
import dev.tertium.sql.schema.Database;
import dev.tertium.sql.schema.TableDefinition;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.DocumentType;
import org.jsoup.nodes.Element;

/** A page that needs no other file. It is built as a tree, so that every text stays a text. */
final class Page {
  private static final String STYLE =
      """
      body { font: 16px/1.5 system-ui, sans-serif; max-width: 60rem; margin: 2rem auto; padding: 0 1rem; color: #1c2330 }
      section { border-top: 1px solid #ccd; margin-top: 2rem }
      pre { background: #f4f5f8; padding: .6rem .8rem; white-space: pre-wrap; overflow-wrap: anywhere }
      table { border-collapse: collapse; display: inline-table; vertical-align: top; margin: 0 1.5rem .8rem 0 }
      caption { text-align: left; font-weight: 600; white-space: nowrap }
      th, td { border: 1px solid #ccd; padding: .1rem .6rem; text-align: left }
      details { margin: .4rem 0 .4rem 1rem }
      summary { cursor: pointer; margin-left: -1rem }
      .null, .aside { color: #5a6270; font-style: italic }
      .equivalent { color: #14682f }
      .different, .invalid { color: #a32018 }
      """;

  private final Document document = Document.createShell("");

  Page(String title) {
    document.prependChild(new DocumentType("html", "", ""));
    document.select("html").attr("lang", "en");
    document.outputSettings().prettyPrint(false);
    Element head = document.head();
    head.appendElement("meta").attr("charset", "utf-8");
    head.appendElement("meta")
        .attr("http-equiv", "Content-Security-Policy")
        .attr("content", "default-src 'none'; style-src 'unsafe-inline'");
    head.appendElement("meta").attr("name", "viewport").attr("content", "width=device-width");
    head.appendElement("title").text(title);
    head.appendElement("style").text(STYLE);
    body().appendElement("h1").text(title);
  }

  Element body() {
    return document.body();
  }

  String html() {
    return document.outerHtml() + "\n";
  }

  /** A section under a question's name and title. */
  Element section(Question question) {
    Element section = body().appendElement("section");
    section
        .appendElement("h2")
        .text(question.name() + (question.title().isEmpty() ? "" : ": " + question.title()));
    return section;
  }

  /** The query of a mark, and why it has its verdict. */
  static void explain(Element place, Mark mark) {
    if (!mark.query().isEmpty()) {
      place.appendElement("pre").text(mark.query());
    }
    if (mark.tidied().nonEmpty()) {
      place
          .appendElement("p")
          .addClass("aside")
          .text(mark.tidied().mkString("Tidied: ", "; ", "."));
    }
    mark.example().forEach(example -> show(place, example));
    mark.error()
        .filter(any -> mark.notes().isEmpty())
        .forEach(error -> place.appendElement("pre").text(error.render()));
    mark.notes().appendAll(mark.modelNotes()).forEach(note -> place.appendElement("p").text(note));
  }

  private static void show(Element place, Counterexample example) {
    Database database = example.database();
    place
        .appendElement("p")
        .text(database.size() == 0 ? "On the empty database:" : "On this database:");
    Element tables = place.appendElement("div");
    Seq<String> read =
        Vector.of(example.left(), example.right())
            .flatMap(side -> Nodes.of(Table.Stored.class, side.query()))
            .map(Table.Stored::name);
    for (TableDefinition table :
        database
            .schema()
            .tables()
            .filter(it -> read.contains(it.name()) || database.rows(it.name()).notEmpty())) {
      table(tables, table.name(), table.columns().map(Column::name), database.rows(table.name()));
    }
    Element results = place.appendElement("div");
    String what = example.changedTable().fold(() -> "result", table -> table + " afterwards");
    table(results, "Expected " + what, example.left().query().names(), example.left().rows());
    table(results, "Your " + what, example.right().query().names(), example.right().rows());
  }

  private static void table(
      Element place, String caption, Seq<String> columns, Iterable<Tuple> rows) {
    Element table = place.appendElement("table");
    table.appendElement("caption").text(caption);
    Element header = table.appendElement("tr");
    columns.forEach(column -> header.appendElement("th").text(column));
    for (Tuple row : rows) {
      Element line = table.appendElement("tr");
      for (int i = 0; i < row.arity(); i++) {
        Value value = Value.at(row, i);
        Element cell =
            line.appendElement("td")
                .text(value.toString().isBlank() ? "'" + value + "'" : value.toString());
        if (value.isNull()) {
          cell.addClass("null");
        }
      }
    }
    if (!rows.iterator().hasNext()) {
      table
          .appendElement("tr")
          .appendElement("td")
          .addClass("null")
          .attr("colspan", String.valueOf(columns.size()))
          .text("no rows");
    }
  }
}
