package dev.tertium.sql.internal.scalar;

import dev.tertium.sql.value.EvaluationException;
import dev.tertium.sql.value.SqlType;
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
  private static final Pattern NUMBER =
      Pattern.compile("\\s*([-+]?(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d+)?)\\s*");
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
    return Numbers.real(number(value));
  }

  /** An operand of arithmetic: a text is the integer or float with which it begins, or zero. */
  public static Value number(Value value) {
    if (value instanceof Value.Numeric) {
      return value;
    }
    Matcher prefix = NUMBER.matcher(value.toString());
    return prefix.lookingAt() ? spelt(prefix.group(1)) : Value.of(0);
  }

  /** Numeric affinity: a text that spells a number becomes it, and a whole float an integer. */
  public static Value numeric(Value value) {
    Value result = value;
    if (value instanceof Value.Text text) {
      Matcher whole = NUMBER.matcher(text.value());
      result = whole.matches() ? spelt(whole.group(1)) : value;
    }
    return result instanceof Value.Real real
            && Math.abs(real.value()) < Long.MAX_VALUE
            && real.value() == Math.rint(real.value())
        ? Value.of((long) real.value())
        : result;
  }

  /** What an INTEGER or REAL column stores. SQLite keeps what does not convert; we refuse it. */
  public static Value stored(Value value, SqlType column) {
    Value number = numeric(value);
    if (number instanceof Value.Int || (number instanceof Value.Real && column == SqlType.FLOAT)) {
      return column == SqlType.FLOAT ? Value.of(real(number)) : number;
    }
    throw EvaluationException.unsupported(
        "keeping the %s %s in a column of another type".formatted(storageClass(value), value));
  }

  public static String storageClass(Value value) {
    if (value instanceof Value.Numeric) {
      return value instanceof Value.Int ? "integer" : "real";
    }
    return value.isNull() ? "null" : "text";
  }

  /** Versions since 3.52 give a float up to seventeen digits, and the earlier ones fifteen. */
  public static String textInAnyVersion(Value value) {
    if (value instanceof Value.Real real
        && (Numbers.shortest(real.value()).precision() > 13
            || (Math.abs(real.value()) >= 1e15 && Math.abs(real.value()) < 1e17))) {
      throw EvaluationException.unsupported(
          "the text of the float " + value + ", on which versions of SQLite differ");
    }
    return text(value);
  }

  /** Halves go away from zero. Older versions look at the digits shown, newer ones at all. */
  public static double round(double number, long places) {
    int scale = (int) Math.max(0, Math.min(30, places));
    double exact = new BigDecimal(number).setScale(scale, RoundingMode.HALF_UP).doubleValue();
    if (exact != BigDecimal.valueOf(number).setScale(scale, RoundingMode.HALF_UP).doubleValue()) {
      throw EvaluationException.unsupported(
          "rounding " + number + ", on which versions of SQLite differ");
    }
    return exact;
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

  private static Value spelt(String number) {
    return Literals.parse(number, SqlType.INTEGER)
        .getOrElse(() -> Value.of(Double.parseDouble(number)));
  }

  private static String withPoint(BigDecimal number) {
    return number.setScale(Math.max(1, number.scale())).toPlainString();
  }
}
