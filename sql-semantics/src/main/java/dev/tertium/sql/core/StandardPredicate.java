package dev.tertium.sql.core;

import dev.tertium.sql.internal.scalar.LikePattern;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Seq;

/** SQL's predicates other than the comparisons. */
public enum StandardPredicate implements BasePredicate {
  /** A boolean term as a condition. */
  BOOLEAN {
    @Override
    public int arity() {
      return 1;
    }

    @Override
    public boolean test(Seq<Value> constants) {
      return constants.head().equals(Value.TRUE);
    }
  },

  /** text LIKE pattern, in which a backslash takes the meaning from the next character. */
  LIKE {
    @Override
    public int arity() {
      return 2;
    }

    @Override
    public boolean test(Seq<Value> constants) {
      return LikePattern.of(constants.get(1).toString()).matches(constants.get(0).toString());
    }
  }
}
