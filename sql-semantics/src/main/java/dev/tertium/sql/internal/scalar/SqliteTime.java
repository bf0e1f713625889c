package dev.tertium.sql.internal.scalar;

import dev.tertium.sql.value.EvaluationException;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Locale;
import java.util.function.IntBinaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** SQLite's date functions, which work on texts and give NULL for what is not a time. */
public final class SqliteTime {
  private static final Pattern MOMENT =
      Pattern.compile(
          "(?:(\\d{4})-(0[1-9]|1[0-2])-(0[1-9]|[12]\\d|3[01])[ T]*)?"
              + "(?:([01]\\d|2[0-3]):([0-5]\\d)(?::([0-5]\\d(?:\\.\\d+)?))?Z?)?\\s*");
  private static final Pattern SHIFT =
      Pattern.compile("([-+]?\\d{1,9}(?:\\.\\d{1,3})?) +(year|month|day|hour|minute|second)s?");
  private static final Pattern FIELD = Pattern.compile("%(.?)");
  private static final double JULIAN_DAY_OF_1970 = 2440587.5;
  private static final double MILLIS_PER_DAY = 86_400_000.0;

  private static final double MILLIS_TO_THE_YEAR_10000 = 253_402_300_800_000.0;

  private SqliteTime() {}

  public static Value format(Value[] arguments) {
    return moment(Vector.of(arguments).tail())
        .map(
            time ->
                Value.of(
                    FIELD
                        .matcher(arguments[0].toString())
                        .replaceAll(it -> field(it.group(1), time))))
        .getOrElse(Value.NULL);
  }

  public static Value julianDay(Value[] arguments) {
    return moment(Vector.of(arguments))
        .map(
            time -> Value.of((millis(time) + JULIAN_DAY_OF_1970 * MILLIS_PER_DAY) / MILLIS_PER_DAY))
        .getOrElse(Value.NULL);
  }

  private static Option<LocalDateTime> moment(Seq<Value> timeAndModifiers) {
    Value first = Affinities.numeric(timeAndModifiers.head());
    Seq<String> modifiers =
        timeAndModifiers.tail().map(it -> it.toString().toLowerCase(Locale.ROOT));
    boolean isUnixTime =
        first instanceof Value.Numeric && modifiers.startsWith(Vector.of("unixepoch"));
    Option<LocalDateTime> start =
        first instanceof Value.Numeric
            ? sinceEpoch(
                isUnixTime
                    ? Numbers.real(first) * 1000
                    : (Numbers.real(first) - JULIAN_DAY_OF_1970) * MILLIS_PER_DAY)
            : parse(first.toString());
    return start
        .map(time -> modifiers.drop(isUnixTime ? 1 : 0).foldLeft(time, SqliteTime::modified))
        .filter(time -> time.getYear() <= 9999)
        .peek(time -> refuseIf(time.getYear() < 0, "a time before the year 0"));
  }

  private static Option<LocalDateTime> sinceEpoch(double millis) {
    return Option.when(
        millis >= -JULIAN_DAY_OF_1970 * MILLIS_PER_DAY && millis < MILLIS_TO_THE_YEAR_10000,
        () -> LocalDateTime.ofInstant(Instant.ofEpochMilli(Math.round(millis)), ZoneOffset.UTC));
  }

  private static void refuseIf(boolean isOutside, String feature) {
    if (isOutside) {
      throw EvaluationException.unsupported(feature);
    }
  }

  private static Option<LocalDateTime> parse(String text) {
    Matcher parts = MOMENT.matcher(text);
    if (text.isBlank() || !parts.matches()) {
      refuseIf(
          text.equalsIgnoreCase("now")
              || text.contains("24:")
              || (parts.lookingAt() && parts.group(4) != null),
          "the time " + text);
      return Option.none();
    }
    IntBinaryOperator part =
        (i, absent) -> parts.group(i) == null ? absent : Integer.parseInt(parts.group(i));
    double seconds = parts.group(6) == null ? 0 : Double.parseDouble(parts.group(6));
    LocalDate month = LocalDate.of(part.applyAsInt(1, 2000), part.applyAsInt(2, 1), 1);
    // Only some versions let a day that its month lacks run over into the next.
    refuseIf(part.applyAsInt(3, 1) > month.lengthOfMonth(), "the date " + text);
    return Option.of(
        month
            .plusDays(part.applyAsInt(3, 1) - 1L)
            .atTime(part.applyAsInt(4, 0), part.applyAsInt(5, 0))
            .plus(
                Duration.ofMillis(
                    Math.min(Math.round(seconds * 1000), ((long) seconds) * 1000 + 999))));
  }

  /** A day that its month does not have runs over into the next. */
  private static LocalDateTime modified(LocalDateTime time, String text) {
    refuseIf(time.getYear() > 9999, "modifying a time after the year 9999");
    Matcher shift = SHIFT.matcher(text);
    if (shift.matches()) {
      Value.Interval unit = Dates.unit(shift.group(2)).get();
      BigDecimal count = new BigDecimal(shift.group(1));
      refuseIf(unit.months() != 0 && count.scale() > 0, "the modifier " + text);
      Value.Interval span = (Value.Interval) Dates.scale(unit, count);
      return time.withDayOfMonth(1)
          .plusMonths(span.months())
          .plusDays(time.getDayOfMonth() - 1L)
          .plus(span.time());
    }
    if (text.matches("weekday [0-6]")) {
      return time.plusDays(Math.floorMod(text.charAt(8) - '0' - time.getDayOfWeek().getValue(), 7));
    }
    LocalDateTime day = time.toLocalDate().atStartOfDay();
    return switch (text) {
      case "start of day" -> day;
      case "start of month" -> day.withDayOfMonth(1);
      case "start of year" -> day.withDayOfYear(1);
      default -> throw EvaluationException.unsupported("the modifier " + text);
    };
  }

  private static String field(String letter, LocalDateTime time) {
    int weekday = time.getDayOfWeek().getValue();
    return switch (letter) {
      case "Y" -> padded(time.getYear(), 4);
      case "m" -> padded(time.getMonthValue(), 2);
      case "d" -> padded(time.getDayOfMonth(), 2);
      case "H" -> padded(time.getHour(), 2);
      case "M" -> padded(time.getMinute(), 2);
      case "S" -> padded(time.getSecond(), 2);
      case "f" -> padded(time.getSecond(), 2) + "." + padded(time.getNano() / 1_000_000, 3);
      case "j" -> padded(time.getDayOfYear(), 3);
      case "w" -> padded(weekday % 7, 1);
      case "W" -> padded((time.getDayOfYear() + 7 - weekday) / 7, 2);
      case "s" -> Long.toString(Math.floorDiv(millis(time), 1000));
      case "%" -> "%";
      default -> throw EvaluationException.unsupported("%" + letter + " in strftime");
    };
  }

  private static long millis(LocalDateTime time) {
    return time.toInstant(ZoneOffset.UTC).toEpochMilli();
  }

  private static String padded(int number, int digits) {
    String text = Integer.toString(number);
    return "0".repeat(digits - text.length()) + text;
  }
}
