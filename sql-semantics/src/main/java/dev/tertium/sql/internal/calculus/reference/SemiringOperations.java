package dev.tertium.sql.internal.calculus.reference;

import dev.tertium.relation.Annotated;
import dev.tertium.relation.Relation;
import dev.tertium.relation.Tuple;
import dev.tertium.relation.semiring.Counting;
import dev.tertium.relation.semiring.Meet;
import dev.tertium.relation.semiring.Monus;
import dev.tertium.relation.semiring.Naturals;
import dev.tertium.relation.semiring.Semiring;
import dev.tertium.relation.semiring.Squash;
import dev.tertium.relation.sortedlist.SortedListRelations;
import dev.tertium.sql.value.EvaluationException;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.math.BigInteger;

/** What a construct needs of the semiring, or an error if the semiring does not have it. */
record SemiringOperations<K>(Semiring<K> semiring) {
  static final SemiringOperations<BigInteger> BAGS = new SemiringOperations<>(Naturals.INSTANCE);

  /** 0 &lt; card r. */
  static <K> boolean isInhabited(Relation<K> relation) {
    return !relation.semiring().isZero(relation.card());
  }

  Monus<K> monus(String construct) {
    if (semiring instanceof Monus<K> monus) {
      return monus;
    }
    throw lacks(construct, "subtraction");
  }

  Meet<K> meet(String construct) {
    if (semiring instanceof Meet<K> meet) {
      return meet;
    }
    throw lacks(construct, "minimum");
  }

  Squash<K> squash(String construct) {
    if (semiring instanceof Squash<K> squash) {
      return squash;
    }
    throw lacks(construct, "duplicate elimination");
  }

  Counting<K> counting(String construct) {
    if (semiring instanceof Counting<K> counting) {
      return counting;
    }
    throw lacks(construct, "number of copies");
  }

  /** A relation as a bag. */
  Relation<BigInteger> counted(Relation<K> relation, String construct) {
    return SortedListRelations.over(Naturals.INSTANCE)
        .of(
            relation.arity(),
            relation
                .supp()
                .map(
                    tuple ->
                        new Annotated<>(tuple, counting(construct).count(relation.memb(tuple)))));
  }

  /** How often a relation holds a tuple. */
  long copies(Relation<K> relation, Tuple tuple, String construct) {
    BigInteger copies = counting(construct).count(relation.memb(tuple));
    if (copies.bitLength() >= Long.SIZE) {
      throw new EvaluationException("a row occurs more often than an integer can count");
    }
    return copies.longValue();
  }

  /** Each tuple as often as the relation holds it. */
  Seq<Tuple> listed(Relation<K> relation, String construct) {
    if (counting(construct).count(relation.card()).bitLength() >= Integer.SIZE) {
      throw new EvaluationException("there are too many rows for " + construct);
    }
    return Vector.ofAll(relation.supp())
        .flatMap(tuple -> Vector.fill((int) copies(relation, tuple, construct), tuple));
  }

  private static EvaluationException lacks(String construct, String structure) {
    return new EvaluationException(
        construct + " has no meaning in this semiring, which has no " + structure);
  }
}
