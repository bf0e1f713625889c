package dev.tertium.calcite.internal.planner;

import dev.tertium.calcite.internal.translate.RelTree;
import io.vavr.collection.Seq;
import io.vavr.collection.Set;
import io.vavr.collection.Vector;
import org.apache.calcite.adapter.enumerable.EnumerableLimit;
import org.apache.calcite.plan.RelOptRule;
import org.apache.calcite.plan.RelOptRuleCall;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Sort;

/**
 * One application of a rule: the part of a plan that it matched, and what it offers in its place.
 */
public record Firing(RelOptRule rule, RelTree before, RelTree after) {
  /** What a call of a rule has produced. */
  public static Firing of(RelOptRuleCall call, RelNode result) {
    Seq<RelNode> matched = Vector.of(call.rels);
    return new Firing(
        call.getRule(), RelTree.of(matched.head(), matched), RelTree.of(result, matched.tail()));
  }

  /**
   * The rewrite without the subtrees that it merely keeps. Two firings with the same outline do the
   * same thing to different inputs.
   */
  public String outline() {
    Set<RelNode> kept = nodes(before).toSet().intersect(nodes(after).toSet());
    return rule + ": " + outline(before, kept) + " to " + outline(after, kept);
  }

  private static String outline(RelTree plan, Set<RelNode> kept) {
    return kept.contains(plan.node())
        ? plan.node().getRowType().toString()
        : plan.inputs().map(input -> outline(input, kept)).mkString(plan.line() + "[", ", ", "]");
  }

  private static Seq<RelNode> nodes(RelTree plan) {
    return plan.inputs().flatMap(Firing::nodes).append(plan.node());
  }

  /**
   * The largest subtrees that the rule keeps as they are, each once, other than scans. Those below
   * a limit without keys are left out, as it follows their order.
   */
  public Seq<RelNode> untouched() {
    return untouched(before);
  }

  private Seq<RelNode> untouched(RelTree plan) {
    if (Vector.of(before, after)
        .forAll(
            it ->
                exposed(it).count(plan.node()::equals) == 1
                    && nodes(it).count(plan.node()::equals) == 1)) {
      return plan.inputs().isEmpty() ? Vector.empty() : Vector.of(plan.node());
    }
    return plan.inputs().flatMap(this::untouched);
  }

  private static Seq<RelNode> exposed(RelTree plan) {
    boolean followsOrder =
        plan.node() instanceof EnumerableLimit
            || (plan.node() instanceof Sort sort && sort.getCollation().getKeys().isEmpty());
    return (followsOrder ? Vector.<RelNode>empty() : plan.inputs().flatMap(Firing::exposed))
        .append(plan.node());
  }
}
