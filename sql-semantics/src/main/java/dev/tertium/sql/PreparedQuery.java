package dev.tertium.sql;

import dev.tertium.relation.Tuple;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.internal.limit.DeepThreads;
import dev.tertium.sql.internal.limit.TreeSize;
import dev.tertium.sql.internal.plan.Plan;
import dev.tertium.sql.internal.plan.runtime.BudgetException;
import dev.tertium.sql.logic.Logic;
import dev.tertium.sql.schema.Database;
import dev.tertium.sql.value.EvaluationException;
import io.vavr.control.Either;
import org.eclipse.collections.api.factory.Lists;
import org.eclipse.collections.api.list.ImmutableList;

/**
 * A query that is compiled once and run on many databases. It is immutable, and safe to share
 * between threads.
 *
 * <p>Its result is one that the reference {@link Semantics} allows. It raises no error that the
 * reference does not, but it may skip a row on which the reference would raise one.
 */
public final class PreparedQuery {
  private final Plan plan;
  private final boolean isSmall;

  private PreparedQuery(Plan plan, boolean isSmall) {
    this.plan = plan;
    this.isSmall = isSmall;
  }

  /** Compiles a closed, well-formed query. */
  public static PreparedQuery of(Query query, Logic logic) {
    return new PreparedQuery(
        DeepThreads.over(query, () -> Plan.of(query, logic)), TreeSize.isSmall(query));
  }

  /** The rows of the result, in the order of the outermost ORDER BY if there is one. */
  public Either<Diagnostic, ImmutableList<Tuple>> run(Database database) {
    return run(database, Budget.DEFAULT);
  }

  /** The rows of the result, or an error as soon as the budget is spent. */
  public Either<Diagnostic, ImmutableList<Tuple>> run(Database database, Budget budget) {
    return isSmall ? rows(database, budget) : DeepThreads.call(() -> rows(database, budget));
  }

  private Either<Diagnostic, ImmutableList<Tuple>> rows(Database database, Budget budget) {
    try {
      // Given a list, the factory would spend a tenth of a tiny run on finding out its kind.
      Tuple[] rows = plan.start(database::rows, budget).rows().toArray(new Tuple[0]);
      return Either.right(Lists.immutable.with(rows));
    } catch (EvaluationException | BudgetException e) {
      return Either.left(Diagnostic.of(e));
    }
  }
}
