package dev.tertium.sql.internal.dialect.mysql;

import dev.tertium.sql.core.Comparison;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.internal.dialect.Call;
import dev.tertium.sql.internal.dialect.Convention;
import dev.tertium.sql.internal.dialect.FunctionTable;
import dev.tertium.sql.internal.dialect.Types;
import dev.tertium.sql.internal.function.Arithmetic;
import dev.tertium.sql.internal.function.DateFunction;
import dev.tertium.sql.internal.function.Implicit;
import dev.tertium.sql.internal.function.MySqlFunction;
import dev.tertium.sql.internal.parse.Rejection;
import dev.tertium.sql.internal.scalar.DateFormats;
import dev.tertium.sql.internal.scalar.Dates;
import dev.tertium.sql.internal.scalar.Literals;
import dev.tertium.sql.internal.typing.Encoding;
import dev.tertium.sql.internal.typing.Shape;
import dev.tertium.sql.internal.typing.StandIns;
import dev.tertium.sql.internal.typing.Typed;
import dev.tertium.sql.value.SqlType;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.function.Function;

/** MySQL's own functions on dates. */
final class MySqlDateCalls {
  private MySqlDateCalls() {}

  static void define(FunctionTable table) {
    table
        .define("date_format", 2, call -> formatted(call, call.word(1)))
        .define("dayname", 1, call -> formatted(call, "%W").mixed())
        .define("monthname", 1, call -> formatted(call, "%M"))
        .define("second", 1, call -> numbered(call, "%s"))
        .define("weekofyear", 1, call -> numbered(call, "%v"))
        .define("year_month", 1, call -> numbered(call, "%Y%m"))
        .define("week", 1, 2, call -> numbered(call, "%U", "%u", "%V", "%v"))
        .define("yearweek", 1, 2, call -> numbered(call, "%X%V", "%x%v", "%X%V", "%x%v"))
        .define("now current_timestamp localtime localtimestamp", 0, 1, MySqlDateCalls::now)
        .define("curdate current_date", 0, call -> call.to(call.apply("now"), SqlType.DATE))
        .define("utc_timestamp", 0, Call::clock)
        .define("utc_date", 0, call -> call.to(call.clock(), SqlType.DATE))
        .define("convert_tz", 3, MySqlDateCalls::converted)
        .overload(
            "time",
            call -> call.exactly(1).get(0).shape().scale().contains(0),
            call -> call.profile().casts.explicit(call.get(0), StandIns.of(Encoding.TIME)))
        .define("period_diff", MySqlFunction.PERIOD_DIFF)
        .define("str_to_date", 2, MySqlDateCalls::parsed)
        .define("timestamp", 1, 2, MySqlDateCalls::timestamp)
        .define("interval", 2, MySqlDateCalls::interval)
        .define("timestampadd", 3, call -> call.apply("+", call.get(2), interval(call)))
        .refine(
            "extract",
            (call, standard) ->
                call.word(0).matches("hour|minute|second|week|year_month")
                    ? call.apply(call.word(0), call.get(1))
                    : standard.apply(call))
        .refine(
            "hour minute second",
            (call, ofTimestamp) -> {
              if (call.all()
                  .exists(
                      it ->
                          !it.type().isTemporal()
                              && !it.constant()
                                  .exists(own -> own.isNull() || own.toString().contains(":")))) {
                throw Rejection.unsupported("reading a text or a number as a time of day");
              }
              return ofTimestamp.apply(call);
            })
        .refine("+ - convert_tz timestamp now utc_timestamp", MySqlDateCalls::withDigits);
  }

  /** A timestamp has as many digits of its second as any argument has. */
  private static Typed withDigits(Call call, Function<Call, Typed> function) {
    Typed result = function.apply(call);
    int digits = call.all().map(MySqlDateCalls::digits).max().getOrElse(0);
    return result.type() == SqlType.TIMESTAMP || result.type() == SqlType.INTERVAL
        ? result.withShape(
            Shape.of(
                result
                    .shape()
                    .domain()
                    .withScale(Option.when(digits < Types.MICROSECONDS, digits))))
        : result;
  }

  /** The digits after the point that a value brings into a timestamp. */
  static int digits(Typed value) {
    return value
        .shape()
        .scale()
        .orElse(
            () ->
                value.constant().filter(it -> it.type() != SqlType.TIMESTAMP).map(Types::digitsIn))
        .getOrElse(value.type() == SqlType.DATE ? 0 : Types.MICROSECONDS);
  }

  /** A sum is typed by the unit, so 24 hours must stay distinguishable from one day. */
  private static Typed interval(Call call) {
    Value.Interval unit =
        Dates.unit(call.word(0))
            .getOrElseThrow(() -> Rejection.unsupported("the unit " + call.word(0)));
    boolean keepsFraction = unit.length().toSeconds() == 1 && call.get(1).type() != SqlType.INTEGER;
    if (keepsFraction
        && !call.get(1).type().isNumeric()
        && !call.get(1).constant().exists(it -> it.toString().matches("-?\\d+(\\.\\d+)?"))) {
      throw Rejection.unsupported("a number of seconds that is given as a text");
    }
    int digits =
        !keepsFraction
            ? 0
            : Math.min(
                call.get(1).shape().scale().getOrElse(Types.MICROSECONDS), Types.MICROSECONDS);
    Typed count =
        keepsFraction
            ? Typed.call(Arithmetic.TRUNCATE, call.get(1, SqlType.DECIMAL), Typed.of(digits))
            : call.to(call.convert(call.get(1), SqlType.INTEGER), SqlType.DECIMAL);
    Typed span =
        unit.length().toDays() == 0
            ? Typed.of(DateFunction.SCALE_INTERVAL.of(Typed.of(unit).term(), count.term()))
            : call.apply("*", Typed.of(unit), count);

    return span.withShape(Shape.of(span.shape().domain().withScale(Option.of(digits))));
  }

  private static Typed now(Call call) {
    if (!call.all().isEmpty()) {
      throw Rejection.unsupported("the present time with a fraction of a second");
    }
    return Typed.call(Implicit.TO_LOCAL, call.clock());
  }

  /** (moment, from, to), for two offsets. Outside the range of a TIMESTAMP nothing is converted. */
  private static Typed converted(Call call) {
    Seq<Typed> offsets =
        Vector.of(call.word(1), call.word(2))
            .map(
                it ->
                    Option.when(
                            it.matches("[-+](0\\d|1[0-2]):[0-5]\\d"),
                            () -> Typed.of(Literals.parse(it, SqlType.INTERVAL).get()))
                        .getOrElseThrow(() -> Rejection.unsupported("the time zone " + it)));
    Typed moment = call.get(0, SqlType.TIMESTAMP);
    Typed utc = call.apply("-", moment, offsets.head());
    return call.choose(
        new Condition.And(
            call.compare(utc, Comparison.GREATER, Typed.of("1970-01-01")),
            call.compare(
                utc,
                Comparison.LESS,
                Typed.of(
                    call.profile().follows(Convention.BINARY_JSON)
                        ? "3001-01-19"
                        : "2038-01-19 03:14:08"))),
        call.apply("+", utc, offsets.last()),
        moment);
  }

  private static Typed timestamp(Call call) {
    if (call.all().size() > 1) {
      throw Rejection.unsupported("TIMESTAMP with a time to add");
    }
    return call.get(0, SqlType.TIMESTAMP);
  }

  private static Typed parsed(Call call) {
    return call.get(0)
        .constant()
        .flatMap(text -> DateFormats.parse(text.toString(), call.word(1)))
        .map(date -> Typed.of(Value.of(date)))
        .getOrElseThrow(
            () ->
                Rejection.unsupported(
                    "STR_TO_DATE other than of a literal date that fits its format"));
  }

  /** A part of a date that is a number, by its format: one for each mode of counting weeks. */
  private static Typed numbered(Call call, String... formats) {
    String mode = call.all().size() == 1 ? "0" : call.word(1);
    if (!mode.matches("[0-3]")) {
      throw Rejection.unsupported(call.function() + " with a mode other than 0, 1, 2 or 3");
    }
    return call.to(formatted(call, formats[Integer.parseInt(mode)]), SqlType.INTEGER);
  }

  private static Typed formatted(Call call, String format) {
    if (!DateFormats.isKnown(format)) {
      throw Rejection.unsupported("this format of a date");
    }
    return call.apply(MySqlFunction.DATE_FORMAT, call.get(0), Typed.of(format));
  }
}
