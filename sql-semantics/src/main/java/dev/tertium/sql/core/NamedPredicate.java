package dev.tertium.sql.core;

import dev.tertium.sql.value.Value;
import io.vavr.collection.Seq;
import java.util.function.Predicate;

/** A predicate that a user supplies. */
record NamedPredicate(String name, int arity, Predicate<Seq<Value>> body) implements BasePredicate {
  @Override
  public boolean test(Seq<Value> constants) {
    return body.test(constants);
  }
}
