package dev.tertium.equivalence.internal.problem;

import dev.tertium.sql.Diagnostic;
import dev.tertium.sql.Dialect;
import dev.tertium.sql.Source;
import dev.tertium.sql.Sql;
import dev.tertium.sql.schema.Schema;
import dev.tertium.sql.schema.Statement;
import dev.tertium.sql.schema.Warning;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Either;
import java.util.function.Consumer;

/** Two statements, bound against one schema. */
public record StatementPair(Schema schema, Statement left, Statement right) {
  /** Reads them from SQL. Tables and parameters that the schema lacks are inferred. */
  public static Either<Diagnostic, StatementPair> read(
      Dialect dialect, Source schema, Source left, Source right, Consumer<Warning> warnings) {
    Sql sql = Sql.of(dialect).withOpaqueParts();
    return sql.schema(schema)
        .flatMap(
            declared -> {
              Seq<Source> both = Vector.of(left, right);
              Schema tables = sql.completed(declared, both);
              tables.warnings().forEach(warnings);
              return Either.traverseRight(both, it -> sql.statement(tables, it))
                  .map(bound -> new StatementPair(tables, bound.head(), bound.last()));
            });
  }
}
