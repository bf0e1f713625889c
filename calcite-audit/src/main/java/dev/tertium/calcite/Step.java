package dev.tertium.calcite;

import dev.tertium.calcite.internal.audit.CheckedFiring;
import dev.tertium.calcite.internal.planner.Firing;
import dev.tertium.equivalence.Counterexample;
import dev.tertium.equivalence.Verdict;
import io.vavr.control.Option;

/**
 * One firing of a rule, checked.
 *
 * @param rule the rule's description
 * @param before the part of the plan that the rule matched, as EXPLAIN shows it
 * @param after what the rule offered in its place
 * @param verdict {@code Invalid} if that is ill-formed, and {@code Unsupported} if a plan has an
 *     operator that is not modelled
 */
public record Step(String rule, String before, String after, Verdict verdict) {
  static Step of(CheckedFiring checked) {
    Firing firing = checked.firing();
    return new Step(
        firing.rule().toString(),
        firing.before().toString(),
        firing.after().toString(),
        checked.verdict());
  }

  /** Whether the rule changed the result on some database, or made an ill-formed plan. */
  public boolean isWrong() {
    return CheckedFiring.isWrong(verdict);
  }

  /** The rule, the plans and the verdict, with the database if there is one. */
  @Override
  public String toString() {
    Option<Counterexample> example = CheckedFiring.example(verdict);
    return "%s turns\n%sinto\n%swhich is %s%s\n%s"
        .formatted(
            rule,
            before.indent(2),
            after.indent(2),
            verdict.name(),
            CheckedFiring.reason(verdict).map(reason -> ": " + reason + ".").getOrElse("."),
            example.map(Step::describe).getOrElse(""));
  }

  private static String describe(Counterexample example) {
    return "On %sthe first returns %s, and the second %s.\n"
        .formatted(
            example.script().isEmpty()
                ? "empty tables "
                : "the database\n" + example.script().indent(2),
            rows(example.left()),
            rows(example.right()));
  }

  private static String rows(Counterexample.Result result) {
    return result.rows().isEmpty() ? "no rows" : result.rows().mkString(", ");
  }
}
