package dev.tertium.relation.semiring;

import java.util.Collections;
import java.util.List;

/**
 * The tropical semiring (costs, min, +, ∞, 0): an annotation is the cost of the cheapest way to
 * derive a tuple, and a tuple that costs ∞ is absent.
 *
 * <p>It has no {@link Monus}. One exists (a ∸ b is a if a is cheaper than b, and ∞ otherwise), but
 * it keeps in the difference a tuple that both sides hold, and a is not the cost of deriving that.
 * It is not {@link Counting}, because a cost does not say how many derivations there are.
 */
public enum Tropical implements Meet<Cost>, Squash<Cost> {
  /** The semiring. */
  INSTANCE;

  @Override
  public Cost zero() {
    return Cost.INFINITE;
  }

  @Override
  public Cost one() {
    return Cost.FREE;
  }

  @Override
  public Cost plus(Cost a, Cost b) {
    return Collections.min(List.of(a, b));
  }

  @Override
  public Cost times(Cost a, Cost b) {
    return a.add(b);
  }

  /** The dearer cost: the least budget within which either side yields the tuple. */
  @Override
  public Cost meet(Cost a, Cost b) {
    return Collections.max(List.of(a, b));
  }

  /** The cost itself: min has already merged the duplicates and kept the cheapest. */
  @Override
  public Cost squash(Cost a) {
    return a;
  }
}
