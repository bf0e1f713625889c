package dev.tertium.calcite.internal.planner;

import java.util.function.Predicate;
import org.apache.calcite.plan.RelOptRule;

/** Tells rules apart. Calcite's own equality does not, if they differ only in their settings. */
public final class RuleIdentity {
  private RuleIdentity() {}

  @SuppressWarnings("ReferenceEquality")
  public static Predicate<RelOptRule> is(RelOptRule rule) {
    return other -> other == rule;
  }
}
