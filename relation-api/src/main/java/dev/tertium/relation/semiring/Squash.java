package dev.tertium.relation.semiring;

/**
 * A semiring that can forget how often, which duplicate elimination needs.
 *
 * @param <K> the elements
 */
public interface Squash<K> extends Semiring<K> {
  /** ‖a‖, where ‖0‖ = 0 and ‖1 + … + 1‖ = 1. */
  K squash(K a);
}
