package dev.tertium.relation.semiring;

import java.math.BigInteger;

/** 𝔹 = ({false, true}, ∨, ∧), whose relations are sets. */
public enum Booleans implements Monus<Boolean>, Meet<Boolean>, Squash<Boolean>, Counting<Boolean> {
  /** The semiring. */
  INSTANCE;

  @Override
  public Boolean zero() {
    return false;
  }

  @Override
  public Boolean one() {
    return true;
  }

  @Override
  public Boolean plus(Boolean a, Boolean b) {
    return a || b;
  }

  @Override
  public Boolean times(Boolean a, Boolean b) {
    return a && b;
  }

  @Override
  public Boolean monus(Boolean a, Boolean b) {
    return a && !b;
  }

  @Override
  public Boolean meet(Boolean a, Boolean b) {
    return a && b;
  }

  /** A set has no duplicates to remove. */
  @Override
  public Boolean squash(Boolean a) {
    return a;
  }

  /** A set holds each of its members once. */
  @Override
  public BigInteger count(Boolean a) {
    return a ? BigInteger.ONE : BigInteger.ZERO;
  }
}
