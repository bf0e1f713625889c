package dev.tertium.sql.internal.bind;

import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.function.Arithmetic;
import dev.tertium.sql.internal.function.Builtin;
import dev.tertium.sql.internal.function.DateFunction;
import dev.tertium.sql.internal.function.MySqlFunction;
import dev.tertium.sql.internal.parse.Rejection;
import dev.tertium.sql.internal.scalar.Dates;
import dev.tertium.sql.value.SqlType;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.time.Duration;
import java.time.LocalDate;
import java.util.Locale;

/** The date functions that are sugar for others. */
record DateCalls(Binder binder) {
  /** TO_DAYS counts from the year 0, which has no dates here, and 365 days in MySQL. */
  private static final LocalDate FIRST_DAY = LocalDate.of(1, 1, 1);

  private static final int NUMBER_OF_FIRST_DAY = 366;

  Option<Typed> call(Arguments arguments) {
    Operators operators = binder.operators;
    return switch (arguments.function()) {
      case "date" -> Option.of(binder.casts.convert(arguments.exactly(1).get(0), SqlType.DATE));
      case "date_add", "adddate" ->
          Option.of(operators.add(arguments.exactly(2).get(0), span(arguments.get(1))));
      case "date_sub", "subdate" ->
          Option.of(operators.subtract(arguments.exactly(2).get(0), span(arguments.get(1))));
      case "to_days" ->
          Option.of(
              operators.add(
                  apply(
                      DateFunction.DAYS_BETWEEN,
                      arguments.exactly(1).get(0),
                      Typed.of(Value.of(FIRST_DAY))),
                  Typed.of(NUMBER_OF_FIRST_DAY)));
      case "dayofweek" ->
          Option.of(
              operators.add(arguments.applyTo(DateFunction.DOW, binder.coercions), Typed.of(1)));
      case "weekday" ->
          Option.of(
              operators.remainder(
                  operators.add(arguments.applyTo(DateFunction.DOW, binder.coercions), Typed.of(6)),
                  Typed.of(7)));
      case "date_part" ->
          Option.of(
              binder.coercions.to(
                  extract(word(arguments.exactly(2).get(0)), arguments.get(1)), SqlType.FLOAT));
      case "date_trunc" -> Option.of(truncated(arguments.exactly(2)));
      case "to_char" -> Option.of(formatted(arguments.exactly(2)));
      case "make_date" -> Option.of(arguments.applyTo(DateFunction.MAKE_DATE, binder.coercions));
      case "timestampadd" ->
          Option.of(
              operators.add(
                  arguments.exactly(3).get(2),
                  operators.multiply(Typed.of(unit(arguments.get(0))), arguments.get(1))));
      case "timestampdiff" ->
          Option.of(
              difference(unit(arguments.exactly(3).get(0)), arguments.get(1), arguments.get(2)));
      default -> Option.none();
    };
  }

  /** EXTRACT(field FROM value), which in PostgreSQL is a decimal. */
  Typed extract(String field, Typed value) {
    if (field.equalsIgnoreCase("epoch")) {
      return apply(
          DateFunction.SECONDS_IN,
          value.type() == SqlType.INTERVAL
              ? value
              : apply(DateFunction.TIME_BETWEEN, value, Typed.of(Value.of(LocalDate.EPOCH))));
    }
    if (field.equalsIgnoreCase("week") && binder.switches.isStandard()) {
      return extract(DateFunction.ISO_WEEK.name(), value);
    }
    if (field.equalsIgnoreCase("second")
        && value.type() == SqlType.TIMESTAMP
        && !binder.switches.booleansAreNumbers()) {
      return apply(
          DateFunction.SECONDS_IN,
          apply(
              DateFunction.TIME_BETWEEN,
              value,
              apply(DateFunction.START_OF, Typed.of("minute"), value)));
    }
    if (field.equalsIgnoreCase("day")
        && value.term() instanceof Term.Apply call
        && call.function() == DateFunction.TIME_BETWEEN) {
      // Of all intervals, only a difference is sure to have its whole days apart from its hours.
      return Typed.call(
          Arithmetic.DIVIDE_TO_PLACES,
          apply(DateFunction.SECONDS_IN, value),
          binder.coercions.to(Typed.of(Duration.ofDays(1).toSeconds()), SqlType.DECIMAL),
          Typed.of(0));
    }
    DateFunction function =
        Vector.of(DateFunction.values())
            .find(
                candidate ->
                    candidate.name().equalsIgnoreCase(field) && value.type() != SqlType.INTERVAL)
            .getOrElseThrow(
                () -> Rejection.unsupported("extracting " + field + " from this value"));
    boolean fromDay =
        value.type() == SqlType.TIMESTAMP
            && function.definition().parameters().head() == SqlType.DATE;
    Typed part = apply(function, fromDay ? binder.casts.convert(value, SqlType.DATE) : value);
    return binder.switches.isStandard() ? binder.coercions.to(part, SqlType.DECIMAL) : part;
  }

  private Typed formatted(Arguments arguments) {
    if (!arguments.get(0).type().isTemporal() || !Dates.isLayout(word(arguments.get(1)))) {
      throw Rejection.unsupported("to_char other than of a date, by YYYY, MM, DD, HH24, MI and SS");
    }
    return arguments.applyTo(DateFunction.TO_CHAR, binder.coercions);
  }

  private Typed truncated(Arguments arguments) {
    String unit = word(arguments.get(0)).toLowerCase(Locale.ROOT);
    if (Dates.unit(unit).isEmpty() || arguments.get(1).type() == SqlType.INTERVAL) {
      throw Rejection.unsupported("truncating this value to a " + unit);
    }
    return arguments.applyTo(DateFunction.START_OF, binder.coercions);
  }

  /** INTERVAL count unit. Only seconds keep a fraction. */
  Typed interval(Typed written, Value.Interval unit) {
    Typed count =
        binder.casts.convert(
            written, binder.switches.booleansAreNumbers() ? SqlType.INTEGER : SqlType.DECIMAL);
    if (count.type() == SqlType.DECIMAL && unit.length().toSeconds() > 1) {
      count = Typed.call(Arithmetic.TRUNCATE, count, Typed.of(0));
    }
    // MySQL types a sum by the unit, so 24 hours must stay distinguishable from one day.
    return unit.length().toDays() == 0 && binder.switches.isLenient()
        ? Typed.of(
            DateFunction.SCALE_INTERVAL.of(
                Typed.of(unit).term(), binder.coercions.to(count, SqlType.DECIMAL).term()))
        : binder.operators.multiply(Typed.of(unit), count);
  }

  /** The whole units from one moment to another. */
  private Typed difference(Value.Interval unit, Typed from, Typed to) {
    if (unit.months() != 0) {
      return binder.operators.divideWhole(
          apply(MySqlFunction.MONTHS_UNTIL, from, to), Typed.of(unit.months()));
    }
    if (from.type() == SqlType.DATE && to.type() == SqlType.DATE && unit.time().toDays() == 1) {
      return apply(DateFunction.DAYS_BETWEEN, to, from);
    }
    Typed seconds = apply(DateFunction.SECONDS_IN, apply(DateFunction.TIME_BETWEEN, to, from));
    return binder.operators.divideWhole(seconds, Typed.of(unit.time().toSeconds()));
  }

  /** A bare number is one of days. */
  private Typed span(Typed value) {
    return value.type() == SqlType.INTERVAL
        ? value
        : binder.operators.multiply(
            Typed.of(Dates.unit("day").get()), binder.coercions.to(value, SqlType.INTEGER));
  }

  private static Value.Interval unit(Typed name) {
    return Dates.unit(word(name))
        .getOrElseThrow(() -> Rejection.unsupported("the unit " + word(name)));
  }

  private static String word(Typed literal) {
    return literal
        .constant()
        .map(Value::toString)
        .getOrElseThrow(() -> Rejection.unsupported("a unit that is not a literal"));
  }

  private Typed apply(Builtin function, Typed... arguments) {
    return Arguments.apply(function, binder.coercions, arguments);
  }
}
