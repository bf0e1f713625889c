package dev.tertium.relation.semiring;

/**
 * A semiring with truncated subtraction, which the difference of relations needs.
 *
 * @param <K> the elements
 */
public interface Monus<K> extends Semiring<K> {
  /** a ∸ b: the least c with a ≤ b + c, where x ≤ y means that x + z = y for some z. */
  K monus(K a, K b);
}
