package dev.tertium.coursework.marking;

import dev.tertium.equivalence.Checker;
import dev.tertium.equivalence.CompareAs;
import dev.tertium.equivalence.Counterexample;
import dev.tertium.equivalence.Verdict;
import io.vavr.control.Option;

/** Tells when two queries that differ return the same rows, and only not as often. */
public final class DuplicatesOnly {
  private DuplicatesOnly() {}

  /**
   * A sentence, if a checker proves the queries of a counterexample equal as sets.
   *
   * @param oneIsAlgebra whether one of them is in algebra and the other in SQL
   */
  public static Option<String> note(Counterexample example, Checker checker, boolean oneIsAlgebra) {
    Counterexample.Result left = example.left();
    Counterexample.Result right = example.right();
    return Option.when(
        left.rows().size() != right.rows().size()
            && example.changedTable().isEmpty()
            && left.rows().toSet().equals(right.rows().toSet())
            && checker
                    .comparingAs(CompareAs.SET)
                    .check(example.database().schema(), left.query(), right.query())
                instanceof Verdict.Equivalent,
        "The only difference is in duplicates: as sets, the results are proved equal."
            + (oneIsAlgebra
                ? " Algebra works on sets unless it begins with \"over bags\", and SQL keeps duplicates unless it says DISTINCT."
                : ""));
  }
}
