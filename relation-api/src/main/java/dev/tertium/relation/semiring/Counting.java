package dev.tertium.relation.semiring;

import java.math.BigInteger;

/**
 * A semiring whose elements say how many copies there are, which counting and ordering need.
 *
 * @param <K> the elements
 */
public interface Counting<K> extends Semiring<K> {
  /** The number of copies that an annotation stands for. */
  BigInteger count(K a);
}
