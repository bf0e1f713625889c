package dev.tertium.calcite.internal.planner;

import dev.tertium.calcite.internal.translate.Plan;
import io.vavr.collection.Seq;
import io.vavr.collection.Set;
import io.vavr.collection.Vector;
import org.apache.calcite.plan.RelOptRule;
import org.apache.calcite.plan.RelOptRuleCall;
import org.apache.calcite.rel.RelNode;

/**
 * One application of a rule: the part of a plan that it matched, and what it offers in its place.
 */
public record Firing(RelOptRule rule, Plan before, Plan after) {
  /** What a call of a rule has produced. */
  public static Firing of(RelOptRuleCall call, RelNode result) {
    Seq<RelNode> matched = Vector.of(call.rels);
    return new Firing(
        call.getRule(), Plan.of(matched.head(), matched), Plan.of(result, matched.tail()));
  }

  /**
   * The rewrite without the subtrees that it merely keeps. Two firings with the same outline do the
   * same thing to different inputs.
   */
  public String outline() {
    Set<RelNode> kept = nodes(before).intersect(nodes(after));
    return rule + ": " + outline(before, kept) + " to " + outline(after, kept);
  }

  private static String outline(Plan plan, Set<RelNode> kept) {
    return kept.contains(plan.node())
        ? plan.node().getRowType().toString()
        : plan.inputs().map(input -> outline(input, kept)).mkString(plan.line() + "[", ", ", "]");
  }

  private static Set<RelNode> nodes(Plan plan) {
    return plan.inputs().flatMap(Firing::nodes).toSet().add(plan.node());
  }
}
