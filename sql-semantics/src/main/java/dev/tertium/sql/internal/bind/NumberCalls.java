package dev.tertium.sql.internal.bind;

import dev.tertium.sql.internal.function.Arithmetic;
import dev.tertium.sql.internal.function.Numbers;
import dev.tertium.sql.value.SqlType;
import dev.tertium.sql.value.Value;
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
      case "sign" ->
          Option.of(
              Typed.call(Arithmetic.SIGN, binder.coercions.number(arguments.exactly(1).get(0))));
      case "mod" ->
          Option.of(binder.operators.remainder(arguments.exactly(2).get(0), arguments.get(1)));
      default -> Option.none();
    };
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
    return result.type() == SqlType.DECIMAL
        ? result.withShape(Shape.decimal(Option.of(0), 0))
        : result;
  }

  /** PostgreSQL has these functions for decimals and floats only, so it converts an integer. */
  private Typed operand(Typed value, SqlType inPlaceOfInteger) {
    Coercions coercions = expressions.binder.coercions;
    Typed number = coercions.number(value);
    return number.type() == SqlType.INTEGER
            && expressions.binder.switches.coercion() == Switches.Coercion.STANDARD
        ? coercions.to(number, inPlaceOfInteger)
        : number;
  }
}
