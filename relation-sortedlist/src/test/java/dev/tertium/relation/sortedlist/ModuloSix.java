package dev.tertium.relation.sortedlist;

import dev.tertium.relation.semiring.Semiring;

/** ℤ/6, in which sums and products of present tuples vanish: 1 + 5 = 2 · 3 = 0. */
enum ModuloSix implements Semiring<Integer> {
  INSTANCE;

  @Override
  public Integer zero() {
    return 0;
  }

  @Override
  public Integer one() {
    return 1;
  }

  @Override
  public Integer plus(Integer a, Integer b) {
    return (a + b) % 6;
  }

  @Override
  public Integer times(Integer a, Integer b) {
    return a * b % 6;
  }
}
