package dev.tertium.workbench.session;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.util.RawValue;
import dev.tertium.relation.Tuple;
import dev.tertium.sql.Session;
import dev.tertium.sql.trace.Annotation;
import dev.tertium.sql.value.Value;
import dev.tertium.workbench.console.TextTable;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.io.PrintWriter;
import java.util.regex.Pattern;

/** The forms in which the result of a query is printed. */
public enum ResultFormat {
  /** Aligned text, with the number of rows. */
  TABLE,
  /** A header and the rows. NULL is an empty field, and the empty text is in quotes. */
  CSV,
  /** One line: an object with the columns and the rows. */
  JSON;

  private static final Pattern NEEDS_QUOTES =
      Pattern.compile("(?s)|\\s.*|.*\\s|.*[,;\\t\"\\r\\n].*");

  /** Prints a result. */
  public void print(Annotation.Outcome outcome, PrintWriter out) {
    Session.Result result = outcome.result();
    switch (this) {
      case TABLE -> {
        TextTable.ofRows(result.names(), result.rows()).forEach(out::println);
        out.println("(" + counted(result.rows().size()) + ")");
        outcome
            .variables()
            .forEach((variable, row) -> out.println(TextTable.escaped(variable + " = " + row)));
      }
      case CSV -> {
        out.println(result.names().map(ResultFormat::field).mkString(","));
        result
            .rows()
            .each(
                row ->
                    out.println(
                        values(row)
                            .map(it -> it.isNull() ? "" : field(it.toString()))
                            .mkString(",")));
      }
      case JSON -> out.println(json(outcome));
    }
  }

  static String counted(Number rows) {
    return rows.toString().equals("1") ? "1 row" : rows + " rows";
  }

  /** Commons CSV can keep NULL and the empty text apart only by quoting every text. */
  private static String field(String text) {
    return NEEDS_QUOTES.matcher(text).matches() ? '"' + text.replace("\"", "\"\"") + '"' : text;
  }

  private static JsonNode json(Annotation.Outcome outcome) {
    ObjectNode json = JsonNodeFactory.instance.objectNode();
    outcome.result().names().forEach(json.putArray("columns")::add);
    ArrayNode rows = json.putArray("rows");
    for (Tuple row : outcome.result().rows()) {
      ArrayNode cells = rows.addArray();
      for (Value value : values(row)) {
        if (value.isNull()) {
          cells.addNull();
        } else if (value instanceof Value.Numeric || value instanceof Value.Bool) {
          cells.addRawValue(new RawValue(value.toString()));
        } else {
          cells.add(value.toString());
        }
      }
    }
    outcome
        .variables()
        .forEach((variable, row) -> json.withObjectProperty("variables").put(variable, row));
    return json;
  }

  private static Seq<Value> values(Tuple row) {
    return Vector.tabulate(row.arity(), i -> Value.at(row, i));
  }
}
