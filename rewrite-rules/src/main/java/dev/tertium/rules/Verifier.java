package dev.tertium.rules;

import dev.tertium.equivalence.internal.problem.Deadline;
import dev.tertium.equivalence.internal.prover.Explanation;
import dev.tertium.rules.internal.language.Equation;
import dev.tertium.rules.internal.language.SideCondition;
import dev.tertium.rules.internal.verify.RuleCheck;
import dev.tertium.rules.internal.verify.RuleQueries;
import dev.tertium.rules.internal.verify.SideConditionSearch;
import dev.tertium.sql.internal.limit.DeepThreads;
import io.vavr.Tuple2;
import io.vavr.collection.Map;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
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

  /** The outcome of a rule in one setting. With kind variables, it must hold for each choice. */
  public Outcome check(Rule rule, Setting setting) {
    return DeepThreads.call(() -> overall(rule.equations(), outcomes(rule, setting)));
  }

  private Seq<Outcome> outcomes(Rule rule, Setting setting) {
    return rule.equations()
        .toStream()
        .map(
            equation ->
                ruleCheck(equation, setting, Deadline.after(timeout))
                    .outcome(setting == Setting.THREE_VALUED ? depth : Explanation.Depth.OUTLINE));
  }

  private static Outcome overall(Seq<Equation> equations, Seq<Outcome> outcomes) {
    if (equations.head().kinds().isEmpty()) {
      return outcomes.head();
    }
    for (Outcome refuted : outcomes.find(Outcome.Refuted.class::isInstance)) {
      return refuted;
    }
    Seq<String> cases = equations.map(Verifier::kinds);
    for (int i : outcomes.indexWhereOption(Outcome.Tested.class::isInstance)) {
      Outcome.Tested tested = (Outcome.Tested) outcomes.get(i);
      return new Outcome.Tested(
          tested.instances(), "where " + cases.get(i) + ", " + tested.stuck());
    }
    Seq<Outcome.Proved> proofs = outcomes.toVector().map(Outcome.Proved.class::cast);
    return new Outcome.Proved(
        proofs
            .zipWith(
                cases, (proof, kinds) -> proof.steps().prepend("Take the case that " + kinds + "."))
            .flatMap(steps -> steps),
        proofs.flatMap(Outcome.Proved::notes).distinct());
  }

  private static String kinds(Equation equation) {
    return equation.kinds().map(it -> it._1 + " is " + it._2).mkString(" and ");
  }

  /** The outcome in every setting, with a repair or the needless side conditions. */
  public Report verify(Rule rule) {
    return DeepThreads.call(() -> report(rule));
  }

  private Report report(Rule rule) {
    Seq<Equation> equations = rule.equations();
    Seq<Outcome> firstTry = outcomes(rule, Setting.THREE_VALUED).toVector();
    // The first rule also pays for loading the code, and this is the verdict that counts.
    Seq<Outcome> outcomes =
        firstTry.exists(
                it ->
                    it instanceof Outcome.Tested tested
                        && (tested.instances() == 0 || tested.stuck().contains("time ran out")))
            ? outcomes(rule, Setting.THREE_VALUED).toVector()
            : firstTry;
    Outcome outcome = overall(equations, outcomes);
    boolean proved = outcome instanceof Outcome.Proved;
    Map<Setting, Outcome> matrix =
        Vector.of(Setting.values())
            .toLinkedMap(
                setting -> setting,
                setting ->
                    setting == Setting.THREE_VALUED
                            || (proved
                                && equations.forAll(it -> RuleQueries.followsFromSql(it, setting)))
                        ? outcome
                        : check(rule, setting));
    Deadline deadline = Deadline.after(timeout);
    Predicate<Equation> isProved =
        variant ->
            equations.forAll(
                it ->
                    !deadline.isPast()
                        && ruleCheck(it.under(variant.conditions()), Setting.THREE_VALUED, deadline)
                            .isProved());
    Equation first = equations.head();
    Seq<Equation> sound =
        equations.zip(outcomes).filter(it -> it._2 instanceof Outcome.Proved).map(Tuple2::_1);
    Seq<String> repair =
        !(outcome instanceof Outcome.Refuted)
            ? Vector.empty()
            : SideConditionSearch.fewest(first, isProved)
                .filter(any -> !deadline.isPast())
                .map(Object::toString)
                .orElse(() -> anyOf(sound));
    Seq<SideCondition> needless =
        first.conditions().filter(it -> proved && isProved.test(first.without(it)));
    return new Report(rule, matrix, repair, needless.map(Object::toString));
  }

  /** That the kind variables are as in one of some equations. */
  private static Option<String> anyOf(Seq<Equation> equations) {
    return equations
        .headOption()
        .map(
            first ->
                first.kinds().size() == 1
                    ? equations
                        .map(it -> it.kinds().head()._2)
                        .mkString(first.kinds().head()._1 + " is ", " or ", "")
                    : equations.map(Verifier::kinds).mkString(", or "));
  }

  private static RuleCheck ruleCheck(Equation equation, Setting setting, Deadline deadline) {
    return new RuleCheck(new RuleQueries(equation, setting), deadline);
  }
}
