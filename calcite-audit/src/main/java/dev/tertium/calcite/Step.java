package dev.tertium.calcite;

import dev.tertium.calcite.internal.audit.CheckedFiring;
import dev.tertium.calcite.internal.planner.Firing;
import dev.tertium.equivalence.Counterexample;
import dev.tertium.equivalence.Verdict;
import dev.tertium.relation.Tuple;
import io.vavr.collection.Seq;
import io.vavr.control.Option;

/**
 * One firing of a rule, checked.
 *
 * @param rule the rule's description
 * @param before the part of the plan that the rule matched, as EXPLAIN shows it
 * @param after what the rule offered in its place
 * @param verdict {@code Invalid} if that is ill-formed, and {@code Unsupported} if a plan has an
 *     operator that is not modelled
 * @param isWrong whether the rule changed the result on some database, made an ill-formed plan, or
 *     left a result open that was settled, as dropping the keys of a limit does
 */
public record Step(String rule, String before, String after, Verdict verdict, boolean isWrong) {
  private static final int MOST_ROWS = 10;

  static Step of(CheckedFiring checked) {
    Firing firing = checked.firing();
    return new Step(
        firing.rule().toString(),
        firing.before().toString(),
        firing.after().toString(),
        checked.verdict(),
        checked.isWrong());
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
            (isWrong && verdict instanceof Verdict.Ambiguous
                    ? Option.of("it leaves open a result that was settled")
                    : CheckedFiring.reason(verdict))
                .map(reason -> ": " + reason + ".")
                .getOrElse("."),
            example.map(Step::describe).getOrElse(""));
  }

  private static String describe(Counterexample example) {
    return "On %sthe first returns %s, and the second %s.\n"
        .formatted(
            example.script().isEmpty()
                ? "empty tables "
                : "the database\n" + example.script().indent(2),
            rows(example.left(), example.right()),
            rows(example.right(), example.left()));
  }

  /** Of a long result, only what the other lacks. */
  private static String rows(Counterexample.Result result, Counterexample.Result other) {
    Seq<Tuple> rows = result.rows();
    if (rows.size() <= MOST_ROWS) {
      return rows.isEmpty() ? "no rows" : rows.mkString(", ");
    }
    Seq<Tuple> own = result.without(other);
    return rows.size()
        + " rows"
        + (own.isEmpty() ? "" : own.take(MOST_ROWS).mkString(", among them ", ", ", ""));
  }
}
