package dev.tertium.equivalence;

import dev.tertium.equivalence.internal.problem.Deadline;
import dev.tertium.sql.internal.limit.DeepThreads;
import dev.tertium.sql.schema.Schema;
import io.vavr.collection.Seq;
import io.vavr.control.Option;
import java.time.Duration;

/**
 * Further constraints under which two different queries are proved equivalent. Without any one of
 * them, they are not.
 *
 * @param assumptions the constraints in words, such as "orders.customer_id is NOT NULL"
 * @param schema the schema with those constraints
 */
public record Repair(Seq<String> assumptions, Schema schema) {

  /**
   * Looks for NOT NULL constraints, and if these are not enough for keys of one column, or one
   * foreign key, too.
   *
   * @param checker decides each attempt
   * @param timeout for the whole search
   */
  public static Option<Repair> of(Counterexample example, Checker checker, Duration timeout) {
    return DeepThreads.call(
        () ->
            example.changedTable().isDefined()
                ? Option.none()
                : new RepairSearch(example, checker, Deadline.after(timeout)).run());
  }
}
