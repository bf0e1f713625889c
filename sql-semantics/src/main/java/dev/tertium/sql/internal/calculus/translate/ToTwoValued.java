package dev.tertium.sql.internal.calculus.translate;

import dev.tertium.sql.core.Comparison;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.value.SqlType;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Vector;

/** tt and ff: from three-valued to two-valued logic. */
public final class ToTwoValued extends Translation {
  /** NOT P(t⃗) AND t⃗ IS NOT NULL. */
  @Override
  Condition fails(Condition.Holds holds) {
    return Condition.all(
        nullTests(Condition.Polarity.NEGATED, holds.arguments()).prepend(new Condition.Not(holds)));
  }

  /** t IS NULL OR x IS NULL OR t = x. */
  @Override
  Condition mayMatch(Term term, Term column) {
    return Condition.any(
        nullTests(Condition.Polarity.POSITIVE, Vector.of(term, column))
            .append(Comparison.EQUAL.on(term, column)));
  }

  @Override
  Condition whenNotFalse(Condition condition) {
    return new Condition.Not(whenFalse(condition));
  }

  @Override
  Condition whenNotTrue(Condition condition) {
    return new Condition.Not(whenTrue(condition));
  }

  /** CASE WHEN c^tt THEN TRUE WHEN c^ff THEN FALSE END. */
  @Override
  Term valueOf(Condition condition) {
    if (isDecided(condition)) {
      return new Term.TruthOf(whenTrue(condition));
    }
    return new Term.Case(
        Vector.of(
            new Term.Branch(whenTrue(condition), new Term.Constant(Value.TRUE)),
            new Term.Branch(whenFalse(condition), new Term.Constant(Value.FALSE))),
        new Term.Constant(Value.nullOf(SqlType.BOOLEAN)));
  }
}
