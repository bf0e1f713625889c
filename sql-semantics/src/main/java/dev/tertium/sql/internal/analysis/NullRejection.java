package dev.tertium.sql.internal.analysis;

import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.ScalarFunction;
import dev.tertium.sql.core.Term;
import java.util.function.Predicate;

/** What is certain, in three-valued logic, when some attributes are NULL. No means "not known". */
public record NullRejection(Predicate<Term.Attribute> given) {

  /** Whether a term must be NULL. */
  public boolean isNull(Term term) {
    if (term instanceof Term.Apply call) {
      return call.function().nulls() != ScalarFunction.Nulls.ARBITRARY
          && call.arguments().exists(this::isNull);
    }
    if (term instanceof Term.Coalesce coalesce) {
      return coalesce.terms().forAll(this::isNull);
    }
    return term instanceof Term.Attribute attribute
        ? given.test(attribute)
        : term instanceof Term.Constant constant && constant.value().isNull();
  }

  /** Whether a condition cannot be true. */
  public boolean rejects(Condition condition) {
    return excludes(condition, Condition.Polarity.POSITIVE);
  }

  /** Whether the condition, or else its negation, cannot be true. */
  private boolean excludes(Condition condition, Condition.Polarity sign) {
    boolean positive = sign == Condition.Polarity.POSITIVE;
    if (condition instanceof Condition.And and) {
      return positive
          ? excludes(and.left(), sign) || excludes(and.right(), sign)
          : excludes(and.left(), sign) && excludes(and.right(), sign);
    }
    if (condition instanceof Condition.Or or) {
      return positive
          ? excludes(or.left(), sign) && excludes(or.right(), sign)
          : excludes(or.left(), sign) || excludes(or.right(), sign);
    }
    if (condition instanceof Condition.Not not) {
      return excludes(not.operand(), sign.opposite());
    }
    if (condition instanceof Condition.Holds holds) {
      return holds.arguments().exists(this::isNull);
    }
    if (condition instanceof Condition.IsNull test) {
      return test.polarity() != sign && isNull(test.term());
    }
    if (condition instanceof Condition.In in) {
      return in.polarity() == sign && in.terms().exists(this::isNull);
    }
    if (condition instanceof Condition.IsTrue test) {
      return positive && rejects(test.operand());
    }
    return condition == (positive ? Condition.FALSE : Condition.TRUE);
  }
}
