package dev.tertium.sql.internal.function;

import dev.tertium.sql.value.Value;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** How SQLite reads a constant of any type as one of another. None of these readings fails. */
public final class Affinities {
  private static final Pattern INTEGER_PREFIX = Pattern.compile("\\s*([-+]?\\d+)");
  private static final MathContext DIGITS_SHOWN = new MathContext(15, RoundingMode.HALF_UP);

  private Affinities() {}

  /** Drops the fraction, and stops at the ends of the range. A text counts by its first digits. */
  public static long integer(Value value) {
    if (value instanceof Value.Int whole) {
      return whole.value();
    }
    if (value instanceof Value.Numeric) {
      return (long) real(value);
    }
    Matcher digits = INTEGER_PREFIX.matcher(value.toString());
    if (!digits.lookingAt()) {
      return 0;
    }
    BigInteger whole = new BigInteger(digits.group(1));
    return whole.bitLength() < Long.SIZE ? whole.longValue() : (long) whole.doubleValue();
  }

  /** A text counts as the number with which it begins. */
  public static double real(Value value) {
    return value instanceof Value.Numeric
        ? Numbers.real(value)
        : Literals.numberPrefix(value.toString()).doubleValue();
  }

  /** A float has fifteen digits, a point, and an exponent if it is very large or small. */
  public static String text(Value value) {
    if (!(value instanceof Value.Real real)) {
      return value.toString();
    }
    BigDecimal number = real.exact().round(DIGITS_SHOWN).stripTrailingZeros();
    int exponent = number.precision() - number.scale() - 1;
    return exponent >= -4 && exponent < DIGITS_SHOWN.getPrecision()
        ? withPoint(number)
        : withPoint(number.movePointLeft(exponent))
            + String.format(Locale.ROOT, "e%+03d", exponent);
  }

  private static String withPoint(BigDecimal number) {
    return number.setScale(Math.max(1, number.scale())).toPlainString();
  }
}
