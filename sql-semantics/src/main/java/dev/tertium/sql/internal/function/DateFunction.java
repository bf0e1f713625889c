package dev.tertium.sql.internal.function;

import static dev.tertium.sql.internal.function.Definition.Property.KEEPS_INFINITY;
import static dev.tertium.sql.internal.function.Definition.Property.MONOTONE;
import static dev.tertium.sql.internal.function.Definition.Property.UNBOUNDED;
import static dev.tertium.sql.internal.function.Exact.X;
import static dev.tertium.sql.internal.function.Exact.Y;
import static dev.tertium.sql.value.SqlType.DATE;
import static dev.tertium.sql.value.SqlType.DECIMAL;
import static dev.tertium.sql.value.SqlType.INTEGER;
import static dev.tertium.sql.value.SqlType.INTERVAL;
import static dev.tertium.sql.value.SqlType.TEXT;
import static dev.tertium.sql.value.SqlType.TIMESTAMP;

import dev.tertium.sql.internal.scalar.Dates;
import dev.tertium.sql.internal.scalar.Numbers;
import dev.tertium.sql.internal.scalar.Zones;
import dev.tertium.sql.value.SqlType;
import dev.tertium.sql.value.Value;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.temporal.IsoFields;
import java.util.function.BiFunction;

/** Functions on dates, timestamps and intervals. */
public enum DateFunction implements Builtin {
  ADD_DAYS(
      Definition.of(
              "$1 + CAST($2 AS INTEGER)",
              a ->
                  Value.of(
                      Dates.plus(Dates.timestamp(a[0]), 0, Duration.ofDays(Numbers.whole(a[1])))
                          .toLocalDate()))
          .takes(DATE, INTEGER)
          .means(X.plus(Y))
          .with(UNBOUNDED, KEEPS_INFINITY)),
  /** The first date less the second. */
  DAYS_BETWEEN(
      Definition.of(
              "$1 - $2",
              a -> Value.of(Dates.date(a[0]).toEpochDay() - Dates.date(a[1]).toEpochDay()))
          .named("datediff")
          .takes(DATE, DATE)
          .gives(INTEGER)
          .means(X.minus(Y))),
  ADD_INTERVAL(
      Definition.of(
              "$1 + $2",
              a -> {
                Value.Interval span = (Value.Interval) a[1];
                return Value.of(Dates.plus(Dates.timestamp(a[0]), span.months(), span.time()));
              })
          .takes(TIMESTAMP, INTERVAL)
          .means(X.plus(Y))
          .with(UNBOUNDED, KEEPS_INFINITY)),
  /** The first timestamp less the second. */
  TIME_BETWEEN(
      Definition.of(
              "$1 - $2",
              a ->
                  new Value.Interval(
                      0, Duration.between(Dates.timestamp(a[1]), Dates.timestamp(a[0]))))
          .takes(TIMESTAMP, TIMESTAMP)
          .gives(INTERVAL)
          .means(X.minus(Y))),
  ADD_INTERVALS(
      Definition.of("$1 + $2", a -> Dates.addIntervals(a[0], a[1])).takes(INTERVAL, INTERVAL)),
  SCALE_INTERVAL(
      Definition.of("$1 * $2", a -> Dates.scale((Value.Interval) a[0], Numbers.exact(a[1])))
          .takes(INTERVAL, DECIMAL)),
  /** The seconds in an interval, in which a year has 365¼ days and any other month thirty. */
  SECONDS_IN(
      Definition.of("EXTRACT(EPOCH FROM $1)", a -> Value.of(Dates.epoch((Value.Interval) a[0])))
          .takes(INTERVAL)
          .gives(DECIMAL)),
  YEAR(
      field("YEAR", DATE, LocalDateTime::getYear)
          .named("year")
          .means(X.calendar().get(0))
          .with(MONOTONE)),
  QUARTER(field("QUARTER", DATE, moment -> (moment.getMonthValue() + 2) / 3).named("quarter")),
  MONTH(
      field("MONTH", DATE, LocalDateTime::getMonthValue).named("month").means(X.calendar().get(1))),
  DAY(
      field("DAY", DATE, LocalDateTime::getDayOfMonth)
          .named("day", "dayofmonth")
          .means(X.calendar().get(2))),
  /** From 0 for Sunday. */
  DOW(field("DOW", DATE, moment -> moment.getDayOfWeek().getValue() % 7)),
  DOY(field("DOY", DATE, LocalDateTime::getDayOfYear).named("dayofyear")),
  /** From 1 for Monday. */
  ISODOW(field("ISODOW", DATE, moment -> moment.getDayOfWeek().getValue())),
  ISO_WEEK(field("WEEK", DATE, moment -> moment.get(IsoFields.WEEK_OF_WEEK_BASED_YEAR))),
  /** (unit, timestamp): the first moment of its year, month, week and so on. */
  START_OF(
      Definition.of(
              "date_trunc($1, $2)",
              a -> Value.of(Dates.startOf(a[0].toString(), Dates.timestamp(a[1]))))
          .takes(TEXT, TIMESTAMP)
          .gives(TIMESTAMP)
          .partial()
          .with(MONOTONE)),
  /** (timestamp, layout), for a layout that {@link Dates#isLayout} accepts. */
  TO_CHAR(
      Definition.of(
              "to_char($1, $2)",
              a -> Value.of(Dates.inLayout(Dates.timestamp(a[0]), a[1].toString())))
          .takes(TIMESTAMP, TEXT)
          .gives(TEXT)),
  /** (text, layout), for a layout that {@link Dates#isDayLayout} accepts. */
  TO_DATE(
      Definition.of(
              "to_date($1, $2)", a -> Value.of(Dates.fromLayout(a[0].toString(), a[1].toString())))
          .takes(TEXT, TEXT)
          .gives(DATE)
          .partial()
          .with(Definition.Property.READS_DATE)),
  MAKE_DATE(
      Definition.of(
              "make_date(CAST($1 AS INTEGER), CAST($2 AS INTEGER), CAST($3 AS INTEGER))",
              a ->
                  Value.of(Dates.of(Numbers.whole(a[0]), Numbers.whole(a[1]), Numbers.whole(a[2]))))
          .named("make_date")
          .takes(INTEGER, INTEGER, INTEGER)
          .gives(DATE)
          .partial()),
  /** (time in UTC, zone): what the zone's clocks show. */
  TO_ZONE(zoned("($1 AT TIME ZONE 'UTC' AT TIME ZONE $2)", Zones::toLocal)),
  /** (what a zone's clocks show, zone): the time in UTC. */
  FROM_ZONE(zoned("($1 AT TIME ZONE $2 AT TIME ZONE 'UTC')", Zones::toUtc)),
  HOUR(field("HOUR", TIMESTAMP, LocalDateTime::getHour).named("hour")),
  MINUTE(field("MINUTE", TIMESTAMP, LocalDateTime::getMinute).named("minute")),
  LAST_DAY(
      Definition.of(
              "CAST(date_trunc('month', $1) + INTERVAL '1 month -1 day' AS DATE)",
              a -> Value.of(Dates.date(a[0]).withDayOfMonth(Dates.date(a[0]).lengthOfMonth())))
          .named("last_day")
          .takes(DATE));

  private final Definition definition;

  DateFunction(Definition definition) {
    this.definition = definition;
  }

  @Override
  public Definition definition() {
    return definition;
  }

  private static Definition field(
      String name, SqlType of, java.util.function.ToIntFunction<LocalDateTime> field) {
    return Definition.of(
            "CAST(EXTRACT(" + name + " FROM $1) AS INTEGER)",
            a -> Value.of(field.applyAsInt(Dates.timestamp(a[0]))))
        .takes(of)
        .gives(INTEGER);
  }

  private static Definition zoned(
      String sql, BiFunction<LocalDateTime, java.time.ZoneId, LocalDateTime> conversion) {
    return Definition.of(
            sql, a -> Value.of(conversion.apply(Dates.timestamp(a[0]), Zones.of(a[1]))))
        .takes(TIMESTAMP, TEXT)
        .with(KEEPS_INFINITY);
  }
}
