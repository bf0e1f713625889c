package dev.tertium.sql.internal.calculus.reference;

import dev.tertium.relation.Relation;
import dev.tertium.sql.core.Binding;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.value.Value;
import java.util.function.Supplier;

/**
 * Watches an evaluation. Each method is handed one step, whose result it must return, by running it
 * once unless it knows it already; the steps below it happen while it runs.
 */
public interface Observer<B, K> {
  /** A relation that the clause of a query passes through on the way to its result. */
  enum Stage {
    PRODUCT,
    SELECTION,
    BEFORE_FLAT,
    AFTER_FLAT
  }

  static <B, K> Observer<B, K> none() {
    return new Observer<>() {};
  }

  default Relation<K> query(Query query, Environment<K> environment, Supplier<Relation<K>> step) {
    return step.get();
  }

  default Relation<K> table(Binding table, Environment<K> environment, Supplier<Relation<K>> step) {
    return step.get();
  }

  default Relation<K> stage(Stage stage, Relation<K> relation) {
    return relation;
  }

  default B condition(Condition condition, Environment<K> environment, Supplier<B> step) {
    return step.get();
  }

  default Value term(Term term, Environment<K> environment, Supplier<Value> step) {
    return step.get();
  }
}
