package dev.tertium.calcite.internal.audit;

import dev.tertium.calcite.internal.planner.Firings;
import dev.tertium.calcite.internal.planner.RuleIdentity;
import dev.tertium.calcite.internal.translate.RelTree;
import dev.tertium.equivalence.Verdict;
import io.vavr.collection.HashSet;
import io.vavr.collection.Iterator;
import io.vavr.collection.Seq;
import io.vavr.collection.Set;
import io.vavr.collection.Vector;
import io.vavr.control.Try;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.apache.calcite.plan.RelOptRule;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.rules.CoreRules;

/**
 * The steps of a plan: each rule of the first level wherever it fires, then each rule of the next
 * level on each result, and so on.
 *
 * @param crashes is told of a rule that throws something, and of the message
 */
public record Chains(
    Seq<Seq<RelOptRule>> levels, FiringChecker checker, BiConsumer<RelOptRule, String> crashes) {
  /** A step, and the rules that led to it, its own the last. */
  public record Link(Seq<RelOptRule> rules, CheckedFiring step) {}

  private record Start(Seq<RelOptRule> rules, RelTree plan) {}

  /**
   * Steps are checked as they are asked for, level by level. Chains also start from the plan
   * without its projections that do nothing, which keep many rules from matching.
   */
  public Iterator<Link> of(RelTree plan) {
    Seq<RelTree> plans =
        Firings.applied(Vector.of(CoreRules.PROJECT_REMOVE), plan).toVector().append(plan);
    return from(plans.map(it -> new Start(Vector.empty(), it)), 0, new java.util.HashSet<>());
  }

  /** What an earlier level has done to other inputs is not done again. */
  private Iterator<Link> from(Seq<Start> starts, int level, java.util.Set<String> done) {
    if (level == levels.size()) {
      return Iterator.empty();
    }
    List<Start> next = new ArrayList<>();
    java.util.Set<String> plans = new java.util.HashSet<>();
    java.util.Set<String> steps = new java.util.HashSet<>();
    Set<String> earlier = HashSet.ofAll(done);
    Iterator<Link> links =
        starts
            .iterator()
            .filter(
                start ->
                    plans.add(start.plan().toString()) && (level == 0 || isClosed(start.plan())))
            .flatMap(
                start -> {
                  Firings firings = Firings.of(levels.get(level), start.plan());
                  firings.crashes().forEach(crash -> crashes.accept(crash._1, crash._2));
                  return firings
                      .all()
                      .iterator()
                      .filter(it -> !earlier.contains(it.outline()))
                      .filter(
                          it ->
                              steps.add(
                                  levels.get(level).indexWhere(RuleIdentity.is(it.rule()))
                                      + "\n"
                                      + it.before()
                                      + it.after()))
                      .map(
                          firing -> {
                            Link link =
                                new Link(
                                    start.rules().append(firing.rule()), checker.check(firing));
                            done.add(firing.outline());
                            if (!(link.step().verdict() instanceof Verdict.Invalid)) {
                              next.add(new Start(link.rules(), firings.after(firing)));
                            }
                            return link;
                          });
                });
    return Iterator.<Supplier<Iterator<Link>>>of(
            () -> links, () -> from(Vector.ofAll(next), level + 1, done))
        .flatMap(Supplier::get);
  }

  /** A rule that has lost a correlation variable would have the next one blamed for it. */
  private static boolean isClosed(RelTree plan) {
    return Try.of(() -> RelOptUtil.getVariablesUsed(plan.toRel()).isEmpty()).getOrElse(false);
  }
}
