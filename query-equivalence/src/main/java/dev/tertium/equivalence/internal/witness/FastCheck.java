package dev.tertium.equivalence.internal.witness;

import dev.tertium.equivalence.internal.draft.Draft;
import dev.tertium.equivalence.internal.problem.Meter;
import dev.tertium.equivalence.internal.problem.Problem;
import dev.tertium.relation.Tuple;
import dev.tertium.sql.Budget;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.internal.calculus.reference.Choices;
import dev.tertium.sql.internal.plan.Plan;
import dev.tertium.sql.internal.plan.runtime.BranchCoverage;
import dev.tertium.sql.internal.plan.runtime.BudgetException;
import dev.tertium.sql.internal.plan.runtime.Run;
import dev.tertium.sql.value.EvaluationException;
import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;
import org.eclipse.collections.api.list.ListIterable;

/**
 * Compares the two queries on the fast path, to find the few databases that are worth confirming.
 */
final class FastCheck {
  private static final int MOST_ROWS = 20_000;

  /** A large draft may take more, so that it can at least be read, sorted and cut. */
  private static final int ROWS_A_ROW = 8;

  private static final int MOST_ROUNDS = 200;

  private record Answer(List<Tuple> result, boolean chosen) {}

  private final Problem problem;
  private final Meter meter;
  private final Plan left;
  private final Plan right;
  private final Budget budget;

  FastCheck(Problem problem, UnaryOperator<Query> instrument, Meter meter) {
    this.problem = problem;
    this.meter = meter;
    this.left = Plan.observed(instrument.apply(problem.left()), problem.logic());
    this.right = Plan.observed(instrument.apply(problem.right()), problem.logic());
    this.budget =
        Budget.DEFAULT.withRecursionLimit(MOST_ROUNDS).stoppingWhen(meter.deadline()::isPast);
  }

  /** The number of sites in both queries. Those of the left one come first. */
  int sites() {
    return left.sites().size() + right.sites().size();
  }

  FastVerdict compare(Draft draft, Triage.Interest interest, BranchCoverage coverage) {
    meter.spend(draft.size());
    try {
      int offset = left.sites().size();
      Answer first = run(left, problem.left(), draft, coverage);
      Answer second =
          run(
              right,
              problem.right(),
              draft,
              (site, outcome) -> coverage.hit(offset + site, outcome));
      boolean alike = first.result.equals(second.result);
      if (!(first.chosen || second.chosen) || (alike && interest == Triage.Interest.OUTRIGHT)) {
        return alike ? FastVerdict.SAME : FastVerdict.DIFFERENT;
      }
      // The fast path chooses by the order of the stored rows, so reversing them chooses otherwise.
      Draft reversed = draft.reversed();
      List<Tuple> firstAgain =
          (first.chosen ? run(left, problem.left(), reversed, BranchCoverage.NONE) : first).result;
      List<Tuple> secondAgain =
          (second.chosen ? run(right, problem.right(), reversed, BranchCoverage.NONE) : second)
              .result;
      if (alike) {
        return firstAgain.equals(first.result) && secondAgain.equals(firstAgain)
            ? FastVerdict.SAME
            : FastVerdict.MAY_DIFFER;
      }
      return Collections.disjoint(
              List.of(first.result, firstAgain), List.of(second.result, secondAgain))
          ? FastVerdict.DIFFERENT
          : FastVerdict.MAY_DIFFER;
    } catch (EvaluationException e) {
      return FastVerdict.SAME;
    } catch (BudgetException e) {
      meter.spend(MOST_ROWS);
      return FastVerdict.SAME;
    }
  }

  private Answer run(Plan plan, Query query, Draft draft, BranchCoverage coverage) {
    Run run =
        plan.start(
            draft::rows,
            budget.withRows(MOST_ROWS + ROWS_A_ROW * draft.size()),
            (site, outcome) -> {
              meter.spend(1);
              coverage.hit(site, outcome);
            });
    ListIterable<Tuple> rows = run.rows();
    meter.spend(10L + (long) rows.size() * (1 + (rows.isEmpty() ? 0 : rows.getFirst().arity())));
    boolean unordered =
        query instanceof Query.Sort ? run.met(Choices.Kind.RESULT_ORDER) : rows.size() > 1;
    return new Answer(
        ComparableResult.of(rows, problem.order(), problem.columns()),
        run.metChoice() || (problem.ordered() && unordered));
  }
}
