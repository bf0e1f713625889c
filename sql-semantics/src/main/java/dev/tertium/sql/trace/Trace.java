package dev.tertium.sql.trace;

import dev.tertium.relation.Annotated;
import dev.tertium.relation.Tuple;
import dev.tertium.sql.Budget;
import dev.tertium.sql.Diagnostic;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.internal.calculus.reference.Interpretation;
import dev.tertium.sql.internal.limit.DeepThreads;
import dev.tertium.sql.internal.macro.Macros;
import dev.tertium.sql.logic.Logic;
import dev.tertium.sql.schema.Database;
import dev.tertium.sql.value.EvaluationException;
import io.vavr.collection.Map;
import io.vavr.collection.Seq;
import io.vavr.control.Either;
import io.vavr.control.Option;
import java.math.BigInteger;
import java.time.Duration;

/**
 * The evaluation of a query over bags, as an expression of the relation ADT with the value of each
 * node.
 *
 * @param root the outermost operator, whose rows are the result
 */
public record Trace(Step root) {
  /**
   * Traces a query. Every node's rows are kept, but reasons for only the first 500 rows of a node,
   * and fewer in a very long evaluation. A product of more than a million rows is refused.
   */
  public static Either<Diagnostic, Trace> of(Query query, Database database, Logic logic) {
    return of(query, database, logic, Budget.DEFAULT);
  }

  /** The same, or an error once the budget's time is up. */
  public static Either<Diagnostic, Trace> of(
      Query query, Database database, Logic logic, Budget budget) {
    return DeepThreads.over(query, () -> traced(Macros.expand(query), database, logic, budget));
  }

  private static Either<Diagnostic, Trace> traced(
      Query query, Database database, Logic logic, Budget budget) {
    try {
      Step root = Steps.of(Recorder.record(logic.sem(), database, query, budget));
      if (query instanceof Query.Sort) {
        Map<Tuple, Annotated<BigInteger>> rows = root.rows().toMap(Annotated::tuple, row -> row);
        Seq<Tuple> order =
            Interpretation.ofBags(logic.sem(), database)
                .observedBy(new SubqueryCache<>())
                .sequence(query);
        root = root.withRows(order.distinct().flatMap(rows::get));
      }
      return Either.right(new Trace(root));
    } catch (EvaluationException e) {
      return Either.left(
          Diagnostic.of(
              e.isUnsupported() ? Diagnostic.Kind.UNSUPPORTED : Diagnostic.Kind.FAILED,
              e.getMessage()));
    }
  }

  /**
   * One sentence that says why two queries return different bags on a small database, if a single
   * cause can be found within five seconds.
   */
  public static Option<String> whyDifferent(
      Query left, Query right, Database database, Logic logic) {
    return whyDifferent(
        left, right, database, logic, Budget.DEFAULT.withTimeout(Duration.ofSeconds(5)));
  }

  /** The same, within the time of a budget. */
  public static Option<String> whyDifferent(
      Query left, Query right, Database database, Logic logic, Budget budget) {
    try {
      return DeepThreads.call(
          () ->
              new Difference<>(logic.sem(), database, budget)
                  .explain(Macros.expand(left), Macros.expand(right)));
    } catch (EvaluationException e) {
      return Option.none();
    }
  }
}
