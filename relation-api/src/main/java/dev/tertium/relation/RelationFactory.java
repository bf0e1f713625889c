package dev.tertium.relation;

import dev.tertium.relation.semiring.Semiring;
import io.vavr.collection.Vector;

/**
 * A model of the ADT over one semiring: where its relations come from.
 *
 * @param <K> the annotations
 */
public interface RelationFactory<K> {
  /** The semiring of the annotations. */
  Semiring<K> semiring();

  /** The relation that gives each tuple the sum of the annotations listed with it. */
  Relation<K> of(int arity, Iterable<Annotated<K>> entries);

  /** The relation that gives each tuple a one for each time that it is listed. */
  default Relation<K> ofTuples(int arity, Iterable<Tuple> tuples) {
    return of(arity, Vector.ofAll(tuples).map(tuple -> new Annotated<>(tuple, semiring().one())));
  }

  /** The relation without tuples. */
  default Relation<K> empty(int arity) {
    return of(arity, Vector.empty());
  }

  /** Rnil: the empty relation of arity 0. */
  default Relation<K> rnil() {
    return empty(0);
  }

  /** Rone: the empty tuple, once. It is the unit of {@link Relation#times}. */
  default Relation<K> rone() {
    return ofTuples(0, Vector.of(Tuple.EMPTY));
  }
}
