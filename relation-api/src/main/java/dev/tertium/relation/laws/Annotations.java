package dev.tertium.relation.laws;

import dev.tertium.relation.semiring.Cost;
import dev.tertium.relation.semiring.Polynomial;
import java.math.BigDecimal;
import java.math.BigInteger;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;

/** Generators for the elements of the semirings that come with the library. */
@SuppressWarnings("exports") // jqwik is optional, so the module cannot pass it on.
public final class Annotations {
  private Annotations() {}

  /** Mostly small numbers, and some at which an {@code int} or a {@code long} overflows. */
  public static Arbitrary<BigInteger> naturals() {
    return Arbitraries.of("1", "2", "3", "4", "5", "7", "2147483647", "9223372036854775807")
        .map(BigInteger::new);
  }

  /** Both truth values. */
  public static Arbitrary<Boolean> booleans() {
    return Arbitraries.of(false, true);
  }

  /** Sums of up to three products of up to two of x, y and z. */
  public static Arbitrary<Polynomial> polynomials() {
    return Arbitraries.of("x", "y", "z")
        .map(Polynomial::variable)
        .list()
        .ofMaxSize(2)
        .reduce(Polynomial.ONE, Polynomial::times)
        .list()
        .ofMinSize(1)
        .ofMaxSize(3)
        .reduce(Polynomial.ZERO, Polynomial::plus);
  }

  /** Finite costs, among them decimals that a {@code double} would round. */
  public static Arbitrary<Cost> costs() {
    return Arbitraries.of("1", "2", "10", "0.1", "0.2", "0.30", "-1", "1E+20")
        .map(amount -> Cost.of(new BigDecimal(amount)));
  }
}
