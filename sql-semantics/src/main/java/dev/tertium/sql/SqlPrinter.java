package dev.tertium.sql;

import dev.tertium.sql.core.Binding;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.dialect.Profile;
import dev.tertium.sql.internal.dialect.Spelling;
import dev.tertium.sql.internal.limit.DeepThreads;
import dev.tertium.sql.internal.print.InsertPrinter;
import dev.tertium.sql.internal.print.Printing;
import dev.tertium.sql.internal.print.SchemaPrinter;
import dev.tertium.sql.schema.Database;
import dev.tertium.sql.schema.Schema;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;

/**
 * Writes queries, schemas and databases as SQL. What is written for PostgreSQL has the meaning of
 * the core, under either logic. What is written for MySQL or SQLite leaves collations and coercions
 * to the engine, and so is faithful to a query that was read in that dialect.
 */
public final class SqlPrinter {
  private final Spelling spelling;

  private SqlPrinter(Spelling spelling) {
    this.spelling = spelling;
  }

  /** The printer for the engine of a dialect. {@code simple} is written as PostgreSQL is. */
  public static SqlPrinter of(Dialect dialect) {
    return new SqlPrinter(Profile.of(dialect).spelling);
  }

  /** A closed query, on several lines and without a semicolon. The schema names stored columns. */
  public String query(Schema schema, Query query) {
    return DeepThreads.over(query, () -> Printing.of(spelling, schema, query, Vector.empty()));
  }

  /**
   * A condition in a context of tables, innermost first. Each goes by its alias, or unqualified if
   * that is empty.
   */
  public String condition(Schema schema, Condition condition, Seq<Binding> context) {
    return DeepThreads.over(condition, () -> Printing.of(spelling, schema, condition, context));
  }

  /** A term in a context, as for a {@link #condition}. */
  public String term(Schema schema, Term term, Seq<Binding> context) {
    return DeepThreads.over(term, () -> Printing.of(spelling, schema, term, context));
  }

  /** The statements that create the tables and views of a schema. */
  public String schema(Schema schema) {
    return DeepThreads.call(() -> new SchemaPrinter(spelling, schema).script());
  }

  /** The statements that fill empty tables with the rows of a database, parents first. */
  public String inserts(Database database) {
    return InsertPrinter.script(spelling, database);
  }

  /** A value as it stands in an INSERT. */
  public String literal(Value value) {
    return spelling.literal(value);
  }

  /** The name of a table or a column, in quotes if it needs them. */
  public String name(String name) {
    return spelling.name(name);
  }
}
