package dev.tertium.coursework.assignment;

import dev.tertium.sql.Diagnostic;
import dev.tertium.sql.Dialect;
import dev.tertium.sql.Session;
import dev.tertium.sql.Source;
import dev.tertium.sql.Sql;
import dev.tertium.sql.internal.outline.Outlines;
import dev.tertium.sql.schema.Database;
import dev.tertium.sql.schema.Schema;
import dev.tertium.sql.schema.Statement;
import io.vavr.collection.Vector;
import io.vavr.control.Either;

/**
 * What a question is asked about.
 *
 * @param script the statements that create the tables and add the sample rows; if it is empty,
 *     tables are inferred from each pair of queries
 */
public record QuestionTables(Dialect dialect, Source script, Schema declared) {
  static Either<Diagnostic, QuestionTables> of(Dialect dialect, Source script) {
    return reader(dialect)
        .schema(script)
        .map(schema -> new QuestionTables(dialect, script, schema));
  }

  /** The sample rows, unless the script cannot be run. */
  public Either<Diagnostic, Database> sample() {
    Session.Progress progress = Session.of(dialect).run(script, result -> {});
    return progress.failure().toEither(progress.session().database()).swap();
  }

  /** The schema with what some statements use and it does not declare. */
  public Schema completed(Source... statements) {
    return reader(dialect).completed(declared, Vector.of(statements));
  }

  /** A statement about these tables. */
  public Either<Diagnostic, Statement> bind(Source statement) {
    return bind(completed(statement), statement);
  }

  /** The same, under a schema that is {@linkplain #completed complete}. */
  public Either<Diagnostic, Statement> bind(Schema schema, Source statement) {
    return reader(dialect).statement(schema, statement);
  }

  /** Whether a text is one query or change, as it stands. */
  public boolean accepts(Source text) {
    return bind(text).exists(statement -> !(statement instanceof Statement.Define));
  }

  /** The reader of outlines over these tables. */
  public Outlines outlines() {
    return new Outlines(dialect, declared);
  }

  private static Sql reader(Dialect dialect) {
    return Sql.of(dialect).withOpaqueParts();
  }
}
