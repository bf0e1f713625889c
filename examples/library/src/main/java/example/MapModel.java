package example;

import dev.tertium.relation.Annotated;
import dev.tertium.relation.Relation;
import dev.tertium.relation.RelationFactory;
import dev.tertium.relation.Tuple;
import dev.tertium.relation.semiring.Meet;
import dev.tertium.relation.semiring.Monus;
import dev.tertium.relation.semiring.Semiring;
import dev.tertium.relation.semiring.Squash;
import io.vavr.collection.HashMap;
import io.vavr.collection.Map;
import io.vavr.collection.Seq;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/** A model of K-relations as maps from tuples to annotations that are not zero. */
public record MapModel<K>(Semiring<K> semiring) implements RelationFactory<K> {
  @Override
  public Relation<K> of(int arity, Iterable<Annotated<K>> entries) {
    Map<Tuple, K> sums = HashMap.empty();
    for (Annotated<K> entry : entries) {
      requireArity(arity, entry.tuple().arity());
      sums = sums.put(entry.tuple(), entry.annotation(), semiring::plus);
    }
    return new Rows<>(semiring, arity, sums.filterValues(sum -> !semiring.isZero(sum)));
  }

  private static void requireArity(int wanted, int found) {
    if (wanted != found) {
      throw new IllegalArgumentException("expected arity " + wanted + ", but found " + found);
    }
  }

  private record Rows<K>(Semiring<K> semiring, int arity, Map<Tuple, K> rows)
      implements Relation<K> {
    @Override
    public K memb(Tuple tuple) {
      requireArity(arity, tuple.arity());
      return rows.getOrElse(tuple, semiring.zero());
    }

    @Override
    public Seq<Tuple> supp() {
      return rows.keySet().toVector();
    }

    @Override
    public Relation<K> plus(Relation<K> other) {
      return pointwise(other, semiring::plus);
    }

    @Override
    public Relation<K> minus(Relation<K> other, Monus<K> monus) {
      return pointwise(other, monus::monus);
    }

    @Override
    public Relation<K> inter(Relation<K> other, Meet<K> meet) {
      return pointwise(other, meet::meet);
    }

    @Override
    public Relation<K> times(Relation<K> other) {
      Function<Tuple, Seq<Annotated<K>>> pairs =
          t ->
              other
                  .supp()
                  .map(u -> new Annotated<>(t.concat(u), semiring.times(memb(t), other.memb(u))));
      return with(arity + other.arity(), supp().flatMap(pairs));
    }

    @Override
    public Relation<K> sum(int resultArity, UnaryOperator<Tuple> f) {
      return with(resultArity, supp().map(t -> new Annotated<>(f.apply(t), memb(t))));
    }

    @Override
    public Relation<K> sel(Predicate<Tuple> p) {
      return new Rows<>(semiring, arity, rows.filterKeys(p));
    }

    @Override
    public Relation<K> flat(Squash<K> squash) {
      return with(arity, supp().map(t -> new Annotated<>(t, squash.squash(memb(t)))));
    }

    private Relation<K> pointwise(Relation<K> other, BinaryOperator<K> operation) {
      requireArity(arity, other.arity());
      Seq<Tuple> either = supp().appendAll(other.supp()).distinct();
      return with(
          arity, either.map(t -> new Annotated<>(t, operation.apply(memb(t), other.memb(t)))));
    }

    private Relation<K> with(int resultArity, Seq<Annotated<K>> entries) {
      return new MapModel<>(semiring).of(resultArity, entries);
    }
  }
}
