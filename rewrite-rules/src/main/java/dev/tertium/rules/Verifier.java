package dev.tertium.rules;

import dev.tertium.equivalence.internal.problem.Deadline;
import dev.tertium.equivalence.internal.prover.Explanation;
import dev.tertium.rules.internal.language.Equation;
import dev.tertium.rules.internal.language.SideCondition;
import dev.tertium.rules.internal.verify.RuleCheck;
import dev.tertium.rules.internal.verify.RuleQueries;
import dev.tertium.rules.internal.verify.SideConditionSearch;
import dev.tertium.sql.internal.limit.DeepThreads;
import io.vavr.collection.Map;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.time.Duration;
import java.util.function.Predicate;

/**
 * Proves or refutes rules, classifies and repairs them. A verifier is immutable and may be shared
 * between threads. Unless time runs out, the same rule gives the same outcome.
 */
public final class Verifier {
  private final Duration timeout;
  private final Explanation.Depth depth;

  private Verifier(Duration timeout, Explanation.Depth depth) {
    this.depth = depth;
    this.timeout = timeout;
  }

  /** The verifier with ten seconds for each question about a rule. */
  public static Verifier standard() {
    return new Verifier(Duration.ofSeconds(10), Explanation.Depth.OUTLINE);
  }

  /** The same, with another limit on the time for one setting, or for the repair. */
  public Verifier withTimeout(Duration other) {
    if (other.isNegative() || other.isZero()) {
      throw new IllegalArgumentException("the timeout must be positive, but is " + other);
    }
    return new Verifier(other, depth);
  }

  /** The same, giving every step of a proof in three-valued logic, in place of an outline. */
  public Verifier explaining() {
    return new Verifier(timeout, Explanation.Depth.FULL);
  }

  /** The outcome of a rule in one setting. */
  public Outcome check(Rule rule, Setting setting) {
    return DeepThreads.call(
        () ->
            ruleCheck(rule.equation(), setting, Deadline.after(timeout))
                .outcome(setting == Setting.THREE_VALUED ? depth : Explanation.Depth.OUTLINE));
  }

  /** The outcome in every setting, with a repair or the needless side conditions. */
  public Report verify(Rule rule) {
    return DeepThreads.call(() -> report(rule));
  }

  private Report report(Rule rule) {
    Equation equation = rule.equation();
    Outcome outcome = check(rule, Setting.THREE_VALUED);
    boolean proved = outcome instanceof Outcome.Proved;
    Map<Setting, Outcome> matrix =
        Vector.of(Setting.values())
            .toLinkedMap(
                setting -> setting,
                setting ->
                    setting == Setting.THREE_VALUED
                            || (proved && RuleQueries.followsFromSql(equation, setting))
                        ? outcome
                        : check(rule, setting));
    Deadline deadline = Deadline.after(timeout);
    Predicate<Equation> isProved =
        variant ->
            !deadline.isPast() && ruleCheck(variant, Setting.THREE_VALUED, deadline).isProved();
    Seq<SideCondition> repair =
        outcome instanceof Outcome.Refuted
            ? SideConditionSearch.fewest(equation, isProved)
            : Vector.empty();
    Seq<SideCondition> needless =
        equation.conditions().filter(it -> proved && isProved.test(equation.without(it)));
    return new Report(rule, matrix, repair.map(Object::toString), needless.map(Object::toString));
  }

  private static RuleCheck ruleCheck(Equation equation, Setting setting, Deadline deadline) {
    return new RuleCheck(new RuleQueries(equation, setting), deadline);
  }
}
