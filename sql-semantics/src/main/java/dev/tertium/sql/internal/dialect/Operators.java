package dev.tertium.sql.internal.dialect;

import dev.tertium.sql.internal.function.Arithmetic;
import dev.tertium.sql.internal.function.Builtin;
import dev.tertium.sql.internal.function.Conversion;
import dev.tertium.sql.internal.function.DateFunction;
import dev.tertium.sql.internal.function.TextFunction;
import dev.tertium.sql.internal.parse.Rejection;
import dev.tertium.sql.internal.typing.Shape;
import dev.tertium.sql.internal.typing.Typed;
import dev.tertium.sql.schema.StandIn;
import dev.tertium.sql.value.SqlType;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.util.function.BinaryOperator;

/** The arithmetic operators and {@code ||}: which function each is, and the shape of its result. */
public final class Operators {
  /** The name of the operator DIV, which is not that of a function. */
  public static final String WHOLE_QUOTIENT = "//";

  private Operators() {}

  static void define(FunctionTable table) {
    table
        .define("+", 1, 2, call -> call.all().size() == 1 ? call.get(0) : add(call))
        .define("-", 1, 2, call -> call.all().size() == 1 ? negate(call) : subtract(call))
        .define("*", 2, Operators::multiply)
        .define("/", 2, Operators::divide)
        .define(WHOLE_QUOTIENT, 2, Operators::divideWhole)
        .define("% mod", 2, Operators::remainder)
        .define("&", 2, call -> bitwise(Arithmetic.BITWISE_AND, call))
        .define("|", 2, call -> bitwise(Arithmetic.BITWISE_OR, call))
        .define("||", TextFunction.CONCAT);
  }

  private static Typed add(Call call) {
    Typed a = call.get(0);
    Typed b = call.get(1);
    if (call.profile().coercions.adapts(b)
        && (a.type() == SqlType.TIMESTAMP || a.type() == SqlType.INTERVAL)) {
      return addInterval(call, a, call.to(b, SqlType.INTERVAL));
    }
    if (call.has(SqlType.INTERVAL)) {
      return a.type() == SqlType.INTERVAL ? addInterval(call, b, a) : addInterval(call, a, b);
    }
    if (call.has(SqlType.DATE) && countsDays(call)) {
      return (a.type() == SqlType.DATE ? call : call.on(call.all().reverse()))
          .as(DateFunction.ADD_DAYS);
    }
    return numeric(Arithmetic.ADD, call, Math::max);
  }

  private static Typed subtract(Call call) {
    Typed b = call.get(1);
    boolean onDates = call.get(0).type().isTemporal() && countsDays(call);
    if (b.type() == SqlType.INTERVAL || (onDates && b.type().isNumeric())) {
      return call.apply("+", call.get(0), call.apply("-", b));
    }
    if (onDates) {
      Call both = call.on(call.profile().coercions.merged(call.all()));
      return both.as(
          both.has(SqlType.DATE) ? DateFunction.DAYS_BETWEEN : DateFunction.TIME_BETWEEN);
    }
    return numeric(Arithmetic.SUBTRACT, call, Math::max);
  }

  /** Where types are weak, a date in arithmetic is the number that its digits spell. */
  private static boolean countsDays(Call call) {
    return !call.profile().follows(Convention.WEAK_TYPING);
  }

  private static Typed addInterval(Call call, Typed value, Typed interval) {
    return call.apply(
        value.type() == SqlType.INTERVAL ? DateFunction.ADD_INTERVALS : DateFunction.ADD_INTERVAL,
        value,
        interval);
  }

  private static Typed multiply(Call call) {
    if (!call.has(SqlType.INTERVAL)) {
      return numeric(Arithmetic.MULTIPLY, call, Integer::sum);
    }
    int span = call.get(0).type() == SqlType.INTERVAL ? 0 : 1;
    return Typed.call(
        DateFunction.SCALE_INTERVAL,
        call.get(span),
        call.convert(call.number(1 - span), SqlType.DECIMAL));
  }

  private static Typed negate(Call call) {
    if (call.has(SqlType.INTERVAL)) {
      return call.apply("*", call.get(0), Typed.of(-1));
    }
    Typed number = call.number(0);
    return Typed.call(Arithmetic.NEGATE, number).withShape(number.shape().plain());
  }

  private static Typed divide(Call call) {
    if (call.get(0).type() == SqlType.INTERVAL) {
      throw Rejection.unsupported("dividing an interval");
    }
    Seq<Typed> both = numbers(call);
    Typed quotient = Typed.call(Arithmetic.DIVIDE, both.get(0), divisor(call, both.get(1)));
    return quotient.type() == SqlType.DECIMAL ? quotient : inTypeOf(both, quotient, call);
  }

  /** The operator DIV. */
  private static Typed divideWhole(Call call) {
    Typed quotient = divide(call);
    return quotient.type() == SqlType.INTEGER
        ? quotient
        : call.convert(Typed.call(Arithmetic.TRUNCATE, quotient, Typed.of(0)), SqlType.INTEGER);
  }

  private static Typed remainder(Call call) {
    Seq<Typed> both = numbers(call);
    return Typed.call(Arithmetic.REMAINDER, both.get(0), divisor(call, both.get(1)))
        .withShape(
            both.head().type() == SqlType.FLOAT ? Shape.of(SqlType.FLOAT) : both.head().shape());
  }

  private static Typed bitwise(Builtin function, Call call) {
    if (call.has(SqlType.TEXT)) {
      throw Rejection.unsupported("the operator " + call.function() + " on texts");
    }
    return call.as(function)
        .withShape(call.profile().coercions.common(call.all().append(Typed.of(0))));
  }

  /** A divisor, which is made NULL in place of zero where that raises no error. */
  public static Typed divisor(Call call, Typed value) {
    return call.profile().follows(Convention.NULL_FOR_ZERO_DIVISOR)
        ? Typed.call(Arithmetic.NONZERO, value)
        : value;
  }

  private static Typed numeric(Arithmetic function, Call call, BinaryOperator<Integer> places) {
    Seq<Typed> both = numbers(call);
    Typed result = Typed.call(function, both.get(0), both.get(1));
    if (result.type() != SqlType.DECIMAL) {
      return inTypeOf(both, result, call);
    }
    Shape x = call.number(0).shape();
    Shape y = call.number(1).shape();
    return result.withShape(
        Shape.decimal(
            x.scale().flatMap(p -> y.scale().map(q -> places.apply(p, q))),
            places.apply(x.carried(), y.carried())));
  }

  /** Two floats of single precision give another, unless the engine computes in doubles. */
  private static Typed inTypeOf(Seq<Typed> operands, Typed result, Call call) {
    if (result.type() != SqlType.FLOAT) {
      return result.withShape(operands.head().shape());
    }
    Coercions coercions = call.profile().coercions;
    return !call.profile().follows(Convention.DOUBLE_ARITHMETIC)
            && call.all().forAll(it -> it.shape().isSingle() || coercions.adapts(it))
        ? call.profile()
            .written(
                "CAST($1 AS REAL)",
                Vector.of(result),
                Typed.call(Conversion.TO_SINGLE, result).withShape(Shape.SINGLE))
        : result;
  }

  /** Both operands as numbers of one type. In arithmetic a float wins even in a dynamic dialect. */
  public static Seq<Typed> numbers(Call call) {
    Coercions coercions = call.profile().coercions;
    Seq<Typed> both = call.all().map(coercions::number);
    both.forEach(it -> it.shape().require(StandIn.Likeness.ORDER, "computing with"));
    return both.exists(value -> value.type() == SqlType.FLOAT)
        ? both.map(value -> coercions.to(value, SqlType.FLOAT))
        : coercions.merged(both);
  }
}
