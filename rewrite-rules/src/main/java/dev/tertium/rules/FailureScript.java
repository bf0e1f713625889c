package dev.tertium.rules;

import dev.tertium.equivalence.Counterexample;
import dev.tertium.sql.Dialect;
import dev.tertium.sql.SqlPrinter;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.schema.Schema;

/** Writes a failed assertion as a script that can be run. */
record FailureScript(Dialect dialect) {
  /** Of a longer result only the size is shown. */
  private static final int MOST_ROWS = 50;

  AssertionError failure(String headline, Counterexample example) {
    Schema schema = example.database().schema();
    return new AssertionError(
        String.join(
            "\n",
            headline,
            schema(schema),
            example.script().strip(),
            result(schema, example.left()),
            result(schema, example.right())));
  }

  String schema(Schema schema) {
    return SqlPrinter.of(dialect).schema(schema).strip();
  }

  String query(Schema schema, Query query) {
    return SqlPrinter.of(dialect).query(schema, query) + ";";
  }

  private String result(Schema schema, Counterexample.Result side) {
    String rows =
        side.rows().size() > MOST_ROWS
            ? side.rows().size() + " rows"
            : side.rows().mkString("[", ", ", "]");
    return "-- returns " + rows + "\n" + query(schema, side.query());
  }
}
