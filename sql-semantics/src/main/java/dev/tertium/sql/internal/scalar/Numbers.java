package dev.tertium.sql.internal.scalar;

import dev.tertium.sql.value.EvaluationException;
import dev.tertium.sql.value.Value;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Locale;
import java.util.function.BinaryOperator;
import java.util.function.DoubleBinaryOperator;
import java.util.function.LongBinaryOperator;
import java.util.function.Predicate;

/** Arithmetic on constants. Two integers give an integer, a float a float, the rest a decimal. */
public final class Numbers {
  /** More places than this make no difference to a rounding that an engine can do. */
  private static final int MOST_PLACES = 1000;

  /** About the 131,072 digits at which a decimal overflows in PostgreSQL. */
  private static final int MOST_BITS = 435_000;

  private Numbers() {}

  public static Value add(Value a, Value b) {
    return combine(a, b, Math::addExact, BigDecimal::add, Double::sum);
  }

  public static Value subtract(Value a, Value b) {
    return combine(a, b, Math::subtractExact, BigDecimal::subtract, (x, y) -> x - y);
  }

  public static Value multiply(Value a, Value b) {
    return combine(a, b, Math::multiplyExact, Numbers::product, (x, y) -> x * y);
  }

  private static BigDecimal product(BigDecimal x, BigDecimal y) {
    if (x.unscaledValue().bitLength() + y.unscaledValue().bitLength() > MOST_BITS
        || x.scale() + y.scale() > MOST_BITS) {
      throw new EvaluationException("a decimal has too many digits");
    }
    return x.multiply(y);
  }

  public static Value divide(Value a, Value b) {
    return combine(
        a,
        divisor(b),
        (x, y) -> y == -1 ? Math.negateExact(x) : x / y,
        (x, y) -> x.divide(y, quotientScale(x, y), RoundingMode.HALF_UP),
        (x, y) -> x / y);
  }

  public static Value remainder(Value a, Value b) {
    return combine(
        a,
        divisor(b),
        (x, y) -> x % y,
        (x, y) -> x.remainder(y).setScale(Math.max(x.scale(), y.scale()), RoundingMode.UNNECESSARY),
        (x, y) -> x % y);
  }

  /** Rounds to some decimal places, keeping the type. */
  public static Value round(Value number, long places, RoundingMode mode) {
    int scale = (int) Math.max(-MOST_PLACES, Math.min(MOST_PLACES, places));
    if (number instanceof Value.Real real) {
      return Value.of(
          round(real.value(), scale, mode == RoundingMode.HALF_UP ? RoundingMode.HALF_EVEN : mode));
    }
    BigDecimal rounded = exact(number).setScale(scale, mode);
    return number instanceof Value.Int ? Value.of(rounded.longValueExact()) : Value.of(rounded);
  }

  /** As MySQL does it: the scaling is itself rounded, so 0.575 to two places is 0.57. */
  private static double round(double number, int places, RoundingMode mode) {
    double unit = Math.pow(10, Math.abs(places));
    double scaled = places < 0 ? number / unit : number * unit;
    if (Double.isInfinite(unit) || Double.isInfinite(scaled)) {
      return places < 0 ? 0 : number;
    }
    double whole = new BigDecimal(scaled).setScale(0, mode).doubleValue();
    return places < 0 ? whole * unit : whole / unit;
  }

  public static Value within(Value number, Value limit) {
    boolean isLeastInteger =
        number instanceof Value.Int && exact(number).negate().compareTo(exact(limit)) == 0;
    if (exact(number).abs().compareTo(exact(limit)) >= 0 && !isLeastInteger) {
      throw new EvaluationException(number + " is out of range for the type that it is cast to");
    }
    return number;
  }

  public static BigDecimal exact(Value value) {
    if (value instanceof Value.Numeric number) {
      return number.exact();
    }
    throw new EvaluationException("\"" + value + "\" is not a number");
  }

  public static long whole(Value value) {
    if (value instanceof Value.Int whole) {
      return whole.value();
    }
    BigInteger rounded = exact(round(value, 0, RoundingMode.HALF_UP)).toBigInteger();
    if (rounded.bitLength() >= Long.SIZE) {
      throw EvaluationException.unsupported(
          "an integer that is out of range for 64 bits with a sign");
    }
    return rounded.longValue();
  }

  public static double real(Value value) {
    return value instanceof Value.Real real ? real.value() : exact(value).doubleValue();
  }

  public static Value divisor(Value value) {
    if (value instanceof Value.Int whole ? whole.value() == 0 : exact(value).signum() == 0) {
      throw new EvaluationException("division by zero");
    }
    return value;
  }

  private static Value combine(
      Value a,
      Value b,
      LongBinaryOperator integers,
      BinaryOperator<BigDecimal> decimals,
      DoubleBinaryOperator floats) {
    if (a instanceof Value.Int x && b instanceof Value.Int y) {
      try {
        return Value.of(integers.applyAsLong(x.value(), y.value()));
      } catch (ArithmeticException e) {
        throw new EvaluationException("an integer is out of range");
      }
    }
    if (a instanceof Value.Real || b instanceof Value.Real) {
      double result = floats.applyAsDouble(real(a), real(b));
      return Infinities.has(a) || Infinities.has(b) ? new Value.Real(result) : Value.of(result);
    }
    return Value.of(decimals.apply(exact(a), exact(b)));
  }

  /**
   * PostgreSQL gives a quotient at least sixteen significant digits, estimated from the leading
   * digits of the operands in base 10,000, and no fewer places than either operand has.
   */
  private static int quotientScale(BigDecimal x, BigDecimal y) {
    int weight = weight(x) - weight(y) - (leading(x) <= leading(y) ? 1 : 0);
    return Math.min(MOST_PLACES, Math.max(16 - 4 * weight, Math.max(x.scale(), y.scale())));
  }

  static int weight(BigDecimal x) {
    return x.signum() == 0 ? 0 : Math.floorDiv(x.precision() - x.scale() - 1, 4);
  }

  private static int leading(BigDecimal x) {
    return x.abs().movePointLeft(4 * weight(x)).intValue();
  }

  /** A very large or very small float is written with an exponent. */
  public static String text(Value.Real number) {
    BigDecimal digits = shortest(number.value());
    int exponent = digits.precision() - digits.scale() - 1;
    return exponent >= -4 && exponent < 15
        ? digits.toPlainString()
        : String.format(
            Locale.ROOT,
            "%se%+03d",
            digits.movePointLeft(exponent).stripTrailingZeros().toPlainString(),
            exponent);
  }

  /** The fewest digits that are read back as the same float. Java 17 sometimes shows one more. */
  public static BigDecimal shortest(double number) {
    return shortest(number, 15, digits -> digits.doubleValue() == number);
  }

  public static BigDecimal shortest(float number) {
    return shortest(number, 6, digits -> digits.floatValue() == number);
  }

  private static BigDecimal shortest(double number, int digits, Predicate<BigDecimal> readsBack) {
    BigDecimal rounded = new BigDecimal(number, new MathContext(digits, RoundingMode.HALF_EVEN));
    return readsBack.test(rounded)
        ? rounded.stripTrailingZeros()
        : shortest(number, digits + 1, readsBack);
  }
}
