package dev.tertium.workbench.playground.answer;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tertium.relation.Tuple;
import dev.tertium.sql.Diagnostic;
import dev.tertium.sql.PreparedQuery;
import dev.tertium.sql.Session;
import dev.tertium.sql.Source;
import dev.tertium.sql.Span;
import dev.tertium.sql.SqlPrinter;
import dev.tertium.sql.input.CsvTable;
import dev.tertium.sql.input.DataSetGroups;
import dev.tertium.sql.input.TextFiles;
import dev.tertium.sql.logic.Logic;
import dev.tertium.sql.schema.Column;
import dev.tertium.sql.schema.Database;
import dev.tertium.sql.schema.Integrity;
import dev.tertium.sql.schema.Schema;
import dev.tertium.sql.schema.TableDefinition;
import dev.tertium.sql.schema.Warning;
import dev.tertium.sql.value.SqlType;
import dev.tertium.workbench.console.InputException;
import dev.tertium.workbench.console.TextTable;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.io.ByteArrayInputStream;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The page's tables: a schema as text, and rows as texts under the name of each table. */
final class TableAnswers {
  private static final int MOST_ROWS = 10_000;

  private TableAnswers() {}

  record Heading(String name, String type) {}

  record Contents(String name, List<Heading> columns, List<List<@Nullable String>> rows) {}

  record Loaded(String schema, List<Contents> tables) {}

  /**
   * Runs a script, or one group of a data set. If it brings rows they move into the tables, and
   * only its schema is kept.
   */
  static Loaded load(Request request) {
    Source script =
        request.text("group").isEmpty()
            ? request.source("schema")
            : DataSetGroups.pick(request.source("schema"), request.text("group"))
                .getOrElseThrow(InputException::new);
    Database database = scripted(request, script).database();
    return loaded(
        database.size() == 0
            ? script.text()
            : SqlPrinter.of(request.dialect()).schema(database.schema()),
        database);
  }

  /** Fills the table that a CSV file is named after, first making it if there is none. */
  static Loaded csv(Request request) {
    String file = request.text("file");
    String name =
        file.replaceFirst("\\.[^.]*$", "")
            .replaceAll("[^\\p{L}\\d_]+", "_")
            .replaceFirst("^(?=\\d|$)", "t");
    List<Warning> guesses = new ArrayList<>();
    CsvTable csv =
        TextFiles.read(file, new ByteArrayInputStream(bytes(request.text("bytes"))), guesses::add)
            .flatMap(text -> CsvTable.read(text, guesses::add))
            .getOrElseThrow(InputException::new);
    Schema schema = scripted(request, request.source("schema")).schema();
    Option<TableDefinition> existing =
        schema.tables().find(table -> table.name().equalsIgnoreCase(name));
    TableDefinition table =
        existing.getOrElse(
            () -> csv.definition(name, request.dialect()).getOrElseThrow(InputException::new));
    // The page's rows are not here, so the constraints are left to the next run.
    Iterable<Tuple> rows =
        csv.insertInto(table)
            .getOrElseThrow(InputException::new)
            .<Iterable<Tuple>>map(
                insert ->
                    PreparedQuery.of(insert.rows(), Logic.THREE_VALUED)
                        .run(Database.empty(schema))
                        .getOrElseThrow(InputException::new))
            .getOrElse(List.of());
    String creation =
        existing.isDefined()
            ? ""
            : "\n;".repeat(request.text("schema").matches("(?s)|.*;\\s*") ? 0 : 1)
                + "\n"
                + SqlPrinter.of(request.dialect()).schema(Schema.EMPTY.with(table));
    return loaded(
        request.text("schema").stripTrailing()
            + creation
            + Vector.ofAll(guesses)
                .map(it -> "\n-- " + TextTable.escaped(it.message()) + "\n")
                .mkString(),
        Database.empty(schema.with(table)).with(table.name(), rows));
  }

  /** The database of a request, which must obey its schema. */
  static Database database(Request request) {
    Database database = scripted(request, request.source("schema")).database();
    try {
      for (TableDefinition table : database.schema().tables()) {
        JsonNode rows = request.fields().path("rows").path(table.name());
        database = rows.isMissingNode() ? database : database.with(table.name(), rows(table, rows));
      }
      for (Integrity.Violation violation : Integrity.of(database.schema()).violation(database)) {
        throw InputException.invalid(violation.message(), "change the rows, or the schema");
      }
      return limited(database);
    } catch (InputException refusal) {
      throw new InputException(refusal.diagnostic().at(new Span(new Source("rows", ""), 0, 0)));
    }
  }

  private static Seq<Tuple> rows(TableDefinition table, JsonNode rows) {
    return CsvTable.rows(
            table,
            Vector.ofAll(rows)
                .map(row -> Vector.ofAll(row).map(cell -> Option.of(cell.textValue()))))
        .getOrElseThrow(InputException::new);
  }

  private static Session scripted(Request request, Source script) {
    Session.Progress progress =
        Session.of(request.dialect()).withBudget(request.budget()).run(script, result -> {});
    for (Diagnostic failure : progress.failure()) {
      throw new InputException(failure);
    }
    return progress.session();
  }

  private static Loaded loaded(String schema, Database database) {
    Seq<Contents> tables =
        limited(database)
            .schema()
            .tables()
            .map(
                table ->
                    new Contents(
                        table.name(),
                        table.columns().map(TableAnswers::heading).asJava(),
                        Vector.ofAll(database.rows(table.name())).map(CommonJson::cells).asJava()));
    return new Loaded(schema, tables.asJava());
  }

  private static Heading heading(Column column) {
    String type =
        column.type() == SqlType.UNKNOWN ? "any" : column.type().name().toLowerCase(Locale.ROOT);
    return new Heading(column.name(), column.isNullable() ? type : type + ", not null");
  }

  private static Database limited(Database database) {
    if (database.size() > MOST_ROWS) {
      throw InputException.invalid(
          "the playground takes at most " + MOST_ROWS + " rows", "tertium run takes more");
    }
    return database;
  }

  private static byte[] bytes(String base64) {
    try {
      return Base64.getDecoder().decode(base64);
    } catch (IllegalArgumentException e) {
      throw InputException.invalid("the file did not arrive whole", "load it again");
    }
  }
}
