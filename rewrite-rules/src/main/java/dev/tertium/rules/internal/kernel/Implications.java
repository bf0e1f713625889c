package dev.tertium.rules.internal.kernel;

import dev.tertium.rules.internal.language.SideCondition;
import dev.tertium.sql.core.Comparison;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.Substitution;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;

/** Whether one condition is true wherever another is. No means "not known". */
public final class Implications {
  private Implications() {}

  /** The body of a conclusion, over the parameters of its premise. */
  public static Condition conclusion(SideCondition.Implies condition, Meaning.Terms meaning) {
    int parameters = condition.premise().parameters().size();
    Seq<Integer> places = condition.passed(Vector.range(0, parameters));
    return Substitution.renumber(
            i -> i < places.size() ? places.get(i) : i - places.size() + parameters)
        .condition(Truths.condition(meaning.body().head()), 0);
  }

  static boolean holds(Condition premise, Condition conclusion) {
    if (conclusion instanceof Condition.And) {
      return conclusion.conjuncts().forAll(it -> holds(premise, it));
    }
    if (premise instanceof Condition.Or) {
      return premise.disjuncts().forAll(it -> holds(it, conclusion));
    }
    return (conclusion instanceof Condition.Or
            && conclusion.disjuncts().exists(it -> holds(premise, it)))
        || (premise instanceof Condition.And
            && premise.conjuncts().exists(it -> holds(it, conclusion)))
        || Congruence.holds(premise, conclusion)
        || Bound.of(premise).exists(narrow -> Bound.of(conclusion).exists(narrow::implies));
  }

  /** A comparison of a term with a constant of its own type. */
  private record Bound(Term term, Comparison comparison, Value constant) {
    static Seq<Bound> of(Condition condition) {
      return (condition instanceof Condition.Holds holds
              ? Congruence.directions(holds)
              : Vector.<Condition>empty())
          .flatMap(
              it ->
                  it instanceof Condition.Holds test
                          && test.predicate() instanceof Comparison comparison
                          && test.arguments().last() instanceof Term.Constant limit
                          && limit.value().isNotNull()
                          && limit.type() == test.arguments().head().type()
                          && (limit.type().isNumeric() || limit.type().isTemporal())
                      ? Option.of(new Bound(test.arguments().head(), comparison, limit.value()))
                      : Option.none());
    }

    /**
     * A value is below, at, between or above the two constants; each place must pass both or fail
     * this.
     */
    boolean implies(Bound other) {
      int mine = 2 * Integer.signum(constant.compareTo(other.constant));
      return term.equals(other.term)
          && Vector.rangeClosed(-3, 3)
              .forAll(
                  place -> !comparison.accepts(place - mine) || other.comparison.accepts(place));
    }
  }
}
