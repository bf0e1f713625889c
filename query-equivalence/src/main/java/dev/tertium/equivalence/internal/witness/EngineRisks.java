package dev.tertium.equivalence.internal.witness;

import dev.tertium.equivalence.internal.draft.PlainValues;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.ScalarFunction;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.function.Arithmetic;
import dev.tertium.sql.internal.function.Builtin;
import dev.tertium.sql.internal.function.Definition.Property;
import dev.tertium.sql.internal.scalar.Infinities;
import dev.tertium.sql.internal.scalar.Literals;
import dev.tertium.sql.internal.scalar.Numbers;
import dev.tertium.sql.value.EvaluationException;
import dev.tertium.sql.value.SqlType;
import dev.tertium.sql.value.Value;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.List;

/**
 * The calls on which a real engine might raise an error, or give another result.
 *
 * @param narrowest the fewest bits that an integer in the problem has
 * @param strict whether the call is part of a change of rows, where MySQL makes errors of warnings
 */
record EngineRisks(int narrowest, boolean strict) {
  /** Numbers that are this close without being equal may be so by rounding alone. */
  private static final double NOISE = 1e-8;

  private static final int SHORT_PLACES = 5;

  /** Raises an error if a call is one of them. */
  void inspect(Term.Apply apply, List<Value> arguments, Value result) {
    // Outside these years MySQL gives NULL, and PostgreSQL counts and writes years in another way.
    if (!PlainValues.liesInYears(result, 1)) {
      throw new EvaluationException("a date is out of range");
    }
    if (Builtin.is(apply.function(), Property.CASE_MAPPING)
        && changesBeyondAscii(arguments.get(0), result)) {
      throw new EvaluationException("the case of a letter depends on the locale");
    }
    if (strict && warns(apply.function(), arguments, result)) {
      throw new EvaluationException("in a change of rows, a warning is an error");
    }
    if (Builtin.is(apply.function(), Property.DIGITS_OF_TIME)) {
      if (result.isNotNull()
          && Literals.parse(arguments.get(0).toString(), SqlType.TIMESTAMP).isEmpty()) {
        throw new EvaluationException("a text that is compared with a date is none");
      }
    } else if (result instanceof Value.Int && apply.function() instanceof Builtin) {
      // The core has one integer type, so the narrowest that the operands could have is assumed.
      int width =
          apply.function() instanceof Arithmetic
                  && !apply.arguments().exists(Term.Constant.class::isInstance)
              ? narrowest
              : Integer.SIZE;
      for (int bits : new int[] {width, Integer.SIZE}) {
        if (exceeds(result, bits)
            && arguments.stream().noneMatch(argument -> exceeds(argument, bits))) {
          throw new EvaluationException("an integer may overflow");
        }
      }
    } else if (isFraction(result) && !Infinities.has(result)) {
      Value shortened =
          Value.of(
              Numbers.exact(result).setScale(SHORT_PLACES, RoundingMode.HALF_UP).doubleValue());
      if (Numbers.exact(result).doubleValue() != Numbers.exact(shortened).doubleValue()
          ? areNearlyEqual(result, shortened)
          : isLongNearMiss(result)) {
        throw new EvaluationException("a number is off by rounding");
      }
    }
  }

  /** 0.99999999999999999999: a decimal that is too close to a short one for a double to tell. */
  private static boolean isLongNearMiss(Value value) {
    return value instanceof Value.Decimal decimal
        && decimal.exact().stripTrailingZeros().scale() > SHORT_PLACES;
  }

  private static boolean exceeds(Value value, int bits) {
    return value instanceof Value.Int whole
        && BigInteger.valueOf(whole.value()).bitLength() >= bits;
  }

  private static boolean isFraction(Value value) {
    return value instanceof Value.Decimal || value instanceof Value.Real;
  }

  /** A column holds 0.1 in single precision, which surely differs from the constant 0.1. */
  static boolean isSingleBesideItsConstant(Condition.Holds test, List<Value> operands) {
    int constant = test.arguments().indexWhere(Term.Constant.class::isInstance);
    return constant >= 0
        && test.arguments().get(1 - constant) instanceof Term.Attribute
        && operands.get(1 - constant) instanceof Value.Real stored
        && stored.value() == (float) Numbers.real(operands.get(constant));
  }

  static boolean areNearlyEqual(Value a, Value b) {
    return (isFraction(a) || isFraction(b))
        && a instanceof Value.Numeric x
        && b instanceof Value.Numeric y
        && !x.equals(y)
        && Math.abs(x.exact().doubleValue() - y.exact().doubleValue()) < NOISE;
  }

  private static boolean changesBeyondAscii(Value before, Value after) {
    return !before
        .toString()
        .replaceAll("\\p{ASCII}", "")
        .equals(after.toString().replaceAll("\\p{ASCII}", ""));
  }

  private static boolean warns(ScalarFunction function, List<Value> arguments, Value result) {
    if (Builtin.is(function, Property.READS_PREFIX)) {
      return result.isNotNull()
          && !Literals.parse(arguments.get(0).toString(), SqlType.DECIMAL).contains(result);
    }
    return Builtin.is(function, Property.WARNS_OF_NULL)
        && result.isNull()
        && arguments.get(0).isNotNull();
  }
}
