package dev.tertium.relation.semiring;

/**
 * A commutative semiring (K, +, ·, 0, 1). Elements are immutable and compared with {@code equals}.
 *
 * @param <K> the elements
 */
public interface Semiring<K> {
  /** The unit of {@link #plus}, which annihilates {@link #times}. */
  K zero();

  /** The unit of {@link #times}. */
  K one();

  /** Alternative use: a + b. */
  K plus(K a, K b);

  /** Joint use: a · b. */
  K times(K a, K b);

  /** Whether a tuple with this annotation is absent. */
  default boolean isZero(K a) {
    return zero().equals(a);
  }
}
