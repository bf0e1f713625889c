package dev.tertium.relation.laws;

import dev.tertium.relation.Annotated;
import dev.tertium.relation.Relation;
import dev.tertium.relation.RelationFactory;
import io.vavr.collection.Seq;

/**
 * The entries of a relation, in any order, with repeated tuples and zeros. No model is involved.
 */
record Listing<K>(int arity, Seq<Annotated<K>> entries) {
  Relation<K> in(RelationFactory<K> model) {
    return model.of(arity, entries);
  }

  @Override
  public String toString() {
    return entries
        .map(entry -> entry.tuple() + " ↦ " + entry.annotation())
        .mkString("[", ", ", "] of arity " + arity);
  }
}
