package dev.tertium.relation.laws;

import dev.tertium.relation.Annotated;
import dev.tertium.relation.Relation;
import dev.tertium.relation.RelationFactory;
import dev.tertium.relation.Tuple;
import dev.tertium.relation.semiring.Meet;
import dev.tertium.relation.semiring.Monus;
import dev.tertium.relation.semiring.Semiring;
import dev.tertium.relation.semiring.Squash;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.util.HashMap;
import java.util.Map;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/**
 * A second model, written for plainness: a hash map that keeps its zeros. Broken models extend it.
 */
class NaiveRelation<K> implements Relation<K> {
  final RelationFactory<K> model;
  final Map<Tuple, K> annotations;
  private final int arity;

  NaiveRelation(RelationFactory<K> model, int arity, Iterable<Annotated<K>> entries) {
    this.model = model;
    this.arity = arity;
    this.annotations = new HashMap<>();
    for (Annotated<K> entry : entries) {
      require(entry.tuple().arity());
      annotations.merge(entry.tuple(), entry.annotation(), model.semiring()::plus);
    }
  }

  NaiveRelation(NaiveRelation<K> original) {
    this.model = original.model;
    this.arity = original.arity;
    this.annotations = original.annotations;
  }

  /** The model, with each new relation passed through {@code alter}. */
  record Model<K>(Semiring<K> semiring, UnaryOperator<NaiveRelation<K>> alter)
      implements RelationFactory<K> {
    @Override
    public Relation<K> of(int arity, Iterable<Annotated<K>> entries) {
      return alter.apply(new NaiveRelation<>(this, arity, entries));
    }
  }

  static <K> RelationFactory<K> over(Semiring<K> semiring) {
    return new Model<>(semiring, UnaryOperator.identity());
  }

  @Override
  public Semiring<K> semiring() {
    return model.semiring();
  }

  @Override
  public int arity() {
    return arity;
  }

  @Override
  public K memb(Tuple tuple) {
    require(tuple.arity());
    return annotations.getOrDefault(tuple, semiring().zero());
  }

  @Override
  public Relation<K> plus(Relation<K> other) {
    return combine(other, semiring()::plus);
  }

  @Override
  public Relation<K> minus(Relation<K> other, Monus<K> monus) {
    return combine(other, monus::monus);
  }

  @Override
  public Relation<K> inter(Relation<K> other, Meet<K> meet) {
    return combine(other, meet::meet);
  }

  @Override
  public Relation<K> times(Relation<K> other) {
    return model.of(
        arity + other.arity(),
        supp()
            .crossProduct(other.supp())
            .map(
                pair ->
                    new Annotated<>(
                        pair._1().concat(pair._2()),
                        semiring().times(memb(pair._1()), other.memb(pair._2())))));
  }

  @Override
  public Relation<K> sum(int arity, UnaryOperator<Tuple> f) {
    return model.of(arity, supp().map(t -> new Annotated<>(f.apply(t), memb(t))));
  }

  @Override
  public Relation<K> sel(Predicate<Tuple> p) {
    return tabulate(supp().filter(p), this::memb);
  }

  @Override
  public Relation<K> flat(Squash<K> squash) {
    return tabulate(supp(), t -> squash.squash(memb(t)));
  }

  @Override
  public Seq<Tuple> supp() {
    return Vector.ofAll(annotations.keySet()).filter(t -> !semiring().isZero(memb(t)));
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof NaiveRelation<?> that
        && arity == that.arity
        && supp().appendAll(that.supp()).forAll(t -> memb(t).equals(that.memb(t)));
  }

  @Override
  public int hashCode() {
    return supp().toSet().hashCode();
  }

  @Override
  public String toString() {
    return annotations.toString();
  }

  Relation<K> combine(Relation<K> other, BinaryOperator<K> operation) {
    require(other.arity());
    return tabulate(
        supp().appendAll(other.supp()).distinct(), t -> operation.apply(memb(t), other.memb(t)));
  }

  void require(int otherArity) {
    if (otherArity != arity) {
      throw new IllegalArgumentException("arity " + otherArity + " is not " + arity);
    }
  }

  private Relation<K> tabulate(Seq<Tuple> tuples, Function<Tuple, K> annotation) {
    return model.of(arity, tuples.map(t -> new Annotated<>(t, annotation.apply(t))));
  }
}
