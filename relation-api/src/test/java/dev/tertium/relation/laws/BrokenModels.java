package dev.tertium.relation.laws;

import static java.math.BigInteger.ONE;

import dev.tertium.relation.Annotated;
import dev.tertium.relation.Relation;
import dev.tertium.relation.RelationFactory;
import dev.tertium.relation.Tuple;
import dev.tertium.relation.semiring.Meet;
import dev.tertium.relation.semiring.Monus;
import dev.tertium.relation.semiring.Naturals;
import dev.tertium.relation.semiring.Semiring;
import dev.tertium.relation.semiring.Squash;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.math.BigInteger;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/** For each law of {@link RelationLaws}, a model of bags with a slip that breaks it. */
final class BrokenModels {
  private BrokenModels() {}

  static RelationFactory<BigInteger> breaking(String law) {
    return switch (law) {
      case "rnilIsEmpty", "roneHoldsTheEmptyTupleOnce" -> new SwappedConstants();
      default -> new NaiveRelation.Model<>(Naturals.INSTANCE, r -> breaking(law, r));
    };
  }

  private static NaiveRelation<BigInteger> breaking(String law, NaiveRelation<BigInteger> sound) {
    return switch (law) {
      case "relationsAreExtensional" ->
          new NaiveRelation<>(sound) {
            @Override
            public boolean equals(Object other) {
              return other instanceof NaiveRelation<?> that
                  && supp().toSet().equals(that.supp().toSet());
            }

            @Override
            public int hashCode() {
              return supp().size();
            }
          };
      case "supportHasEveryMember" ->
          new NaiveRelation<>(sound) {
            @Override
            public Seq<Tuple> supp() {
              return super.supp().take(4);
            }
          };
      case "supportHasOnlyMembers" ->
          new NaiveRelation<>(sound) {
            @Override
            public Seq<Tuple> supp() {
              return Vector.ofAll(annotations.keySet());
            }
          };
      case "supportHasNoDuplicates" ->
          new NaiveRelation<>(sound) {
            @Override
            public Seq<Tuple> supp() {
              return super.supp().appendAll(super.supp().filter(t -> !memb(t).equals(ONE)));
            }
          };
      case "plusAddsAnnotations" ->
          new NaiveRelation<>(sound) {
            @Override
            public Relation<BigInteger> plus(Relation<BigInteger> other) {
              return combine(other, BigInteger::max);
            }
          };
      case "minusSubtractsAnnotations" ->
          new NaiveRelation<>(sound) {
            @Override
            public Relation<BigInteger> minus(Relation<BigInteger> other, Monus<BigInteger> monus) {
              return sel(t -> monus.isZero(other.memb(t)));
            }
          };
      case "interMeetsAnnotations" ->
          new NaiveRelation<>(sound) {
            @Override
            public Relation<BigInteger> inter(Relation<BigInteger> other, Meet<BigInteger> meet) {
              return combine(other, meet::times);
            }
          };
      case "timesMultipliesAnnotations" ->
          new NaiveRelation<>(sound) {
            @Override
            public Relation<BigInteger> times(Relation<BigInteger> other) {
              return super.times(other.flat(Naturals.INSTANCE));
            }
          };
      case "sumAddsOverPreimages", "sumsFuse" ->
          new NaiveRelation<>(sound) {
            @Override
            public Relation<BigInteger> sum(int arity, UnaryOperator<Tuple> f) {
              return model.ofTuples(arity, supp().map(f));
            }
          };
      case "selDropsWhatFails" ->
          new NaiveRelation<>(sound) {
            @Override
            public Relation<BigInteger> sel(Predicate<Tuple> p) {
              return super.sel(supp().dropUntil(p)::contains);
            }
          };
      case "selKeepsWhatPasses" ->
          new NaiveRelation<>(sound) {
            @Override
            public Relation<BigInteger> sel(Predicate<Tuple> p) {
              return model.ofTuples(arity(), supp().filter(p));
            }
          };
      case "flatSquashesAnnotations" ->
          new NaiveRelation<>(sound) {
            @Override
            public Relation<BigInteger> flat(Squash<BigInteger> squash) {
              return model.ofTuples(arity(), annotations.keySet());
            }
          };
      case "cardAddsAllAnnotations" ->
          new NaiveRelation<>(sound) {
            @Override
            public BigInteger card() {
              return BigInteger.valueOf(super.card().longValue());
            }
          };
      case "factoryAddsUpEntries" ->
          new NaiveRelation<>(sound.model, sound.arity(), Vector.empty());
      case "operationsLeaveOperandsAlone" ->
          new NaiveRelation<>(sound) {
            @Override
            public Relation<BigInteger> sel(Predicate<Tuple> p) {
              annotations.keySet().removeIf(p.negate());
              return this;
            }
          };
      case "wrongAritiesAreRefused" ->
          new NaiveRelation<>(sound) {
            @Override
            public Relation<BigInteger> inter(Relation<BigInteger> other, Meet<BigInteger> meet) {
              return other.supp().isEmpty() ? other : super.inter(other, meet);
            }
          };
      default -> throw new IllegalArgumentException("no broken model for " + law);
    };
  }

  private record SwappedConstants() implements RelationFactory<BigInteger> {
    @Override
    public Semiring<BigInteger> semiring() {
      return Naturals.INSTANCE;
    }

    @Override
    public Relation<BigInteger> of(int arity, Iterable<Annotated<BigInteger>> entries) {
      return new NaiveRelation<>(this, arity, entries);
    }

    @Override
    public Relation<BigInteger> rnil() {
      return RelationFactory.super.rone();
    }

    @Override
    public Relation<BigInteger> rone() {
      return RelationFactory.super.rnil();
    }
  }
}
