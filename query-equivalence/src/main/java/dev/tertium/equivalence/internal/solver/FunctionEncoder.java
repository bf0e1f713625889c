package dev.tertium.equivalence.internal.solver;

import com.microsoft.z3.ArithExpr;
import com.microsoft.z3.BoolExpr;
import com.microsoft.z3.IntNum;
import com.microsoft.z3.RatNum;
import dev.tertium.sql.core.Comparison;
import dev.tertium.sql.core.ScalarFunction;
import dev.tertium.sql.internal.function.Builtin;
import dev.tertium.sql.internal.function.Exact;
import dev.tertium.sql.internal.scalar.Numbers;
import dev.tertium.sql.value.SqlType;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Seq;
import io.vavr.control.Option;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.LocalDate;

/** Constants, and the {@link Exact} meanings of the function table, as Z3's arithmetic. */
public record FunctionEncoder(Z3Terms f) {
  /** Rounding to more places than this is left uninterpreted. */
  private static final int MOST_PLACES = 40;

  /** How much arithmetic the solver is given. */
  public enum Theory {
    /** Products and quotients have a constant operand. */
    LINEAR,
    /** They need not. */
    NONLINEAR
  }

  /** An argument of a call, with its value if it is a constant. */
  public record Argument(SqlType type, Option<Value> constant, ArithExpr<?> code) {
    /** A month has no fixed length, so an interval must be seen to have none. */
    private boolean isNumber() {
      return type != SqlType.INTERVAL
          || constant.exists(it -> it instanceof Value.Interval span && span.months() == 0);
    }
  }

  /** The number for a constant, in the order of its type; none for a text. */
  public Option<ArithExpr<?>> constant(Value value) {
    if (value.isNull()) {
      return Option.of(f.zero);
    }
    return switch (value.type()) {
      case INTEGER, DECIMAL, FLOAT, UNKNOWN -> Option.of(number(Numbers.exact(value)));
      case BOOLEAN -> Option.of(value.equals(Value.TRUE) ? f.one : f.zero);
      case DATE -> Option.of(f.whole(((Value.Date) value).value().toEpochDay()));
      case TIMESTAMP ->
          Option.of(
              seconds(
                  Duration.between(
                      LocalDate.EPOCH.atStartOfDay(), ((Value.Timestamp) value).value())));
      case INTERVAL -> Option.of(seconds(((Value.Interval) value).length()));
      case TEXT -> Option.none();
    };
  }

  /** An integer of Z3's where that will do, and otherwise a real. */
  public ArithExpr<?> number(BigDecimal value) {
    BigDecimal plain = value.stripTrailingZeros();
    return plain.scale() <= 0 ? f.whole(plain.toBigInteger()) : f.real(plain);
  }

  /**
   * The result of a call where no argument is NULL, if the theory can say it. Floats count as
   * exact.
   */
  public Option<ArithExpr<?>> call(
      ScalarFunction function, SqlType result, Seq<Argument> arguments, Theory theory) {
    if (!(function instanceof Builtin builtin) || !arguments.forAll(Argument::isNumber)) {
      return Option.none();
    }
    Reading reading = new Reading(f, this, arguments, theory);
    return builtin
        .definition()
        .meaning(result)
        .flatMap(meaning -> meaning.tryIn(reading))
        .map(reading::term);
  }

  private ArithExpr<?> seconds(Duration time) {
    return number(BigDecimal.valueOf(time.getSeconds()).add(BigDecimal.valueOf(time.getNano(), 9)));
  }

  /**
   * A quotient is kept open, so that the floor of one of integers can be a division of integers.
   */
  private record Fraction(ArithExpr<?> above, ArithExpr<?> below) {}

  private record Reading(Z3Terms f, FunctionEncoder encoder, Seq<Argument> arguments, Theory theory)
      implements Exact.Rationals<Fraction> {
    @Override
    public Fraction argument(int position) {
      return whole(arguments.get(position).code());
    }

    @Override
    public Fraction number(BigDecimal value) {
      return whole(encoder.number(value));
    }

    @Override
    public Fraction powerOfTen(int position) {
      return number(
          arguments
              .get(position)
              .constant()
              .filter(Value::isNotNull)
              .map(Numbers::whole)
              .filter(places -> -MOST_PLACES <= places && places <= MOST_PLACES)
              .map(places -> BigDecimal.ONE.scaleByPowerOfTen(places.intValue()))
              .getOrElseThrow(Exact.Unreadable::new));
    }

    @Override
    public Fraction plus(Fraction a, Fraction b) {
      return whole(f.plus(term(a), term(b)));
    }

    @Override
    public Fraction times(Fraction a, Fraction b) {
      return new Fraction(product(a.above, b.above), product(a.below, b.below));
    }

    @Override
    public Fraction over(Fraction a, Fraction b) {
      if (b.above.equals(f.zero) || (theory == Theory.LINEAR && !isNumeral(b.above))) {
        throw new Exact.Unreadable();
      }
      return times(a, new Fraction(/* above= */ b.below, /* below= */ b.above));
    }

    /**
     * Z3 divides integers so that the remainder is not negative, which floors if the divisor is
     * positive.
     */
    @Override
    public Fraction floor(Fraction a) {
      if (a.below.equals(f.one) || !a.above.isInt() || !a.below.isInt()) {
        return whole(f.floor(term(a)));
      }
      return whole(
          f.choose(
              isNegative(a.below),
              f.over(f.minus(f.zero, a.above), f.minus(f.zero, a.below)),
              f.over(a.above, a.below)));
    }

    @Override
    public Fraction ifNegative(Fraction tested, Fraction then, Fraction otherwise) {
      BoolExpr negative =
          f.choose(
              isNegative(tested.below),
              f.compare(tested.above, Comparison.GREATER, f.zero),
              isNegative(tested.above));
      return whole(f.choose(negative, term(then), term(otherwise)));
    }

    ArithExpr<?> term(Fraction a) {
      return a.below.equals(f.one) ? a.above : f.over(f.real(a.above), a.below);
    }

    private Fraction whole(ArithExpr<?> term) {
      return new Fraction(term, f.one);
    }

    private ArithExpr<?> product(ArithExpr<?> a, ArithExpr<?> b) {
      if (a.equals(f.one) || b.equals(f.one)) {
        return a.equals(f.one) ? b : a;
      }
      if (theory == Theory.LINEAR && !isNumeral(a) && !isNumeral(b)) {
        throw new Exact.Unreadable();
      }
      return f.times(a, b);
    }

    private BoolExpr isNegative(ArithExpr<?> term) {
      return term instanceof IntNum numeral
          ? (numeral.getBigInteger().signum() < 0 ? f.yes : f.no)
          : f.compare(term, Comparison.LESS, f.zero);
    }

    private static boolean isNumeral(ArithExpr<?> term) {
      return term instanceof IntNum || term instanceof RatNum;
    }
  }
}
