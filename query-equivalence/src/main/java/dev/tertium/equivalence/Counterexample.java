package dev.tertium.equivalence;

import dev.tertium.relation.Tuple;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.schema.Database;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import org.eclipse.collections.api.bag.MutableBag;
import org.eclipse.collections.api.factory.Bags;

/**
 * A database that obeys its schema, and on which two queries raise no error and give different
 * results.
 *
 * @param database the rows
 * @param left what the left query returns
 * @param right what the right query returns
 * @param script INSERT statements that load the rows, parents first
 * @param changedTable where two changes were compared, the table whose rows the results are
 */
public record Counterexample(
    Database database, Result left, Result right, String script, Option<String> changedTable) {
  /**
   * What one side returns. For an INSERT, UPDATE or DELETE, that is a table as it is left.
   *
   * @param query the query, which names the columns
   * @param rows its rows, each as often as it occurs; in order, if order is significant
   */
  public record Result(Query query, Seq<Tuple> rows) {
    /** The rows that remain when each row of another result has cancelled one copy. */
    public Seq<Tuple> without(Result other) {
      MutableBag<Tuple> cancelling = Bags.mutable.withAll(other.rows);
      return Vector.ofAll(rows.iterator().filter(row -> !cancelling.remove(row)));
    }
  }
}
