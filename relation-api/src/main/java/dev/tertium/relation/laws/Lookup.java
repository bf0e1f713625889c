package dev.tertium.relation.laws;

import dev.tertium.relation.Relation;
import dev.tertium.relation.Tuple;
import io.vavr.collection.Seq;

/** A function on tuples as data, so that it prints and shrinks: its values in turn, repeating. */
record Lookup<V>(Seq<V> valuesInTurn) {
  V at(Tuple tuple) {
    return valuesInTurn.get(Digit.rank(tuple) % valuesInTurn.size());
  }

  /** The arity of the tuples that a function gives. */
  static int arity(Lookup<Tuple> f) {
    return f.valuesInTurn.head().arity();
  }

  /** Σ r f. */
  static <K> Relation<K> sum(Relation<K> r, Lookup<Tuple> f) {
    return r.sum(arity(f), f::at);
  }
}
