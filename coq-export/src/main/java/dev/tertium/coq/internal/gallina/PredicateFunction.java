package dev.tertium.coq.internal.gallina;

import dev.tertium.sql.core.BasePredicate;
import dev.tertium.sql.core.Comparison;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.ScalarFunction;
import dev.tertium.sql.core.StandardPredicate;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.value.SqlType;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Vector;
import io.vavr.control.Option;

/** A predicate that the library does not define, such as LIKE, as a function to the booleans. */
public record PredicateFunction(BasePredicate predicate) implements ScalarFunction {
  /** The call whose value a condition tests, unless the library defines its predicate. */
  public static Option<Term.Apply> callIn(Condition.Holds holds) {
    BasePredicate predicate = holds.predicate();
    return Option.when(
        !(predicate instanceof Comparison) && predicate != StandardPredicate.BOOLEAN,
        () -> new Term.Apply(new PredicateFunction(predicate), holds.arguments(), SqlType.BOOLEAN));
  }

  @Override
  public String name() {
    return predicate.name();
  }

  @Override
  public Nulls nulls() {
    return Nulls.EXACTLY_FROM_NULL;
  }

  @Override
  public boolean mayFail() {
    return false;
  }

  @Override
  public Value compute(Value... arguments) {
    return Value.of(predicate.test(Vector.of(arguments)));
  }
}
