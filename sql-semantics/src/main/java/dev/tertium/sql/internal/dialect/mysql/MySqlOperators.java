package dev.tertium.sql.internal.dialect.mysql;

import dev.tertium.sql.core.Comparison;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.dialect.Call;
import dev.tertium.sql.internal.dialect.FunctionTable;
import dev.tertium.sql.internal.dialect.NumberCalls;
import dev.tertium.sql.internal.dialect.Operators;
import dev.tertium.sql.internal.dialect.TextCalls;
import dev.tertium.sql.internal.function.Arithmetic;
import dev.tertium.sql.internal.function.DateFunction;
import dev.tertium.sql.internal.function.MySqlFunction;
import dev.tertium.sql.internal.function.TextFunction;
import dev.tertium.sql.internal.macro.Macros;
import dev.tertium.sql.internal.parse.Rejection;
import dev.tertium.sql.internal.typing.Encoding;
import dev.tertium.sql.internal.typing.Shape;
import dev.tertium.sql.internal.typing.StandIns;
import dev.tertium.sql.internal.typing.TypeName;
import dev.tertium.sql.internal.typing.Typed;
import dev.tertium.sql.value.SqlType;
import dev.tertium.sql.value.Value;
import io.vavr.collection.HashSet;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.time.Duration;
import java.util.function.Function;

/** The operators to which MySQL gives a meaning of its own. */
final class MySqlOperators {
  /** div_precision_increment. */
  static final int EXTRA_PLACES = 4;

  /** Decimals are computed in words of nine digits. */
  private static final int WORD = 9;

  private MySqlOperators() {}

  static void define(FunctionTable table) {
    table
        .refine("+", (call, standard) -> asMoment(call, standard.apply(call)))
        .refine("/", MySqlOperators::divide)
        .refine(Operators.WHOLE_QUOTIENT, MySqlOperators::onDecimals)
        .refine("+ - * / % mod", FixedFloats::keepingPlaces)
        .refine("- abs round truncate floor ceil ceiling", MySqlOperators::asDouble)
        .define(
            NumberCalls.MEAN,
            2,
            call -> divide(call, floats -> call.profile().call("/", call.all())))
        .refine("& |", MySqlOperators::onIntegers)
        .define("~", 2, MySqlOperators::matches)
        .define(
            "prefix_binary",
            1,
            call -> call.profile().casts.explicit(call.get(0), StandIns.of(Encoding.BYTES)));
  }

  /** A date stays a date when whole days or months are added to it, and a text stays a text. */
  private static Typed asMoment(Call call, Typed sum) {
    if (sum.type() != SqlType.TIMESTAMP || !call.has(SqlType.INTERVAL)) {
      return sum;
    }
    int side = call.get(0).type() == SqlType.INTERVAL ? 0 : 1;
    Typed moment = call.get(1 - side);
    Typed interval = call.get(side);
    if (moment.type() == SqlType.TEXT) {
      return asText(call, moment, interval).mixed();
    }
    boolean isDate =
        moment.type() == SqlType.DATE
            || (moment.type().isNumeric()
                && moment.constant().exists(digits -> digits.toString().length() <= 8));
    if (!isDate || !isWholeDays(interval.term())) {
      return sum;
    }
    return interval.constant().getOrElse(Value.NULL) instanceof Value.Interval span
            && span.months() == 0
        ? call.apply(DateFunction.ADD_DAYS, moment, Typed.of(span.time().toDays()))
        : call.to(sum, SqlType.DATE);
  }

  private static Typed asText(Call call, Typed text, Typed interval) {
    if (!interval.shape().scale().contains(0)) {
      throw Rejection.unsupported("adding a fraction of a second to a text");
    }
    Function<String, Typed> readAs =
        type ->
            call.to(
                call.apply(
                    "+",
                    call.profile()
                        .casts
                        .written(
                            text,
                            new TypeName(type, Vector.empty(), Vector.empty(), HashSet.empty())),
                    interval),
                SqlType.TEXT);
    Function<String, Condition> has =
        part ->
            Comparison.GREATER.on(
                Typed.call(TextFunction.POSITION, text, Typed.of(part)).term(), Typed.of(0).term());
    return text.constant()
        .filter(it -> !it.toString().contains("."))
        .fold(
            () ->
                call.choose(has.apply(":"), readAs.apply("datetime"), readAs.apply("date"))
                    .unless(
                        has.apply("."),
                        "adding to a text with a fraction of a second",
                        text,
                        interval),
            it -> readAs.apply(it.toString().contains(":") ? "datetime" : "date"));
  }

  private static boolean isWholeDays(Term interval) {
    Term term = Macros.opened(interval);
    return term instanceof Term.Constant constant
        ? !(constant.value() instanceof Value.Interval span)
            || span.time().equals(Duration.ofDays(span.time().toDays()))
        : !(term instanceof Term.Apply call)
            || call.arguments()
                .filter(it -> it.type() == SqlType.INTERVAL)
                .forAll(MySqlOperators::isWholeDays);
  }

  /** Four more places than the dividend has are shown, and some more are carried. */
  private static Typed divide(Call call, Function<Call, Typed> ofFloats) {
    if (call.has(SqlType.INTERVAL) || Operators.numbers(call).head().type() == SqlType.FLOAT) {
      return ofFloats.apply(call);
    }
    Shape a = call.number(0).shape();
    Shape b = call.number(1).shape();
    int padded = wholeWords(a.carried()) + wholeWords(b.carried());
    int places = wholeWords(Math.max(padded, a.carried() + b.carried() + EXTRA_PLACES));
    return Typed.call(
            Arithmetic.DIVIDE_TO_PLACES,
            call.to(call.number(0), SqlType.DECIMAL),
            Operators.divisor(call, call.to(call.number(1), SqlType.DECIMAL)),
            Typed.of(places))
        .withShape(Shape.decimal(Option.of(a.scale().getOrElse(0) + EXTRA_PLACES), places));
  }

  private static int wholeWords(int digits) {
    return (digits + WORD - 1) / WORD * WORD;
  }

  /** DIV makes a decimal of a float, so 0.3 DIV 0.1 is 3. */
  private static Typed onDecimals(Call call, Function<Call, Typed> standard) {
    return standard.apply(
        call.on(
            call.all().map(it -> it.type() == SqlType.FLOAT ? call.to(it, SqlType.DECIMAL) : it)));
  }

  /** A float is not rounded for these as it is for a cast. */
  private static Typed onIntegers(Call call, Function<Call, Typed> standard) {
    if (call.has(SqlType.FLOAT) || call.has(SqlType.TEXT)) {
      throw Rejection.unsupported("the operator " + call.function() + " on texts or floats");
    }
    return standard.apply(call.on(call.all().map(it -> call.to(it, SqlType.INTEGER))));
  }

  /** REGEXP. */
  private static Typed matches(Call call) {
    return Typed.of(
        call.profile()
            .coercions
            .condition(TextCalls.tried(MySqlCalls.requireCaseless(call), MySqlFunction.MATCHES)));
  }

  /** What is computed from a FLOAT is a DOUBLE. */
  private static Typed asDouble(Call call, Function<Call, Typed> standard) {
    Typed result = standard.apply(call);
    return result.withShape(
        result.shape().isSingle()
            ? Shape.of(result.shape().domain().withSize(Option.none()))
            : result.shape());
  }
}
