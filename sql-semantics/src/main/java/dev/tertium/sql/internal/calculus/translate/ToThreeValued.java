package dev.tertium.sql.internal.calculus.translate;

import dev.tertium.sql.core.Comparison;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.Term;

/** The translation *: from two-valued logic, where what is not true is false, to three-valued. */
public final class ToThreeValued extends Translation {
  /** NOT P(t⃗) OR some tᵢ IS NULL. */
  @Override
  Condition fails(Condition.Holds holds) {
    return Condition.any(
        nullTests(Condition.Polarity.POSITIVE, holds.arguments())
            .prepend(new Condition.Not(holds)));
  }

  @Override
  Condition mayMatch(Term term, Term column) {
    return Comparison.EQUAL.on(term, column);
  }

  @Override
  Condition whenNotFalse(Condition condition) {
    return whenTrue(condition);
  }

  @Override
  Condition whenNotTrue(Condition condition) {
    return whenFalse(condition);
  }

  /** c* IS TRUE. */
  @Override
  Term valueOf(Condition condition) {
    Condition translated = whenTrue(condition);
    return new Term.TruthOf(isDecided(translated) ? translated : new Condition.IsTrue(translated));
  }
}
