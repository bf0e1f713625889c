package dev.tertium.sql.internal.scalar;

import dev.tertium.sql.value.EvaluationException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/**
 * Roots, powers and logarithms of decimals, with as many places as PostgreSQL 14 gives them: enough
 * for about sixteen significant digits, and no fewer than an operand has.
 */
public final class DecimalMath {
  private static final int DIGITS = 16;
  private static final int MOST_DIGITS = 200;
  private static final MathContext WORKING = new MathContext(MOST_DIGITS + 50);
  private static final BigDecimal TWO = BigDecimal.valueOf(2);

  private DecimalMath() {}

  public static BigDecimal sqrt(BigDecimal x) {
    return sqrt(x, Math.max(x.scale(), DIGITS - 2 * Numbers.weight(x) - 1));
  }

  /** The root to so many places. */
  public static BigDecimal sqrt(BigDecimal x, int places) {
    require(x.signum() >= 0, "a negative number has no square root");
    return rounded(x.sqrt(WORKING), places);
  }

  public static BigDecimal exp(BigDecimal x) {
    return rounded(exponential(x), Math.max(x.scale(), placesOfExponential(x)));
  }

  public static BigDecimal ln(BigDecimal x) {
    return rounded(logarithm(x), Math.max(x.scale(), DIGITS - magnitudeOfLogarithm(x)));
  }

  public static BigDecimal log(BigDecimal base, BigDecimal x) {
    require(base.compareTo(BigDecimal.ONE) != 0, "division by zero");
    int places = DIGITS - magnitudeOfLogarithm(x) + magnitudeOfLogarithm(base);
    return rounded(
        logarithm(x).divide(logarithm(base), WORKING),
        Math.max(places, Math.max(base.scale(), x.scale())));
  }

  public static BigDecimal power(BigDecimal base, BigDecimal exponent) {
    require(base.signum() != 0 || exponent.signum() >= 0, "zero has no negative power");
    if (exponent.stripTrailingZeros().scale() <= 0 && exponent.abs().doubleValue() < 1e6) {
      return rounded(base.pow(exponent.intValue(), WORKING), Math.max(base.scale(), DIGITS));
    }
    if (base.signum() == 0) {
      return rounded(base, DIGITS);
    }
    BigDecimal logarithm = logarithm(base).multiply(exponent);
    return rounded(
        exponential(logarithm),
        Math.max(placesOfExponential(logarithm), Math.max(base.scale(), exponent.scale())));
  }

  private static int placesOfExponential(BigDecimal x) {
    return DIGITS - (int) (x.doubleValue() * Math.log10(Math.E));
  }

  /** The power of ten that is next to ln x. Near 1 it is that of x − 1. */
  private static int magnitudeOfLogarithm(BigDecimal x) {
    BigDecimal excess = x.subtract(BigDecimal.ONE).abs();
    if (excess.compareTo(new BigDecimal("0.1")) > 0) {
      return (int) Math.log10(Math.abs(Math.log(x.doubleValue())));
    }
    return excess.signum() == 0 ? 0 : excess.precision() - excess.scale() - 1;
  }

  /** Taylor's series of a 65,536th of x, squared sixteen times. */
  private static BigDecimal exponential(BigDecimal x) {
    if (Math.abs(x.doubleValue()) > 2 * MOST_DIGITS) {
      throw tooLong();
    }
    BigDecimal small = x.divide(TWO.pow(16), WORKING);
    BigDecimal sum = BigDecimal.ONE;
    for (int n = 60; n > 0; n--) {
      sum = sum.multiply(small).divide(BigDecimal.valueOf(n), WORKING).add(BigDecimal.ONE);
    }
    return sum.pow(1 << 16, WORKING);
  }

  /** Halley's method, which triples the digits of a float's logarithm in each round. */
  private static BigDecimal logarithm(BigDecimal x) {
    require(x.signum() > 0, "only a positive number has a logarithm");
    if (Math.abs(x.precision() - x.scale()) > MOST_DIGITS) {
      throw tooLong();
    }
    BigDecimal y = BigDecimal.valueOf(Math.log(x.doubleValue()));
    for (int round = 0; round < 3; round++) {
      BigDecimal power = exponential(y);
      y = y.add(TWO.multiply(x.subtract(power)).divide(x.add(power), WORKING), WORKING);
    }
    return y;
  }

  private static BigDecimal rounded(BigDecimal x, int places) {
    int magnitude = x.signum() == 0 ? 0 : x.precision() - x.scale();
    if (Math.max(0, magnitude) + places > MOST_DIGITS) {
      throw tooLong();
    }
    return (magnitude < -MOST_DIGITS ? BigDecimal.ZERO : x)
        .setScale(Math.max(0, places), RoundingMode.HALF_UP);
  }

  private static EvaluationException tooLong() {
    return EvaluationException.unsupported(
        "a root, power or logarithm of more than " + MOST_DIGITS + " digits");
  }

  private static void require(boolean holds, String otherwise) {
    if (!holds) {
      throw new EvaluationException(otherwise);
    }
  }
}
