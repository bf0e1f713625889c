package dev.tertium.relation.sortedlist;

import dev.tertium.relation.Annotated;
import dev.tertium.relation.Relation;
import dev.tertium.relation.Tuple;
import dev.tertium.relation.semiring.Meet;
import dev.tertium.relation.semiring.Monus;
import dev.tertium.relation.semiring.Semiring;
import dev.tertium.relation.semiring.Squash;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.util.Comparator;
import java.util.function.BinaryOperator;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.eclipse.collections.api.list.ListIterable;
import org.eclipse.collections.api.list.MutableList;
import org.eclipse.collections.impl.list.mutable.FastList;

/**
 * A relation as a list of runs whose tuples strictly ascend and whose annotations are not zero. A
 * function has only one such list, so the equality of records is {@code p_ext}.
 */
record SortedListRelation<K>(Semiring<K> semiring, int arity, ListIterable<Annotated<K>> runs)
    implements Relation<K> {
  private static final Comparator<Annotated<?>> BY_TUPLE = Comparator.comparing(Annotated::tuple);

  /** Sorts the entries and adds up those of equal tuples. */
  static <K> SortedListRelation<K> of(
      Semiring<K> semiring, int arity, Iterable<Annotated<K>> entries) {
    if (arity < 0) {
      throw new IllegalArgumentException("a relation cannot have arity " + arity);
    }
    MutableList<Annotated<K>> sorted = FastList.newList(entries);
    sorted.each(entry -> requireArity(arity, entry.tuple()));
    sorted.sortThis(BY_TUPLE);
    MutableList<Annotated<K>> runs = FastList.newList();
    for (Annotated<K> entry : sorted) {
      if (runs.notEmpty() && runs.getLast().tuple().equals(entry.tuple())) {
        K sum = semiring.plus(runs.getLast().annotation(), entry.annotation());
        runs.set(runs.size() - 1, new Annotated<>(entry.tuple(), sum));
      } else {
        runs.add(entry);
      }
    }
    return ofAscending(semiring, arity, runs);
  }

  @Override
  public K memb(Tuple tuple) {
    requireArity(arity, tuple);
    int position = runs.binarySearch(new Annotated<>(tuple, semiring.zero()), BY_TUPLE);
    return position < 0 ? semiring.zero() : runs.get(position).annotation();
  }

  @Override
  public Relation<K> plus(Relation<K> other) {
    return merge("plus", other, semiring::plus);
  }

  @Override
  public Relation<K> minus(Relation<K> other, Monus<K> monus) {
    return merge("minus", other, monus::monus);
  }

  @Override
  public Relation<K> inter(Relation<K> other, Meet<K> meet) {
    return merge("inter", other, meet::meet);
  }

  /** The left tuples have one length, so nested loops meet the pairs in lexicographic order. */
  @Override
  public Relation<K> times(Relation<K> other) {
    ListIterable<Annotated<K>> others = runsOf("times", other);
    MutableList<Annotated<K>> pairs = FastList.newList();
    for (Annotated<K> left : runs) {
      for (Annotated<K> right : others) {
        K product = semiring.times(left.annotation(), right.annotation());
        pairs.add(new Annotated<>(left.tuple().concat(right.tuple()), product));
      }
    }
    return ofAscending(semiring, Math.addExact(arity, other.arity()), pairs);
  }

  @Override
  public Relation<K> sum(int arity, UnaryOperator<Tuple> f) {
    return of(
        semiring,
        arity,
        runs.collect(run -> new Annotated<>(f.apply(run.tuple()), run.annotation())));
  }

  @Override
  public Relation<K> sel(Predicate<Tuple> p) {
    return new SortedListRelation<>(semiring, arity, runs.select(run -> p.test(run.tuple())));
  }

  @Override
  public Relation<K> flat(Squash<K> squash) {
    return ofAscending(
        semiring,
        arity,
        runs.collect(run -> new Annotated<>(run.tuple(), squash.squash(run.annotation()))));
  }

  @Override
  public Seq<Tuple> supp() {
    return Vector.ofAll(runs.collect(Annotated::tuple));
  }

  @Override
  public String toString() {
    return runs.collect(run -> run.tuple() + " ↦ " + run.annotation()).makeString("{", ", ", "}");
  }

  /** Combines the annotations tuple by tuple, in one pass over both lists. Needs 0 ∘ 0 = 0. */
  private Relation<K> merge(String operator, Relation<K> other, BinaryOperator<K> combine) {
    if (other.arity() != arity) {
      throw new IllegalArgumentException(
          operator
              + " needs relations of one arity, but got arities "
              + arity
              + " and "
              + other.arity());
    }
    ListIterable<Annotated<K>> others = runsOf(operator, other);
    MutableList<Annotated<K>> merged = FastList.newList();
    int i = 0;
    int j = 0;
    while (i < runs.size() || j < others.size()) {
      int order =
          i == runs.size()
              ? 1
              : j == others.size() ? -1 : BY_TUPLE.compare(runs.get(i), others.get(j));
      Tuple least = (order > 0 ? others.get(j) : runs.get(i)).tuple();
      K left = order > 0 ? semiring.zero() : runs.get(i++).annotation();
      K right = order < 0 ? semiring.zero() : others.get(j++).annotation();
      merged.add(new Annotated<>(least, combine.apply(left, right)));
    }
    return ofAscending(semiring, arity, merged);
  }

  /** The runs of an operand. One from another model has to be sorted first. */
  private ListIterable<Annotated<K>> runsOf(String operator, Relation<K> other) {
    if (!other.semiring().equals(semiring)) {
      throw new IllegalArgumentException(operator + " needs relations over one semiring");
    }
    return other instanceof SortedListRelation<K> sorted
        ? sorted.runs
        : of(
                semiring,
                other.arity(),
                other.supp().map(tuple -> new Annotated<>(tuple, other.memb(tuple))))
            .runs;
  }

  /** Drops the zeros, which any operation may yield: 1 + −1 in ℤ, or 2 · 3 modulo 6. */
  private static <K> SortedListRelation<K> ofAscending(
      Semiring<K> semiring, int arity, ListIterable<Annotated<K>> runs) {
    return new SortedListRelation<>(
        semiring, arity, runs.reject(run -> semiring.isZero(run.annotation())));
  }

  private static void requireArity(int arity, Tuple tuple) {
    if (tuple.arity() != arity) {
      throw new IllegalArgumentException(
          "the tuple "
              + tuple
              + " has arity "
              + tuple.arity()
              + ", but the relation has arity "
              + arity);
    }
  }
}
