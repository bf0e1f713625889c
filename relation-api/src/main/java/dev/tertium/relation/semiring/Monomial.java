package dev.tertium.relation.semiring;

import io.vavr.collection.Seq;
import io.vavr.collection.SortedMap;
import io.vavr.collection.TreeMap;
import java.math.BigInteger;
import java.util.Comparator;

/** A product of variables, each with a positive exponent. */
record Monomial(SortedMap<String, BigInteger> exponents) implements Comparable<Monomial> {
  /** Alphabetical, except that r2 comes before r10. */
  static final Comparator<String> VARIABLE_ORDER =
      Comparator.comparing(Monomial::withoutNumber)
          .thenComparingInt(String::length)
          .thenComparing(Comparator.naturalOrder());

  static final Monomial ONE = new Monomial(TreeMap.empty(VARIABLE_ORDER));

  static Monomial of(String variable) {
    return new Monomial(ONE.exponents.put(variable, BigInteger.ONE));
  }

  Monomial times(Monomial other) {
    return new Monomial(
        other.exponents.foldLeft(
            exponents, (product, power) -> product.put(power._1(), power._2(), BigInteger::add)));
  }

  /** The order in which terms are written: x^2, x·y, x, y, 1. */
  @Override
  public int compareTo(Monomial other) {
    for (var powers : exponents.iterator().zip(other.exponents)) {
      int byVariable = VARIABLE_ORDER.compare(powers._1()._1(), powers._2()._1());
      int order = byVariable != 0 ? byVariable : powers._2()._2().compareTo(powers._1()._2());
      if (order != 0) {
        return order;
      }
    }
    return Integer.compare(other.exponents.size(), exponents.size());
  }

  /** The factors as they are written, such as r1^2 and s2. */
  Seq<String> factors() {
    return exponents
        .toVector()
        .map(
            power ->
                power._2().equals(BigInteger.ONE) ? power._1() : power._1() + "^" + power._2());
  }

  private static String withoutNumber(String variable) {
    int end = variable.length();
    while (end > 0 && Character.isDigit(variable.charAt(end - 1))) {
      end--;
    }
    return variable.substring(0, end);
  }
}
