package dev.tertium.relation.sortedlist;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tertium.relation.Annotated;
import dev.tertium.relation.Atom;
import dev.tertium.relation.Relation;
import dev.tertium.relation.RelationFactory;
import dev.tertium.relation.Tuple;
import dev.tertium.relation.semiring.Naturals;
import io.vavr.collection.Vector;
import java.math.BigInteger;
import org.junit.jupiter.api.Test;

/** Cost is the number of times that atoms are compared, which does not depend on the machine. */
class ComplexityTest {
  private static final int LOG_N = 10;
  private static final int N = 1 << LOG_N;
  private static final BigInteger BILLION = BigInteger.TEN.pow(9);

  private final RelationFactory<BigInteger> bags = SortedListRelations.over(Naturals.INSTANCE);
  private int comparisons;

  private final class Counted implements Atom {
    private final int value;

    Counted(int value) {
      this.value = value;
    }

    @Override
    public int compareTo(Atom other) {
      comparisons++;
      return Integer.compare(value, ((Counted) other).value);
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof Counted that && compareTo(that) == 0;
    }

    @Override
    public int hashCode() {
      return value;
    }
  }

  private Tuple tuple(int value) {
    return Tuple.of(new Counted(value));
  }

  /** The first multiples of a step, listed out of order. */
  private Relation<BigInteger> multiples(int step, int size, BigInteger copies) {
    return bags.of(
        1, Vector.tabulate(size, i -> new Annotated<>(tuple(i * 389 % size * step), copies)));
  }

  private int cost(Runnable operation) {
    comparisons = 0;
    operation.run();
    return comparisons;
  }

  @Test
  void membIsLogarithmic() {
    Relation<BigInteger> evens = multiples(2, N, BILLION);
    for (int value = -1; value <= 2 * N; value++) {
      Tuple sought = tuple(value);
      BigInteger expected = value % 2 == 0 && value < 2 * N ? BILLION : BigInteger.ZERO;
      assertThat(cost(() -> assertThat(evens.memb(sought)).isEqualTo(expected)))
          .isBetween(1, LOG_N + 1);
    }
  }

  @Test
  void mergesCompareEachTupleOnce() {
    Relation<BigInteger> r = multiples(2, N, BILLION);
    Relation<BigInteger> s = multiples(3, N, BILLION);
    assertThat(cost(() -> r.plus(s))).isBetween(N, 2 * N);
    assertThat(cost(() -> r.minus(s, Naturals.INSTANCE))).isBetween(N, 2 * N);
    assertThat(cost(() -> r.inter(s, Naturals.INSTANCE))).isBetween(N, 2 * N);
  }

  @Test
  void selFlatTimesAndSuppCompareNothing() {
    Relation<BigInteger> r = multiples(2, 64, BILLION);
    assertThat(cost(() -> r.sel(t -> true))).isZero();
    assertThat(cost(() -> r.flat(Naturals.INSTANCE))).isZero();
    assertThat(cost(() -> r.times(r))).isZero();
    assertThat(cost(r::supp)).isZero();
  }

  @Test
  void sumSortsOnce() {
    Relation<BigInteger> r = multiples(1, N, BILLION);
    assertThat(cost(() -> r.sum(1, t -> tuple(t.get(0).hashCode() * 389 % N))))
        .isBetween(N, N * (LOG_N + 1));
  }

  @Test
  void aTupleHeldABillionTimesCostsWhatOneDoes() {
    assertThat(cost(() -> selfJoin(BILLION)))
        .isPositive()
        .isEqualTo(cost(() -> selfJoin(BigInteger.ONE)));
    assertThat(selfJoin(BILLION).card())
        .isEqualTo(BigInteger.valueOf(2 * 8).multiply(BILLION).pow(3));
  }

  private Relation<BigInteger> selfJoin(BigInteger copies) {
    Relation<BigInteger> r = multiples(2, 8, copies).plus(multiples(3, 8, copies));
    return r.times(r).times(r).sum(1, t -> t.slice(1, 2));
  }
}
