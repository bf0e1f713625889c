package dev.tertium.sql.core;

import dev.tertium.sql.value.Value;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.util.function.Predicate;

/** Pⁿ: a predicate on n constants. The semantics never calls it with a NULL. */
public interface BasePredicate {
  /** A predicate of one's own. It must be a function of its arguments alone. */
  static BasePredicate of(String name, int arity, Predicate<Seq<Value>> test) {
    return new NamedPredicate(name, arity, test);
  }

  /** The name under which it is printed. */
  String name();

  /** The number of arguments. */
  int arity();

  /** Whether it holds of these constants. */
  boolean test(Seq<Value> constants);

  /** The condition that it holds of these terms. */
  default Condition on(Term... arguments) {
    return new Condition.Holds(this, Vector.of(arguments));
  }
}
