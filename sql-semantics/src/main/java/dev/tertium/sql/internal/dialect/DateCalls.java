package dev.tertium.sql.internal.dialect;

import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.function.Arithmetic;
import dev.tertium.sql.internal.function.DateFunction;
import dev.tertium.sql.internal.function.MySqlFunction;
import dev.tertium.sql.internal.macro.Macros;
import dev.tertium.sql.internal.parse.Rejection;
import dev.tertium.sql.internal.scalar.Dates;
import dev.tertium.sql.internal.typing.Typed;
import dev.tertium.sql.value.SqlType;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Vector;
import java.time.LocalDate;
import java.util.Locale;

/** The date functions that are sugar for others. */
final class DateCalls {
  /** TO_DAYS counts from the year 0, which has no dates here, and 365 days in MySQL. */
  private static final Typed FIRST_DAY = Typed.of(Value.of(LocalDate.of(1, 1, 1)));

  private static final Typed NUMBER_OF_FIRST_DAY = Typed.of(366);

  private DateCalls() {}

  static void define(FunctionTable table) {
    table
        .define("date", 1, call -> call.convert(call.get(0), SqlType.DATE))
        .define("date_add adddate", 2, call -> call.apply("+", call.get(0), span(call)))
        .define("date_sub subdate", 2, call -> call.apply("-", call.get(0), span(call)))
        .define(
            "to_days",
            1,
            call ->
                call.apply(
                    "+",
                    call.apply(DateFunction.DAYS_BETWEEN, call.get(0), FIRST_DAY),
                    NUMBER_OF_FIRST_DAY))
        .define("dayofweek", 1, call -> call.apply("+", call.as(DateFunction.DOW), Typed.of(1)))
        .define(
            "weekday",
            1,
            call ->
                call.apply(
                    "%", call.apply("+", call.as(DateFunction.DOW), Typed.of(6)), Typed.of(7)))
        .define("extract", 2, DateCalls::extract)
        .define(
            "date_part",
            2,
            call -> call.to(call.profile().call("extract", call.all()), SqlType.FLOAT))
        .define("date_trunc", 2, DateCalls::truncated)
        .define("to_char", 2, DateCalls::formatted)
        .define("interval", 2, DateCalls::interval)
        .define(
            "timestampadd",
            3,
            call ->
                call.apply("+", call.get(2), call.apply("*", Typed.of(unit(call)), call.get(1))))
        .define("timestampdiff", 3, DateCalls::difference);
  }

  /** (field, value). */
  private static Typed extract(Call call) {
    String field = call.word(0).toLowerCase(Locale.ROOT);
    Typed value = call.get(1);
    if (field.equals("epoch")) {
      return value.type() == SqlType.INTERVAL
          ? call.apply(DateFunction.SECONDS_IN, value)
          : seconds(call, Typed.of(Value.of(LocalDate.EPOCH)), value);
    }
    if (field.equals("second") && value.type() == SqlType.TIMESTAMP) {
      return seconds(call, call.apply(DateFunction.START_OF, Typed.of("minute"), value), value);
    }
    if (field.equals("day")
        && Macros.opened(value.term()) instanceof Term.Apply apply
        && apply.function() == DateFunction.TIME_BETWEEN) {
      // Of all intervals, only a difference is sure to have its whole days apart from its hours.
      return Typed.call(
          Arithmetic.DIVIDE_TO_PLACES,
          call.apply(DateFunction.SECONDS_IN, value),
          call.to(Typed.of(Dates.SECONDS_A_DAY), SqlType.DECIMAL),
          Typed.of(0));
    }
    DateFunction function =
        Vector.of(DateFunction.values())
            .find(it -> it.name().equalsIgnoreCase(field) && value.type() != SqlType.INTERVAL)
            .getOrElseThrow(
                () -> Rejection.unsupported("extracting " + field + " from this value"));
    boolean fromDay =
        value.type() == SqlType.TIMESTAMP && function.parameters().head() == SqlType.DATE;
    return call.apply(function, fromDay ? call.convert(value, SqlType.DATE) : value);
  }

  private static Typed formatted(Call call) {
    if (!call.get(0).type().isTemporal() || !Dates.isLayout(call.word(1))) {
      throw Rejection.unsupported("to_char other than of a date, by YYYY, MM, DD, HH24, MI and SS");
    }
    return call.as(DateFunction.TO_CHAR);
  }

  private static Typed truncated(Call call) {
    if (Dates.unit(call.word(0)).isEmpty() || call.has(SqlType.INTERVAL)) {
      throw Rejection.unsupported("truncating this value to a " + call.word(0));
    }
    return call.as(DateFunction.START_OF);
  }

  /** (unit, count). Only seconds keep a fraction. */
  private static Typed interval(Call call) {
    Typed count = Rejection.doubting(() -> call.convert(call.get(1), SqlType.DECIMAL));
    boolean whole = unit(call).length().toSeconds() > 1 && call.get(1).type() != SqlType.INTEGER;
    return call.apply(
        "*",
        Typed.of(unit(call)),
        whole ? Typed.call(Arithmetic.TRUNCATE, count, Typed.of(0)) : count);
  }

  /** (unit, from, to): the whole units from one moment to another. */
  private static Typed difference(Call call) {
    Value.Interval unit = unit(call);
    Typed from = call.get(1);
    Typed to = call.get(2);
    if (from.type() == SqlType.DATE && to.type() == SqlType.DATE && unit.length().toDays() == 1) {
      return call.apply(DateFunction.DAYS_BETWEEN, to, from);
    }
    return unit.months() != 0
        ? call.apply(
            Operators.WHOLE_QUOTIENT,
            call.apply(MySqlFunction.MONTHS_UNTIL, from, to),
            Typed.of(unit.months()))
        : call.apply(
            Operators.WHOLE_QUOTIENT, seconds(call, from, to), Typed.of(unit.time().toSeconds()));
  }

  private static Typed seconds(Call call, Typed from, Typed to) {
    return call.apply(DateFunction.SECONDS_IN, call.apply(DateFunction.TIME_BETWEEN, to, from));
  }

  /** A bare number is one of days. */
  private static Typed span(Call call) {
    return call.get(1).type() == SqlType.INTERVAL
        ? call.get(1)
        : call.apply("interval", Typed.of("day"), call.get(1, SqlType.INTEGER));
  }

  private static Value.Interval unit(Call call) {
    return Dates.unit(call.word(0))
        .getOrElseThrow(() -> Rejection.unsupported("the unit " + call.word(0)));
  }
}
