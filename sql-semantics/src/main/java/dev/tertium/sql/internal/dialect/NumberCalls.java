package dev.tertium.sql.internal.dialect;

import dev.tertium.sql.internal.function.Arithmetic;
import dev.tertium.sql.internal.scalar.Numbers;
import dev.tertium.sql.internal.typing.Shape;
import dev.tertium.sql.internal.typing.Typed;
import dev.tertium.sql.value.SqlType;
import dev.tertium.sql.value.Value;
import io.vavr.control.Option;

/** The numeric functions whose types depend on their arguments. */
public final class NumberCalls {
  /** The name of the division in AVG, which an engine may round otherwise than {@code /}. */
  public static final String MEAN = "sum/count";

  private NumberCalls() {}

  static void define(FunctionTable table) {
    table
        .define("round", 1, 2, call -> toPlaces(Arithmetic.ROUND, call))
        .define("trunc truncate", 1, 2, call -> toPlaces(Arithmetic.TRUNCATE, call))
        .define("floor", 1, call -> toWhole(Arithmetic.FLOOR, call))
        .define("ceil ceiling", 1, call -> toWhole(Arithmetic.CEILING, call))
        .define("sign", 1, call -> Typed.call(Arithmetic.SIGN, call.number(0)))
        .define(MEAN, 2, call -> call.profile().call("/", call.all()))
        .define("pi", 0, call -> Typed.of(Value.of(Math.PI)));
  }

  private static Typed toPlaces(Arithmetic function, Call call) {
    Typed places = call.to(call.or(1, Typed.of(0)), SqlType.INTEGER);
    Typed result = Typed.call(function, call.number(0), places);
    if (result.type() != SqlType.DECIMAL) {
      return result.withShape(call.number(0).shape());
    }
    Option<Integer> scale =
        places
            .constant()
            .filter(Value::isNotNull)
            .map(count -> (int) Math.max(0, Math.min(Numbers.whole(count), Short.MAX_VALUE)));
    return result.withShape(Shape.decimal(scale, scale.getOrElse(0)));
  }

  private static Typed toWhole(Arithmetic function, Call call) {
    Typed result = Typed.call(function, call.number(0));
    return result.type() == SqlType.DECIMAL
        ? result.withShape(Shape.decimal(Option.of(0), 0))
        : result.type() == SqlType.INTEGER
            ? result.withShape(Shape.of(call.number(0).shape().plain().domain()))
            : result;
  }
}
