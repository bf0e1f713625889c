package dev.tertium.relation.semiring;

/**
 * A semiring that can forget how often, which duplicate elimination needs.
 *
 * @param <K> the elements
 */
public interface Squash<K> extends Semiring<K> {
  /** ‖a‖, which is 0 only for a = 0, where ‖1 + … + 1‖ = 1 and ‖‖a‖‖ = ‖a‖. */
  K squash(K a);
}
