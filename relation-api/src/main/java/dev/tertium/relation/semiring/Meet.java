package dev.tertium.relation.semiring;

/**
 * A semiring with greatest lower bounds, which the intersection of relations needs.
 *
 * @param <K> the elements
 */
public interface Meet<K> extends Semiring<K> {
  /** a ⊓ b: the greatest c below both, where x ≤ y means that x + z = y for some z. */
  K meet(K a, K b);
}
