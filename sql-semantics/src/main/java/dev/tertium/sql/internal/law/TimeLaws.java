package dev.tertium.sql.internal.law;

import static dev.tertium.sql.internal.law.LawTerms.atLeast;
import static dev.tertium.sql.internal.law.LawTerms.constant;
import static dev.tertium.sql.internal.law.LawTerms.equal;
import static dev.tertium.sql.internal.law.LawTerms.iff;
import static dev.tertium.sql.internal.law.LawTerms.implies;
import static dev.tertium.sql.internal.law.LawTerms.isNull;
import static dev.tertium.sql.internal.law.LawTerms.known;
import static dev.tertium.sql.internal.law.LawTerms.not;
import static dev.tertium.sql.internal.law.LawTerms.number;
import static dev.tertium.sql.internal.law.LawTerms.text;

import dev.tertium.sql.core.Comparison;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.ScalarFunction;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.function.Builtin;
import dev.tertium.sql.internal.function.Conversion;
import dev.tertium.sql.internal.function.DateFunction;
import dev.tertium.sql.internal.function.Definition;
import dev.tertium.sql.internal.function.MySqlFunction;
import dev.tertium.sql.internal.function.SqliteFunction;
import dev.tertium.sql.internal.function.TextFunction;
import dev.tertium.sql.internal.scalar.Dates;
import dev.tertium.sql.internal.scalar.Zones;
import dev.tertium.sql.value.SqlType;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.LongPredicate;
import java.util.regex.Pattern;

/** Truncated, formatted and shifted times, as ranges of the times that they come from. */
final class TimeLaws {
  private static final LocalDateTime FIRST = LocalDateTime.of(1, 1, 1, 0, 0);
  private static final LocalDateTime LAST = LocalDateTime.of(9999, 12, 31, 0, 0);

  /** No zone has ever been further from UTC. */
  private static final Duration FARTHEST = Duration.ofHours(16);

  private static final String FULL_FORMAT = "%Y-%m-%d %H:%M:%S";

  /** The formats whose texts begin that of a whole time, and so are in the order of the times. */
  private static final Pattern LEADING = Pattern.compile("%Y(-%m(-%d)?)?");

  private TimeLaws() {}

  static Seq<Condition> of(Term.Apply call) {
    ScalarFunction function = call.function();
    Term first = call.arguments().head();
    if (function == DateFunction.TO_ZONE || function == DateFunction.FROM_ZONE) {
      return known(call, 1)
          .flatMap(name -> Zones.named(name.toString()))
          .toVector()
          .flatMap(any -> within(call, first, FARTHEST.negated(), FARTHEST));
    }
    if (function == DateFunction.ADD_INTERVAL
        && known(call, 1).getOrNull() instanceof Value.Interval span
        && span.months() != 0
        && Math.abs(span.months()) < 12_000) {
      long years = span.months() / 12;
      long months = span.months() % 12;
      Seq<Duration> ends =
          Vector.of(365 * years + 28 * months, 366 * years + 31 * months)
              .map(span.time()::plusDays)
              .sorted();
      return within(call, first, ends.head(), ends.last());
    }
    if (function == DateFunction.START_OF) {
      Term moment = call.arguments().last();
      Term day = Conversion.DATE_TO_TIMESTAMP.of(Conversion.TIMESTAMP_TO_DATE.of(moment));
      return known(call, 0)
          .flatMap(unit -> Dates.unit(unit.toString()))
          .toVector()
          .flatMap(
              unit ->
                  within(moment, call, Duration.ZERO, unit.time().plusDays(31 * unit.months()))
                      .appendAll(
                          Option.when(
                              unit.length().toDays() >= 1,
                              equal(
                                  call,
                                  Conversion.DATE_TO_TIMESTAMP.of(
                                      Conversion.TIMESTAMP_TO_DATE.of(call)))))
                      .appendAll(Option.when(unit.length().toDays() == 1, equal(call, day))));
    }
    if (function == MySqlFunction.DATE_FORMAT && isLeading(call, 1)) {
      return Vector.of(
          equal(TextFunction.FOLD_CASE.of(call), call),
          equal(TextFunction.TRIM_BLANKS.of(call), call));
    }
    return function == SqliteFunction.STRFTIME && isLeading(call, 0)
        ? Vector.of(iff(isNull(call), isNull(inFull(call))))
        : Vector.empty();
  }

  static Seq<Condition> beside(Term.Apply call, Value constant) {
    ScalarFunction function = call.function();
    if (function == DateFunction.TO_ZONE || function == DateFunction.FROM_ZONE) {
      return known(call, 1)
          .flatMap(name -> Zones.named(name.toString()))
          .filter(any -> constant.type().isTemporal())
          .toVector()
          .flatMap(zone -> offsets(call, zone, Dates.timestamp(constant)));
    }
    if (function == SqliteFunction.STRFTIME && isLeading(call, 0)) {
      return prefixes(call, constant);
    }
    if (Builtin.is(function, Definition.Property.MONOTONE)
        && call.type() == SqlType.TIMESTAMP
        && constant.type().isTemporal()) {
      return thresholds(call, Value.of(Dates.timestamp(constant)));
    }
    if ((function == DateFunction.MONTH || function == DateFunction.DAY)
        && constant instanceof Value.Int year
        && year.value() >= 1000
        && year.value() < LAST.getYear()) {
      return months(call, (int) year.value());
    }
    boolean isWritten =
        function == MySqlFunction.DATE_FORMAT
            && isLeading(call, 1)
            && hasFormat(constant, known(call, 1).get());
    return isWritten
            || (Builtin.is(function, Definition.Property.MONOTONE)
                && constant.type() == call.type())
        ? thresholds(call, constant)
        : Vector.empty();
  }

  /** The month, or the day of the month, of a date in each month of a year. */
  private static Seq<Condition> months(Term.Apply call, int year) {
    Term date = call.arguments().head();
    return Vector.rangeClosed(1, 12)
        .map(
            month -> {
              LocalDate first = LocalDate.of(year, month, 1);
              Term value =
                  call.function() == DateFunction.MONTH
                      ? number(month)
                      : DateFunction.DAYS_BETWEEN.of(date, constant(Value.of(first.minusDays(1))));
              return implies(
                  new Condition.And(
                      atLeast(date, constant(Value.of(first))),
                      not(atLeast(date, constant(Value.of(first.plusMonths(1)))))),
                  equal(call, value));
            });
  }

  /** Where a monotone function first reaches a constant, and where it first passes it. */
  private static Seq<Condition> thresholds(Term.Apply call, Value constant) {
    Seq<Term> open = call.arguments().reject(Term.Constant.class::isInstance);
    if (open.size() != 1 || !open.head().type().isTemporal()) {
      return Vector.empty();
    }
    Term moment = open.head();
    boolean isDate = moment.type() == SqlType.DATE;
    ChronoUnit unit = isDate ? ChronoUnit.DAYS : ChronoUnit.SECONDS;
    Function<Long, Value> after =
        steps ->
            isDate
                ? Value.of(FIRST.plusDays(steps).toLocalDate())
                : Value.of(FIRST.plusSeconds(steps));
    Function<Long, Value> result =
        steps ->
            call.function()
                .apply(
                    call.type(),
                    call.arguments()
                        .map(
                            it ->
                                it instanceof Term.Constant own ? own.value() : after.apply(steps))
                        .toJavaArray(Value[]::new));
    return Vector.of(Comparison.AT_LEAST, Comparison.GREATER)
        .flatMap(
            comparison ->
                least(
                        unit.between(FIRST, LAST),
                        steps -> comparison.accepts(result.apply(steps).compareTo(constant)))
                    .map(
                        steps ->
                            iff(
                                comparison.on(call, constant(constant)),
                                atLeast(moment, constant(after.apply(steps))))));
  }

  /** Where a test turns true, if it does so between zero and a bound. */
  private static Option<Long> least(long bound, LongPredicate test) {
    if (test.test(0) || !test.test(bound)) {
      return Option.none();
    }
    long below = 0;
    long above = bound;
    while (above - below > 1) {
      long middle = (below + above) >>> 1;
      if (test.test(middle)) {
        above = middle;
      } else {
        below = middle;
      }
    }
    return Option.of(above);
  }

  /**
   * In the days around a moment, a zone is a fixed offset from each change of its clocks to the
   * next.
   */
  private static Seq<Condition> offsets(Term.Apply call, ZoneId zone, LocalDateTime moment) {
    if (!Zones.isKnown(moment.minusDays(4)) || !Zones.isKnown(moment.plusDays(4))) {
      return Vector.empty();
    }
    Term from = call.arguments().head();
    boolean fromUtc = call.function() == DateFunction.TO_ZONE;
    Seq<LocalDateTime> cuts =
        Zones.changes(zone, moment.minusDays(3), moment.plusDays(4))
            .map(
                it ->
                    fromUtc
                        ? LocalDateTime.ofInstant(it.getInstant(), ZoneOffset.UTC)
                        : it.getDateTimeAfter())
            .filter(cut -> cut.isAfter(moment.minusDays(2)) && cut.isBefore(moment.plusDays(3)))
            .prepend(moment.minusDays(2))
            .append(moment.plusDays(3));
    return cuts.zipWith(
        cuts.tail(),
        (start, end) ->
            implies(
                new Condition.And(
                    atLeast(from, constant(Value.of(start))),
                    not(atLeast(from, constant(Value.of(end))))),
                equal(
                    call,
                    shifted(
                        from,
                        Duration.between(
                            start,
                            fromUtc ? Zones.toLocal(start, zone) : Zones.toUtc(start, zone))))));
  }

  /** Some versions of SQLite write a day that its month lacks, so each month has 31 here. */
  private static Seq<Condition> prefixes(Term.Apply call, Value constant) {
    if (!hasFormat(constant, known(call, 0).get())) {
      return Vector.empty();
    }
    String prefix = constant.toString();
    String first = prefix + "0000-01-01 00:00:00".substring(prefix.length());
    int year = Integer.parseInt(first.substring(0, 4));
    int month = prefix.length() == 4 ? 12 : Integer.parseInt(first.substring(5, 7));
    int day = prefix.length() < 10 ? 31 : Integer.parseInt(first.substring(8, 10));
    String next =
        String.format(
            Locale.ROOT,
            "%04d-%02d-%02d 00:00:00",
            day == 31 && month == 12 ? year + 1 : year,
            day == 31 ? month % 12 + 1 : month,
            day % 31 + 1);
    return Vector.of(
        iff(atLeast(call, text(prefix)), atLeast(inFull(call), text(first))),
        iff(atLeast(text(prefix), call), not(atLeast(inFull(call), text(next)))));
  }

  private static boolean hasFormat(Value text, Value format) {
    return text instanceof Value.Text
        && text.toString()
            .matches(
                format
                    .toString()
                    .replace("%Y", "[12]\\d{3}")
                    .replace("%m", "(0[1-9]|1[0-2])")
                    .replace("%d", "(0[1-9]|[12]\\d|3[01])"));
  }

  private static boolean isLeading(Term.Apply call, int format) {
    return known(call, format).exists(it -> LEADING.matcher(it.toString()).matches());
  }

  private static Term inFull(Term.Apply call) {
    return new Term.Apply(
        call.function(), call.arguments().update(0, text(FULL_FORMAT)), call.type());
  }

  private static Seq<Condition> within(Term later, Term earlier, Duration least, Duration most) {
    return Vector.of(
        atLeast(later, shifted(earlier, least)), atLeast(shifted(earlier, most), later));
  }

  private static Term shifted(Term moment, Duration time) {
    return DateFunction.ADD_INTERVAL.of(moment, constant(new Value.Interval(0, time)));
  }
}
