package dev.tertium.sql.internal.bind;

import dev.tertium.sql.core.Nodes;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.function.Arithmetic;
import dev.tertium.sql.internal.function.Builtin;
import dev.tertium.sql.internal.function.DateFunction;
import dev.tertium.sql.internal.function.MySqlFunction;
import dev.tertium.sql.internal.function.SqliteFunction;
import dev.tertium.sql.internal.function.TextFunction;
import dev.tertium.sql.internal.parse.Rejection;
import dev.tertium.sql.schema.Domain;
import dev.tertium.sql.value.SqlType;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.time.Duration;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;

/** The arithmetic operators and {@code ||}: which function each is, and the shape of its result. */
record Operators(Switches switches, Coercions coercions) {
  /** MySQL's div_precision_increment. */
  private static final int EXTRA_PLACES = 4;

  /** MySQL computes with decimals in words of nine digits. */
  private static final int WORD = 9;

  Typed add(Typed a, Typed b) {
    if (coercions.adapts(b) && (a.type() == SqlType.TIMESTAMP || a.type() == SqlType.INTERVAL)) {
      return addInterval(a, coercions.to(b, SqlType.INTERVAL));
    }
    if (a.type() == SqlType.INTERVAL || b.type() == SqlType.INTERVAL) {
      return a.type() == SqlType.INTERVAL ? addInterval(b, a) : addInterval(a, b);
    }
    if ((a.type() == SqlType.DATE || b.type() == SqlType.DATE) && !switches.booleansAreNumbers()) {
      return a.type() == SqlType.DATE ? addDays(a, b) : addDays(b, a);
    }
    return numeric(Arithmetic.ADD, a, b, Math::max);
  }

  Typed subtract(Typed a, Typed b) {
    boolean onDates = a.type().isTemporal() && !switches.booleansAreNumbers();
    if (b.type() == SqlType.INTERVAL || (onDates && b.type().isNumeric())) {
      return add(a, negate(b));
    }
    if (onDates) {
      Seq<Typed> both = coercions.merged(Vector.of(a, b));
      Builtin difference =
          both.head().type() == SqlType.DATE
              ? DateFunction.DAYS_BETWEEN
              : DateFunction.TIME_BETWEEN;
      return Typed.call(difference, both.get(0), both.get(1));
    }
    return numeric(Arithmetic.SUBTRACT, a, b, Math::max);
  }

  Typed multiply(Typed a, Typed b) {
    if (a.type() == SqlType.INTERVAL) {
      return Typed.call(
          DateFunction.SCALE_INTERVAL,
          a,
          coercions.casts().convert(coercions.number(b), SqlType.DECIMAL));
    }
    return b.type() == SqlType.INTERVAL
        ? multiply(b, a)
        : numeric(Arithmetic.MULTIPLY, a, b, Integer::sum);
  }

  Typed negate(Typed value) {
    if (value.type() == SqlType.INTERVAL) {
      return multiply(value, Typed.of(-1));
    }
    Typed number = coercions.number(value);
    return Typed.call(Arithmetic.NEGATE, number).withShape(number.shape().plain());
  }

  Typed divide(Typed a, Typed b) {
    if (a.type() == SqlType.INTERVAL) {
      throw Rejection.unsupported("dividing an interval");
    }
    Seq<Typed> both = numbers(a, b);
    if (switches.division() == Switches.Division.DECIMAL && both.head().type() != SqlType.FLOAT) {
      return divideToPlaces(coercions.number(a), coercions.number(b));
    }
    Typed quotient = Typed.call(Arithmetic.DIVIDE, both.get(0), divisor(both.get(1)));
    return quotient.type() == SqlType.INTEGER ? quotient.withShape(both.head().shape()) : quotient;
  }

  /** MySQL's DIV. It is unsigned if either operand is, whatever the type of the other. */
  Typed divideWhole(Typed a, Typed b) {
    Seq<Typed> both = numbers(a, b);
    Typed quotient = Typed.call(Arithmetic.DIVIDE, both.get(0), divisor(both.get(1)));
    Typed whole =
        quotient.type() == SqlType.INTEGER
            ? quotient
            : coercions
                .casts()
                .convert(Typed.call(Arithmetic.TRUNCATE, quotient, Typed.of(0)), SqlType.INTEGER);
    return a.shape().isUnsigned() || b.shape().isUnsigned()
        ? checkedUnsigned(whole, whole.shape())
        : whole;
  }

  Typed remainder(Typed a, Typed b) {
    Seq<Typed> both = numbers(a, b);
    if (switches.isDynamic() && both.head().type() != SqlType.INTEGER) {
      return Typed.call(SqliteFunction.WHOLE_REMAINDER, both.get(0), both.get(1));
    }
    return Typed.call(Arithmetic.REMAINDER, both.get(0), divisor(both.get(1)))
        .withShape(
            a.shape().isUnsigned() && b.type() == SqlType.INTEGER
                ? a.shape()
                : both.head().shape());
  }

  /** One operand may have any type, if the other is a text. */
  Typed concat(Typed a, Typed b) {
    Vector.of(a, b).forEach(part -> Guess.use(part, Domain.of(SqlType.TEXT)));
    boolean anyType =
        switches.coercion() != Switches.Coercion.NONE
            && (a.type() == SqlType.TEXT || b.type() == SqlType.TEXT);
    UnaryOperator<Typed> text =
        value ->
            anyType
                ? coercions.casts().convert(value, SqlType.TEXT)
                : coercions.to(value, SqlType.TEXT);
    return Typed.call(TextFunction.CONCAT, text.apply(a), text.apply(b));
  }

  Typed addDays(Typed date, Typed days) {
    return Typed.call(
        DateFunction.ADD_DAYS,
        coercions.to(date, SqlType.DATE),
        coercions.to(days, SqlType.INTEGER));
  }

  /** In MySQL a date stays a date when whole days or months are added to it. */
  private Typed addInterval(Typed value, Typed interval) {
    if (value.type() == SqlType.INTERVAL) {
      return Typed.call(DateFunction.ADD_INTERVALS, value, interval);
    }
    Typed sum =
        Typed.call(DateFunction.ADD_INTERVAL, coercions.to(value, SqlType.TIMESTAMP), interval);
    boolean isDate =
        value.type() == SqlType.DATE
            || value.constant().exists(text -> !text.toString().contains(":"));
    if (!isDate || !switches.booleansAreNumbers() || !isWholeDays(interval.term())) {
      return sum;
    }
    return interval.constant().getOrElse(Value.NULL) instanceof Value.Interval span
            && span.months() == 0
        ? addDays(value, Typed.of(span.time().toDays()))
        : coercions.to(sum, SqlType.DATE);
  }

  private static boolean isWholeDays(Term interval) {
    return Nodes.of(Term.Constant.class, interval)
        .forAll(
            constant ->
                !(constant.value() instanceof Value.Interval span)
                    || span.time().equals(Duration.ofDays(span.time().toDays())));
  }

  private Typed divideToPlaces(Typed a, Typed b) {
    int own = a.shape().carried() + b.shape().carried();
    int padded = wholeWords(a.shape().carried()) + wholeWords(b.shape().carried());
    int places = wholeWords(Math.max(padded, own + EXTRA_PLACES));
    Typed dividend = coercions.to(a, SqlType.DECIMAL);
    return Typed.call(
            Arithmetic.DIVIDE_TO_PLACES,
            dividend,
            divisor(coercions.to(b, SqlType.DECIMAL)),
            Typed.of(places))
        .withShape(Shape.decimal(Option.of(a.shape().scale().getOrElse(0) + EXTRA_PLACES), places));
  }

  private static int wholeWords(int digits) {
    return (digits + WORD - 1) / WORD * WORD;
  }

  private Typed divisor(Typed value) {
    return switches.zeroDivisor() == Switches.ZeroDivisor.NULL
        ? Typed.call(Arithmetic.NONZERO, value)
        : value;
  }

  private Typed numeric(Arithmetic function, Typed a, Typed b, BinaryOperator<Integer> places) {
    Seq<Typed> both = numbers(a, b);
    Typed result = Typed.call(function, both.get(0), both.get(1));
    if (Shape.areUnsigned(a.shape(), b.shape())) {
      return checkedUnsigned(result, both.head().shape());
    }
    if (result.type() != SqlType.DECIMAL) {
      return result.withShape(both.head().shape());
    }
    Shape x = coercions.number(a).shape();
    Shape y = coercions.number(b).shape();
    return result.withShape(
        Shape.decimal(
            x.scale().flatMap(p -> y.scale().map(q -> places.apply(p, q))),
            places.apply(x.carried(), y.carried())));
  }

  /** A result of MySQL's unsigned arithmetic, which is an error if it is negative. */
  private static Typed checkedUnsigned(Typed result, Shape shape) {
    return Typed.call(MySqlFunction.NATURAL, result).withShape(Shape.unsigned(shape.domain()));
  }

  /** Both operands as numbers of one type. In arithmetic a float wins even in a dynamic dialect. */
  private Seq<Typed> numbers(Typed a, Typed b) {
    Seq<Typed> both =
        Vector.of(a, b).map(value -> value.type().isNumeric() ? value : coercions.number(value));
    return both.exists(value -> value.type() == SqlType.FLOAT)
        ? both.map(value -> coercions.to(value, SqlType.FLOAT))
        : coercions.merged(both);
  }
}
