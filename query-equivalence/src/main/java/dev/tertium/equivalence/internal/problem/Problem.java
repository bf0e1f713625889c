package dev.tertium.equivalence.internal.problem;

import dev.tertium.equivalence.RowOrder;
import dev.tertium.sql.Dialect;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.logic.Logic;
import dev.tertium.sql.schema.Schema;
import dev.tertium.sql.schema.Statement;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;

/**
 * Whether two closed queries have the same results on every database of a schema. They may differ
 * in their types, and even in their number of columns.
 *
 * @param changes the statements that the queries stand for, if any. The queries give the rows that
 *     each leaves in the table of the first; a database on which one of them fails is no
 *     counterexample
 */
public record Problem(
    Schema schema,
    Query left,
    Query right,
    Logic logic,
    RowOrder order,
    Dialect dialect,
    Seq<Statement.Change> changes) {
  /** Two queries, on PostgreSQL. */
  public Problem(Schema schema, Query left, Query right, Logic logic, RowOrder order) {
    this(schema, left, right, logic, order, Dialect.POSTGRES, Vector.empty());
  }

  /** Whether results are compared as sequences. */
  public boolean ordered() {
    return order == RowOrder.SIGNIFICANT;
  }

  /** The left query and the right one. */
  public Seq<Query> queries() {
    return Vector.of(left, right);
  }
}
