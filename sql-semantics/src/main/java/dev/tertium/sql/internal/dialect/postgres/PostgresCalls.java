package dev.tertium.sql.internal.dialect.postgres;

import dev.tertium.sql.internal.dialect.Call;
import dev.tertium.sql.internal.dialect.ChoiceCalls;
import dev.tertium.sql.internal.dialect.FunctionTable;
import dev.tertium.sql.internal.function.Arithmetic;
import dev.tertium.sql.internal.function.DateFunction;
import dev.tertium.sql.internal.function.DecimalFunction;
import dev.tertium.sql.internal.parse.Rejection;
import dev.tertium.sql.internal.scalar.Dates;
import dev.tertium.sql.internal.typing.TypeGuess;
import dev.tertium.sql.internal.typing.Typed;
import dev.tertium.sql.schema.Domain;
import dev.tertium.sql.value.SqlType;
import io.vavr.collection.Vector;
import java.util.function.BiFunction;
import java.util.function.Function;

/** The functions and operators that only PostgreSQL has, or that it types in its own way. */
final class PostgresCalls {
  private PostgresCalls() {}

  static void define(FunctionTable table) {
    table
        .refine(
            "abs",
            (call, standard) ->
                standard.apply(call.exactly(1).on(call.all().map(it -> untypedAsFloat(call, it)))))
        .refine(
            "round trunc truncate floor ceil ceiling",
            (call, standard) -> standard.apply(fractional(call)))
        .refine(
            "sign",
            (call, standard) ->
                call.to(standard.apply(fractional(call)), fractional(call).get(0).type()))
        .refine("power pow", onDecimals(call -> call.as(DecimalFunction.DECIMAL_POWER)))
        .refine("sqrt", onDecimals(call -> call.as(DecimalFunction.DECIMAL_SQRT)))
        .refine("exp", onDecimals(call -> call.as(DecimalFunction.DECIMAL_EXP)))
        .refine("ln", onDecimals(call -> call.as(DecimalFunction.DECIMAL_LN)))
        .refine(
            "log10",
            onDecimals(call -> logarithm(call.on(call.exactly(1).all().prepend(Typed.of(10))))))
        .define("^", 2, call -> call.profile().call("power", call.all()))
        .define("log", 1, 2, PostgresCalls::logarithm)
        .define(
            "div",
            2,
            call ->
                Typed.call(
                    Arithmetic.DIVIDE_TO_PLACES,
                    call.get(0, SqlType.DECIMAL),
                    call.get(1, SqlType.DECIMAL),
                    Typed.of(0)))
        .define("scale", DecimalFunction.SCALE)
        .define("nullif", 2, PostgresCalls::nullIf)
        .refine(
            "||", (call, standard) -> standard.apply(call.has(SqlType.TEXT) ? asTexts(call) : call))
        .define("to_date", 2, PostgresCalls::toDate)
        .refine("substr substring", PostgresCalls::substring)
        .refine("extract", PostgresCalls::extract);
  }

  /** There are roundings of decimals and doubles only, so an integer or a real is converted. */
  private static Call fractional(Call call) {
    Typed first = call.between(1, 2).get(0);
    Typed number =
        call.profile()
            .coercions
            .number(call.all().size() == 1 ? untypedAsFloat(call, first) : first);
    SqlType wider = call.all().size() == 2 ? SqlType.DECIMAL : SqlType.FLOAT;
    return call.on(
        call.all()
            .update(
                0,
                number.type() == SqlType.INTEGER
                    ? call.to(number, wider)
                    : number.shape().isSingle() ? Typed.of(number.term()) : number));
  }

  /** Of the overloads of a function on numbers, a quoted literal takes that on doubles. */
  private static Typed untypedAsFloat(Call call, Typed value) {
    return call.profile().coercions.adapts(value) ? call.to(value, SqlType.FLOAT) : value;
  }

  /** A function that is computed on floats, unless it has decimals and no float. */
  private static BiFunction<Call, Function<Call, Typed>, Typed> onDecimals(
      Function<Call, Typed> exact) {
    return (call, onFloats) ->
        (call.has(SqlType.DECIMAL) && !call.has(SqlType.FLOAT) ? exact : onFloats).apply(call);
  }

  private static Typed logarithm(Call call) {
    return call.all().size() == 2
        ? call.as(DecimalFunction.DECIMAL_LOG)
        : call.apply("log10", call.get(0));
  }

  /** The first argument comes in the type in which it is compared. */
  private static Typed nullIf(Call call) {
    Typed first = call.get(0);
    if (call.get(1).type().isNumeric()) {
      return ChoiceCalls.nullIf(
          call, call.get(0, call.profile().coercions.common(call.all()).type()));
    }
    boolean isVarying =
        !first.shape().differsFromText() && first.shape().domain().size().isDefined();
    if ((isVarying || call.profile().coercions.adapts(first))
        && call.get(1).shape().differsFromText()) {
      throw Rejection.unsupported("NULLIF of a literal or a VARCHAR, and a CHAR or citext");
    }
    boolean besideText =
        call.get(1).shape().domain().equals(Domain.of(SqlType.TEXT))
            && !call.profile().coercions.adapts(call.get(1));
    return ChoiceCalls.nullIf(
        call,
        first.shape().differsFromText() && besideText
            ? call.profile()
                .written(
                    "CAST($1 AS TEXT)",
                    Vector.of(first),
                    call.profile().casts.explicit(first, Domain.of(SqlType.TEXT)))
            : first);
  }

  /** One operand of {@code ||} may have any type, if the other is a text. */
  private static Call asTexts(Call call) {
    call.all().forEach(part -> TypeGuess.use(part, Domain.of(SqlType.TEXT)));
    return call.on(call.all().map(part -> call.convert(part, SqlType.TEXT)));
  }

  private static Typed substring(Call call, Function<Call, Typed> standard) {
    if (call.between(2, 3).all().tail().forAll(it -> it.type() == SqlType.TEXT)) {
      throw Rejection.unsupported("a substring by a regular expression");
    }
    return standard.apply(call);
  }

  private static Typed extract(Call call, Function<Call, Typed> standard) {
    boolean ofWeek = call.exactly(2).word(0).equalsIgnoreCase("week");
    Typed field = ofWeek ? Typed.of(DateFunction.ISO_WEEK.name()) : call.get(0);
    return call.to(standard.apply(call.on(call.all().update(0, field))), SqlType.DECIMAL);
  }

  /** (text, layout), for a layout of a year, a month and a day. */
  private static Typed toDate(Call call) {
    if (!Dates.isDayLayout(call.word(1))) {
      throw Rejection.unsupported("to_date with this layout");
    }
    return call.as(DateFunction.TO_DATE);
  }
}
