package dev.tertium.relation.semiring;

import java.math.BigInteger;

/** ℕ, whose relations are bags. The numbers are unbounded, so nothing overflows. */
public enum Naturals
    implements Monus<BigInteger>, Meet<BigInteger>, Squash<BigInteger>, Counting<BigInteger> {
  /** The semiring. */
  INSTANCE;

  @Override
  public BigInteger zero() {
    return BigInteger.ZERO;
  }

  @Override
  public BigInteger one() {
    return BigInteger.ONE;
  }

  @Override
  public BigInteger plus(BigInteger a, BigInteger b) {
    return a.add(b);
  }

  @Override
  public BigInteger times(BigInteger a, BigInteger b) {
    return a.multiply(b);
  }

  @Override
  public BigInteger monus(BigInteger a, BigInteger b) {
    return a.subtract(b).max(BigInteger.ZERO);
  }

  @Override
  public BigInteger meet(BigInteger a, BigInteger b) {
    return a.min(b);
  }

  @Override
  public BigInteger squash(BigInteger a) {
    return a.min(BigInteger.ONE);
  }

  @Override
  public BigInteger count(BigInteger a) {
    return a;
  }
}
