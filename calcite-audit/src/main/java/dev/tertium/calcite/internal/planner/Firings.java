package dev.tertium.calcite.internal.planner;

import dev.tertium.calcite.internal.translate.RelTree;
import io.vavr.Tuple2;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Either;
import io.vavr.control.Option;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Executors;
import org.apache.calcite.plan.RelHintsPropagator;
import org.apache.calcite.plan.RelOptRule;
import org.apache.calcite.plan.RelOptRuleCall;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.plan.hep.HepPlanner;
import org.apache.calcite.plan.hep.HepProgram;
import org.apache.calcite.plan.hep.HepProgramBuilder;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rex.RexUtil;

/**
 * Every way in which some rules can change a plan in one step.
 *
 * @param plan the plan, as a tree of the nodes that the rules saw
 * @param crashes the rules that threw something, with its message
 */
public record Firings(RelTree plan, Seq<Firing> all, Seq<Tuple2<RelOptRule, String>> crashes) {
  /** It stops rules that undo each other. */
  private static final int MOST_FIRINGS = 1_000;

  /** Matches as Calcite's heuristic planner does, but keeps each result aside. */
  public static Firings of(Seq<RelOptRule> rules, RelTree plan) {
    return Attempts.of(() -> new Recorder(rules).run(plan))
        .getOrElseGet(
            crash ->
                rules.size() == 1
                    ? new Firings(
                        plan, Vector.empty(), Vector.of(new Tuple2<>(rules.head(), crash)))
                    : oneByOne(rules, plan));
  }

  /** The plan when some rules have been applied for as long as they match. */
  public static Either<String, RelTree> applied(Seq<RelOptRule> rules, RelTree plan) {
    return Attempts.of(
        () -> {
          HepPlanner planner =
              new HepPlanner(
                  HepProgram.builder()
                      .addMatchLimit(MOST_FIRINGS)
                      .addRuleCollection(rules.toJavaList())
                      .build());
          planner.setExecutor(RexUtil.EXECUTOR);
          planner.setRoot(plan.toRel());
          return RelTree.of(planner.findBestExp());
        });
  }

  /** The whole plan after one of the firings. */
  public RelTree after(Firing firing) {
    return plan.with(firing.before().node(), firing.after());
  }

  /** A rule that throws while it is matched ends the planner's run, so it must go. */
  private static Firings oneByOne(Seq<RelOptRule> rules, RelTree plan) {
    Seq<Tuple2<RelOptRule, String>> fatal =
        rules.flatMap(
            rule ->
                Attempts.of(() -> new Recorder(Vector.of(rule)).run(plan))
                    .swap()
                    .map(crash -> new Tuple2<>(rule, crash)));
    Firings rest =
        Attempts.of(
                () ->
                    new Recorder(
                            rules.filter(
                                rule -> !fatal.map(Tuple2::_1).exists(RuleIdentity.is(rule))))
                        .run(plan))
            .getOrElse(new Firings(plan, Vector.empty(), Vector.empty()));
    return new Firings(rest.plan, rest.all, rest.crashes.appendAll(fatal));
  }

  /** Rules that differ only in their settings may be equal, so they cannot be put in a set. */
  private static HepProgram eachInTurn(Seq<RelOptRule> rules) {
    return rules.foldLeft(HepProgram.builder(), HepProgramBuilder::addRuleInstance).build();
  }

  private static final class Recorder extends HepPlanner {
    private final List<Firing> firings = new ArrayList<>();
    private final List<Tuple2<RelOptRule, String>> crashes = new ArrayList<>();

    Recorder(Seq<RelOptRule> rules) {
      super(eachInTurn(rules));
      setExecutor(RexUtil.EXECUTOR);
    }

    Firings run(RelTree plan) {
      setRoot(plan.toRel());
      RelTree seen = RelTree.of(Objects.requireNonNull(getRoot()));
      findBestExp();
      return new Firings(seen, Vector.ofAll(firings), Vector.ofAll(crashes));
    }

    @Override
    protected void fireRule(RelOptRuleCall matched) {
      java.util.Map<RelNode, List<RelNode>> inputs = new java.util.HashMap<>();
      for (RelNode node : matched.rels) {
        Option.of(matched.getChildRels(node)).forEach(children -> inputs.put(node, children));
      }
      RelOptRuleCall call =
          new RelOptRuleCall(
              this, matched.getOperand0(), matched.rels, inputs, matched.getParents()) {
            @Override
            public void transformTo(
                RelNode result, java.util.Map<RelNode, RelNode> equal, RelHintsPropagator hints) {
              RelOptUtil.verifyTypeEquivalence(rels[0], result, rels[0]);
              Firing firing = Firing.of(this, result);
              if (!firing.before().toString().equals(firing.after().toString())) {
                firings.add(firing);
              }
            }
          };
      Attempts.of(Executors.callable(() -> call.getRule().onMatch(call)))
          .peekLeft(crash -> crashes.add(new Tuple2<>(call.getRule(), crash)));
    }
  }
}
