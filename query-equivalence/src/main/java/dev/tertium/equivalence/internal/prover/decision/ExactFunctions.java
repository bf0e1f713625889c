package dev.tertium.equivalence.internal.prover.decision;

import com.microsoft.z3.ArithExpr;
import com.microsoft.z3.BoolExpr;
import com.microsoft.z3.Context;
import com.microsoft.z3.IntExpr;
import com.microsoft.z3.RealExpr;
import dev.tertium.equivalence.internal.prover.algebra.Expr;
import dev.tertium.equivalence.internal.prover.algebra.FunctionLabel;
import dev.tertium.sql.internal.function.Arithmetic;
import dev.tertium.sql.internal.function.Builtin;
import dev.tertium.sql.internal.function.Conversion;
import dev.tertium.sql.internal.function.DateFunction;
import dev.tertium.sql.value.SqlType;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Array;
import io.vavr.collection.Seq;
import io.vavr.control.Option;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * The built-in functions that are linear arithmetic. A date is its number of days since 1970, and a
 * timestamp its number of seconds.
 */
record ExactFunctions(Context z3) {
  private static final long SECONDS_A_DAY = Duration.ofDays(1).toSeconds();

  /** Rounding to more places than this is left uninterpreted. */
  private static final int MOST_PLACES = 40;

  Option<ArithExpr<?>> constant(Value value) {
    if (value instanceof Value.Numeric number) {
      return Option.of(number(number.exact()));
    }
    if (value instanceof Value.Date date) {
      return Option.of(z3.mkInt(date.value().toEpochDay()));
    }
    if (value instanceof Value.Timestamp moment) {
      java.time.Instant instant = moment.value().toInstant(java.time.ZoneOffset.UTC);
      return Option.of(
          number(
              BigDecimal.valueOf(instant.getEpochSecond())
                  .add(BigDecimal.valueOf(instant.getNano(), 9))));
    }
    return value.isNull() || value instanceof Value.Bool
        ? Option.of(z3.mkInt(value.equals(Value.TRUE) ? 1 : 0))
        : Option.none();
  }

  /** The result of a call on arguments that are not NULL. */
  Option<ArithExpr<?>> of(FunctionLabel call, Seq<Expr> args, Function<Expr, ArithExpr<?>> encode) {
    if (!(call.function() instanceof Builtin function)
        || call.parameters().contains(SqlType.FLOAT)) {
      return Option.none();
    }
    ArithExpr<?> x = encode.apply(args.head());
    Option<BigDecimal> second =
        args.drop(1)
            .headOption()
            .filter(arg -> arg.label instanceof Value.Numeric)
            .map(arg -> ((Value.Numeric) arg.label).exact());
    if (function instanceof Arithmetic arithmetic) {
      return arithmetic(arithmetic, call, x, second, args.last());
    }
    if (function == DateFunction.ADD_DAYS || function == DateFunction.DAYS_BETWEEN) {
      ArithExpr<?> y = encode.apply(args.last());
      return Option.of(function == DateFunction.ADD_DAYS ? plus(x, y) : plus(x, negated(y)));
    }
    if (function == DateFunction.ADD_INTERVAL
        && args.last().label instanceof Value.Interval span
        && span.months() == 0
        && span.time().toNanosPart() == 0) {
      return Option.of(plus(x, z3.mkInt(span.time().toSeconds())));
    }
    if (function == DateFunction.YEAR
        || function == DateFunction.MONTH
        || function == DateFunction.DAY) {
      return Option.of(
          calendar(floor(x))
              .get(
                  Array.<Builtin>of(DateFunction.YEAR, DateFunction.MONTH, DateFunction.DAY)
                      .indexOf(function)));
    }
    if (function == Conversion.DATE_TO_TIMESTAMP) {
      return Option.of(times(x, z3.mkInt(SECONDS_A_DAY)));
    }
    if (function == Conversion.TIMESTAMP_TO_DATE) {
      return Option.of(floor(over(x, BigDecimal.valueOf(SECONDS_A_DAY))));
    }
    return Option.when(function == Conversion.TO_INTEGER, () -> rounded(x));
  }

  ArithExpr<?> number(BigDecimal value) {
    BigDecimal plain = value.stripTrailingZeros();
    return plain.scale() <= 0 ? z3.mkInt(plain.toPlainString()) : z3.mkReal(plain.toPlainString());
  }

  ArithExpr<?> choose(BoolExpr condition, ArithExpr<?> a, ArithExpr<?> b) {
    return a.isInt() == b.isInt()
        ? (ArithExpr<?>) z3.mkITE(condition, a, b)
        : choose(condition, real(a), real(b));
  }

  RealExpr real(ArithExpr<?> number) {
    return number instanceof IntExpr whole ? z3.mkInt2Real(whole) : (RealExpr) number;
  }

  ArithExpr<?> times(ArithExpr<?> a, ArithExpr<?> b) {
    return z3.mkMul(new ArithExpr<?>[] {a, b});
  }

  private Option<ArithExpr<?>> arithmetic(
      Arithmetic function,
      FunctionLabel call,
      ArithExpr<?> x,
      Option<BigDecimal> second,
      Expr last) {
    Option<BigDecimal> divisor = second.filter(number -> number.signum() != 0);
    Option<BigDecimal> unit =
        Option.of(last.label)
            .filter(
                label ->
                    label instanceof Value.Int places && Math.abs(places.value()) <= MOST_PLACES)
            .map(places -> BigDecimal.ONE.scaleByPowerOfTen((int) -((Value.Int) places).value()));
    return switch (function) {
      case FLOOR -> Option.of(floor(x));
      case CEILING -> Option.of(negated(floor(negated(x))));
      case ROUND -> unit.map(step -> times(rounded(over(x, step)), number(step)));
      case TRUNCATE -> unit.map(step -> times(truncated(over(x, step)), number(step)));
      case DIVIDE ->
          divisor.filter(any -> call.result() == SqlType.INTEGER).map(by -> truncated(over(x, by)));
      case REMAINDER ->
          divisor.map(by -> plus(x, times(truncated(over(x, by)), number(by.negate()))));
      case DIVIDE_TO_PLACES ->
          divisor.flatMap(
              by -> unit.map(step -> times(truncated(over(x, by.multiply(step))), number(step))));
      case CLAMP ->
          second.map(
              limit ->
                  choose(
                      z3.mkGt(x, number(limit)),
                      number(limit),
                      choose(z3.mkLt(x, number(limit.negate())), number(limit.negate()), x)));
      default -> Option.none();
    };
  }

  /** The year, month and day, by Howard Hinnant's civil_from_days, whose years begin in March. */
  private Seq<ArithExpr<?>> calendar(ArithExpr<?> days) {
    ArithExpr<?> shifted = plus(days, z3.mkInt(719_468));
    ArithExpr<?> era = quotient(shifted, 146_097);
    ArithExpr<?> ofEra = less(shifted, era, 146_097);
    ArithExpr<?> year =
        quotient(
            less(
                plus(less(ofEra, quotient(ofEra, 1460), 1), quotient(ofEra, 36_524)),
                quotient(ofEra, 146_096),
                1),
            365);
    ArithExpr<?> ofYear =
        plus(less(less(ofEra, year, 365), quotient(year, 4), 1), quotient(year, 100));
    ArithExpr<?> month = quotient(less(z3.mkInt(2), ofYear, -5), 153);
    ArithExpr<?> day =
        less(plus(ofYear, z3.mkInt(1)), quotient(less(z3.mkInt(2), month, -153), 5), 1);
    ArithExpr<?> wraps = choose(z3.mkGe(month, z3.mkInt(10)), z3.mkInt(1), z3.mkInt(0));
    return Array.of(
        plus(less(year, era, -400), wraps), less(plus(month, z3.mkInt(3)), wraps, 12), day);
  }

  /** a − n·b. */
  private ArithExpr<?> less(ArithExpr<?> a, ArithExpr<?> b, int n) {
    return plus(a, times(z3.mkInt(-n), b));
  }

  private ArithExpr<?> quotient(ArithExpr<?> whole, int by) {
    return z3.mkDiv(whole, z3.mkInt(by));
  }

  ArithExpr<?> plus(ArithExpr<?> a, ArithExpr<?> b) {
    return z3.mkAdd(new ArithExpr<?>[] {a, b});
  }

  private ArithExpr<?> negated(ArithExpr<?> x) {
    return z3.mkUnaryMinus(x);
  }

  private ArithExpr<?> over(ArithExpr<?> x, BigDecimal divisor) {
    return z3.mkDiv(real(x), real(number(divisor)));
  }

  private ArithExpr<?> floor(ArithExpr<?> x) {
    return x.isInt() ? x : z3.mkReal2Int(real(x));
  }

  private ArithExpr<?> truncated(ArithExpr<?> x) {
    return bySign(x, this::floor);
  }

  private ArithExpr<?> rounded(ArithExpr<?> x) {
    return bySign(x, size -> floor(plus(real(size), z3.mkReal(1, 2))));
  }

  private ArithExpr<?> bySign(ArithExpr<?> x, UnaryOperator<ArithExpr<?>> ofSize) {
    return choose(z3.mkGe(x, z3.mkInt(0)), ofSize.apply(x), negated(ofSize.apply(negated(x))));
  }
}
