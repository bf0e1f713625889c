package dev.tertium.coursework.marking;

import dev.tertium.equivalence.Checker;
import dev.tertium.equivalence.CompareAs;
import dev.tertium.equivalence.Counterexample;
import dev.tertium.equivalence.Verdict;
import dev.tertium.sql.Source;
import dev.tertium.sql.internal.outline.Outlines;
import dev.tertium.sql.schema.Schema;
import io.vavr.collection.Vector;
import io.vavr.control.Option;

/** Tells when two queries that differ return the same rows, and only not as often. */
public final class DuplicatesOnly {
  private DuplicatesOnly() {}

  /**
   * A sentence, if a checker proves the queries of a counterexample, which have these texts, equal
   * as sets.
   */
  public static Option<String> note(Counterexample example, Checker checker, Source... texts) {
    Counterexample.Result left = example.left();
    Counterexample.Result right = example.right();
    Schema schema = example.database().schema();
    Outlines outlines = new Outlines(checker.dialect(), schema);
    boolean hasAlgebra = Vector.of(texts).exists(text -> outlines.isAlgebra(text.text()));
    return Option.when(
        left.rows().size() != right.rows().size()
            && example.changedTable().isEmpty()
            && left.rows().toSet().equals(right.rows().toSet())
            && checker.comparingAs(CompareAs.SET).check(schema, left.query(), right.query())
                instanceof Verdict.Equivalent,
        "The only difference is in duplicates: as sets, the results are proved equal."
            + (hasAlgebra
                ? " Algebra works on sets unless it begins with \"over bags\", and SQL keeps duplicates unless it says DISTINCT."
                : ""));
  }
}
