package dev.tertium.sql.internal.bind;

import dev.tertium.sql.internal.function.Arithmetic;
import dev.tertium.sql.internal.function.Builtin;
import dev.tertium.sql.internal.function.SqliteFunction;
import dev.tertium.sql.internal.parse.Rejection;
import dev.tertium.sql.internal.scalar.Numbers;
import dev.tertium.sql.value.SqlType;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;

/** The numeric functions whose types depend on their arguments or on the dialect. */
record NumberCalls(ExpressionBinder expressions) {
  Option<Typed> call(Arguments arguments) {
    Binder binder = expressions.binder;
    return switch (arguments.function()) {
      case "round" -> Option.of(toPlaces(Arithmetic.ROUND, arguments.between(1, 2)));
      case "trunc", "truncate" -> Option.of(toPlaces(Arithmetic.TRUNCATE, arguments.between(1, 2)));
      case "floor" -> Option.of(toWhole(Arithmetic.FLOOR, arguments.exactly(1).get(0)));
      case "ceil", "ceiling" -> Option.of(toWhole(Arithmetic.CEILING, arguments.exactly(1).get(0)));
      case "sign" -> Option.of(sign(operand(arguments.exactly(1).get(0), SqlType.FLOAT)));
      case "div" -> Option.when(isStandard(), () -> quotient(arguments.exactly(2)));
      case "pi" -> Option.of(Typed.of(Value.of(Math.PI))).peek(pi -> arguments.exactly(0));
      case "power", "pow" -> Option.of(inexact(Arithmetic.POWER, arguments));
      case "sqrt" -> Option.of(inexact(Arithmetic.SQRT, arguments));
      case "exp" -> Option.of(inexact(Arithmetic.EXP, arguments));
      case "ln" -> Option.of(inexact(Arithmetic.LN, arguments));
      case "log10" -> Option.of(inexact(Arithmetic.LOG10, arguments));
      case "log" ->
          Option.when(
              isStandard() && arguments.all().size() == 1,
              () -> inexact(Arithmetic.LOG10, arguments));
      case "mod" ->
          Option.of(binder.operators.remainder(arguments.exactly(2).get(0), arguments.get(1)));
      default -> Option.none();
    };
  }

  /** {@code &} and {@code |}, whose result has no sign in MySQL; and SQLite's shifts. */
  Typed bitwise(String symbol, Typed left, Typed right) {
    Binder binder = expressions.binder;
    Builtin function =
        switch (symbol) {
          case "&" -> Arithmetic.BITWISE_AND;
          case "|" -> Arithmetic.BITWISE_OR;
          case "<<" -> SqliteFunction.SHIFT_LEFT;
          default -> SqliteFunction.SHIFT_RIGHT;
        };
    if (!binder.switches.isDynamic()
        && (function instanceof SqliteFunction
            || left.type() == SqlType.TEXT
            || right.type() == SqlType.TEXT)) {
      throw Rejection.unsupported("the operator " + symbol + " on these values");
    }
    Typed bits = Arguments.apply(function, binder.coercions, left, right);
    if (isStandard()) {
      return bits.withShape(binder.coercions.common(Vector.of(left, right, Typed.of(0))));
    }
    return binder.switches.isLenient()
        ? binder.casts.unsigned(bits)
        : bits.withShape(Shape.bigInteger());
  }

  /** In MySQL {@code ^} is an operation on bits. */
  Typed caret(Typed base, Typed exponent) {
    if (!isStandard()) {
      throw Rejection.unsupported("the operator ^");
    }
    return inexact(Arithmetic.POWER, new Arguments("^", Vector.of(base, exponent)));
  }

  /** These are computed on floats. Of decimals PostgreSQL gives a decimal: here, of 15 digits. */
  Typed inexact(Arithmetic function, Arguments arguments) {
    Coercions coercions = expressions.binder.coercions;
    Typed result = arguments.applyTo(function, coercions);
    Seq<SqlType> types = arguments.all().map(Typed::type);
    return isStandard() && types.contains(SqlType.DECIMAL) && !types.contains(SqlType.FLOAT)
        ? coercions.casts().convert(result, SqlType.DECIMAL)
        : result;
  }

  private Typed sign(Typed number) {
    Typed sign = Typed.call(Arithmetic.SIGN, number);
    return isStandard() ? expressions.binder.coercions.to(sign, number.type()) : sign;
  }

  /** The whole part of an exact quotient. */
  private Typed quotient(Arguments arguments) {
    Seq<Typed> both =
        arguments.all().map(value -> expressions.binder.coercions.to(value, SqlType.DECIMAL));
    return Typed.call(Arithmetic.DIVIDE_TO_PLACES, both.get(0), both.get(1), Typed.of(0));
  }

  private boolean isStandard() {
    return expressions.binder.switches.isStandard();
  }

  private Typed toPlaces(Arithmetic function, Arguments arguments) {
    Coercions coercions = expressions.binder.coercions;
    Typed number =
        operand(
            arguments.get(0), arguments.optional(1).isDefined() ? SqlType.DECIMAL : SqlType.FLOAT);
    Typed places = coercions.to(arguments.optional(1).getOrElse(Typed.of(0)), SqlType.INTEGER);
    Typed result = Typed.call(function, number, places);
    if (result.type() != SqlType.DECIMAL) {
      return result.withShape(number.shape());
    }
    Option<Integer> scale =
        places
            .constant()
            .filter(Value::isNotNull)
            .map(count -> (int) Math.max(0, Math.min(Numbers.whole(count), Short.MAX_VALUE)));
    return result.withShape(Shape.decimal(scale, scale.getOrElse(0)));
  }

  private Typed toWhole(Arithmetic function, Typed value) {
    Typed result = Typed.call(function, operand(value, SqlType.FLOAT));
    if (value.shape().isUnsigned()) {
      return result.withShape(value.shape());
    }
    return result.type() == SqlType.DECIMAL
        ? result.withShape(Shape.decimal(Option.of(0), 0))
        : result;
  }

  /** PostgreSQL has these functions for decimals and floats only, so it converts an integer. */
  private Typed operand(Typed value, SqlType inPlaceOfInteger) {
    Coercions coercions = expressions.binder.coercions;
    Typed number = coercions.number(value);
    return number.type() == SqlType.INTEGER && isStandard()
        ? coercions.to(number, inPlaceOfInteger)
        : number;
  }
}
