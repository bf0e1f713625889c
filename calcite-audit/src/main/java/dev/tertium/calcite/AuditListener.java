package dev.tertium.calcite;

import dev.tertium.calcite.internal.audit.FiringChecker;
import dev.tertium.calcite.internal.planner.Firing;
import dev.tertium.equivalence.Checker;
import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.plan.RelOptListener;
import org.apache.calcite.rel.RelNode;

/**
 * Checks each firing of a rule in the planners to which it is added, heuristic or Volcano, and
 * changes nothing in them. Like a planner, it is for one thread.
 */
public final class AuditListener implements RelOptListener {
  private final FiringChecker checker;
  private final List<Step> steps = new ArrayList<>();

  /** One that uses the {@linkplain Checker#standard standard} checker. */
  public AuditListener() {
    this(Checker.standard());
  }

  /** One with the timeout, the seed and the strictness of a checker. */
  public AuditListener(Checker checker) {
    this.checker = new FiringChecker(checker);
  }

  /** The firings so far, in order. */
  public List<Step> steps() {
    return List.copyOf(steps);
  }

  /**
   * Fails if a step so far {@linkplain Step#isWrong is wrong}.
   *
   * @throws AssertionError with the first such step
   */
  public void assertSound() {
    steps.stream()
        .filter(Step::isWrong)
        .findFirst()
        .ifPresent(
            step -> {
              throw new AssertionError(step.toString());
            });
  }

  @Override
  public void ruleProductionSucceeded(RuleProductionEvent event) {
    RelNode result = event.getRel();
    // Afterwards the planner has put the result in the place of what the rule matched.
    if (event.isBefore() && result != null) {
      steps.add(Step.of(checker.check(Firing.of(event.getRuleCall(), result))));
    }
  }

  @Override
  public void relEquivalenceFound(RelEquivalenceEvent event) {}

  @Override
  public void ruleAttempted(RuleAttemptedEvent event) {}

  @Override
  public void relDiscarded(RelDiscardedEvent event) {}

  @Override
  public void relChosen(RelChosenEvent event) {}
}
