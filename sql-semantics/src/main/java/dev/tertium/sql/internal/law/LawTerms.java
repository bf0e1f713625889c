package dev.tertium.sql.internal.law;

import dev.tertium.sql.core.Comparison;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.StandardPredicate;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Vector;
import io.vavr.control.Option;

/** Short ways to write the parts of a law. */
final class LawTerms {
  private LawTerms() {}

  static Term constant(Value value) {
    return new Term.Constant(value);
  }

  static Term text(String text) {
    return constant(Value.of(text));
  }

  static Term number(long number) {
    return constant(Value.of(number));
  }

  /** An argument, if it is a constant other than NULL. */
  static Option<Value> known(Term.Apply call, int index) {
    return call.arguments()
        .drop(index)
        .headOption()
        .filter(Term.Constant.class::isInstance)
        .map(it -> ((Term.Constant) it).value())
        .filter(Value::isNotNull);
  }

  static Condition equal(Term a, Term b) {
    return Comparison.EQUAL.on(a, b);
  }

  static Condition atLeast(Term a, Term b) {
    return Comparison.AT_LEAST.on(a, b);
  }

  static Condition isNull(Term term) {
    return new Condition.IsNull(Condition.Polarity.POSITIVE, term);
  }

  static Condition like(Term text, String pattern) {
    return new Condition.Holds(StandardPredicate.LIKE, Vector.of(text, text(pattern)));
  }

  static Condition not(Condition condition) {
    return new Condition.Not(condition);
  }

  static Condition implies(Condition premise, Condition conclusion) {
    return new Condition.Or(not(premise), conclusion);
  }

  /** It says nothing where either side is unknown. */
  static Condition iff(Condition a, Condition b) {
    return new Condition.And(implies(a, b), implies(b, a));
  }
}
