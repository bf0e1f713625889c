package dev.tertium.relation.semiring;

import io.vavr.Tuple2;
import io.vavr.collection.Seq;
import io.vavr.collection.SortedMap;
import io.vavr.collection.SortedSet;
import io.vavr.collection.Traversable;
import io.vavr.collection.TreeMap;
import io.vavr.collection.TreeSet;
import java.math.BigInteger;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * An immutable polynomial in ℕ[X] over named variables, such as {@code r1^2·s2 + 2·r3}. It is kept
 * multiplied out, so equal polynomials are {@code equals} and print alike.
 */
public final class Polynomial {
  /** The polynomial without terms. */
  public static final Polynomial ZERO = new Polynomial(TreeMap.empty());

  /** The constant 1. */
  public static final Polynomial ONE = constant(BigInteger.ONE);

  /** No coefficient is zero. */
  private final SortedMap<Monomial, BigInteger> coefficients;

  private Polynomial(SortedMap<Monomial, BigInteger> coefficients) {
    this.coefficients = coefficients;
  }

  /** The polynomial that is one variable. The name must not be blank. */
  public static Polynomial variable(String name) {
    if (name.isBlank()) {
      throw new IllegalArgumentException("a variable needs a name");
    }
    return new Polynomial(TreeMap.of(Monomial.of(name), BigInteger.ONE));
  }

  /** The polynomial that is a natural number. */
  public static Polynomial constant(BigInteger n) {
    return switch (n.signum()) {
      case 0 -> ZERO;
      case 1 -> new Polynomial(TreeMap.of(Monomial.ONE, n));
      default -> throw new IllegalArgumentException(n + " is not a natural number");
    };
  }

  /** The sum. */
  public Polynomial plus(Polynomial other) {
    // The shorter goes into the longer, so that adding up n terms takes n log n steps.
    return coefficients.size() < other.coefficients.size()
        ? other.plusTerms(coefficients)
        : plusTerms(other.coefficients);
  }

  /** The product. */
  public Polynomial times(Polynomial other) {
    return coefficients.foldLeft(
        ZERO,
        (product, term) ->
            product.plusTerms(other.coefficients.bimap(term._1()::times, term._2()::multiply)));
  }

  /** The variables that occur, in the order in which they are written in a product. */
  public SortedSet<String> variables() {
    return TreeSet.ofAll(
        Monomial.VARIABLE_ORDER,
        coefficients.keysIterator().flatMap(monomial -> monomial.exponents().keySet()));
  }

  /**
   * The value in a semiring, given the values of the variables. This is the only homomorphism from
   * ℕ[X] that extends the valuation.
   */
  public <K> K evaluate(Semiring<K> semiring, Function<String, K> valuation) {
    K sum = semiring.zero();
    for (var term : coefficients) {
      K product = repeat(semiring::plus, semiring.zero(), semiring.one(), term._2());
      for (var power : term._1().exponents()) {
        K base = valuation.apply(power._1());
        product =
            semiring.times(product, repeat(semiring::times, semiring.one(), base, power._2()));
      }
      sum = semiring.plus(sum, product);
    }
    return sum;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Polynomial that && coefficients.equals(that.coefficients);
  }

  @Override
  public int hashCode() {
    return coefficients.hashCode();
  }

  @Override
  public String toString() {
    return coefficients.isEmpty()
        ? "0"
        : coefficients.iterator(Polynomial::written).mkString(" + ");
  }

  private Polynomial plusTerms(Traversable<Tuple2<Monomial, BigInteger>> terms) {
    return new Polynomial(
        terms.foldLeft(coefficients, (sum, term) -> sum.put(term, BigInteger::add)));
  }

  private static String written(Monomial monomial, BigInteger coefficient) {
    Seq<String> factors = monomial.factors();
    boolean implied = coefficient.equals(BigInteger.ONE) && !factors.isEmpty();
    return (implied ? factors : factors.prepend(coefficient.toString())).mkString("·");
  }

  /** a ∘ … ∘ a, n times, by doubling: a coefficient of a billion takes thirty rounds. */
  private static <K> K repeat(BinaryOperator<K> operation, K unit, K a, BigInteger n) {
    K result = unit;
    for (int bit = n.bitLength(); bit > 0; bit--) {
      K doubled = operation.apply(result, result);
      result = n.testBit(bit - 1) ? operation.apply(doubled, a) : doubled;
    }
    return result;
  }
}
