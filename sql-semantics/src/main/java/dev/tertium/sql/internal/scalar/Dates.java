package dev.tertium.sql.internal.scalar;

import dev.tertium.sql.value.EvaluationException;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Calendar arithmetic on constants. */
public final class Dates {
  public static final long SECONDS_A_DAY = 86_400;

  private Dates() {}

  /** One of the unit that a word such as "day" or "months" names. */
  public static Option<Value.Interval> unit(String word) {
    return switch (word.toLowerCase(Locale.ROOT).replaceFirst("s$", "")) {
      case "year" -> months(12);
      case "quarter" -> months(3);
      case "month", "mon" -> months(1);
      case "week" -> time(Duration.ofDays(7));
      case "day" -> time(Duration.ofDays(1));
      case "hour" -> time(Duration.ofHours(1));
      case "minute", "min" -> time(Duration.ofMinutes(1));
      case "second", "sec" -> time(Duration.ofSeconds(1));
      default -> Option.none();
    };
  }

  public static LocalDate date(Value value) {
    return value instanceof Value.Date date ? date.value() : timestamp(value).toLocalDate();
  }

  public static LocalDateTime timestamp(Value value) {
    if (value instanceof Value.Date date) {
      return date.value().atStartOfDay();
    }
    if (value instanceof Value.Timestamp timestamp) {
      return timestamp.value();
    }
    throw new EvaluationException("\"" + value + "\" is not a date");
  }

  /** A later moment. Outside the years 1 to 9999, each engine goes its own way. */
  public static LocalDateTime plus(LocalDateTime moment, long months, Duration time) {
    try {
      LocalDateTime sum = moment.plusMonths(months).plus(time);
      if (sum.getYear() >= 1 && sum.getYear() <= 9999) {
        return sum;
      }
    } catch (DateTimeException | ArithmeticException farOutside) {
      // Refused below, as what is just outside is.
    }
    throw EvaluationException.unsupported("a date outside the years 1 to 9999");
  }

  public static Value addIntervals(Value a, Value b) {
    Value.Interval x = (Value.Interval) a;
    Value.Interval y = (Value.Interval) b;
    return new Value.Interval(Math.addExact(x.months(), y.months()), x.time().plus(y.time()));
  }

  /** A fraction of a month is counted in days, thirty to the month. */
  public static Value scale(Value.Interval interval, BigDecimal factor) {
    BigDecimal months = factor.multiply(BigDecimal.valueOf(interval.months()));

    BigDecimal seconds =
        factor
            .multiply(seconds(interval.time()))
            .add(months.remainder(BigDecimal.ONE).multiply(seconds(Duration.ofDays(30))));
    BigInteger whole = months.toBigInteger();
    BigInteger micros = seconds.setScale(6, RoundingMode.HALF_EVEN).unscaledValue();
    if (whole.bitLength() >= Integer.SIZE || micros.bitLength() >= Long.SIZE) {
      throw EvaluationException.unsupported("an interval of hundreds of thousands of years");
    }
    return new Value.Interval(
        whole.longValue(), Duration.of(micros.longValue(), ChronoUnit.MICROS));
  }

  public static BigDecimal seconds(Duration time) {
    return BigDecimal.valueOf(time.toSeconds())
        .add(BigDecimal.valueOf(time.toNanosPart() / 1000, 6));
  }

  /** A month is whole once the day of the month and the time of day are reached again. */
  public static long monthsUntil(LocalDateTime from, LocalDateTime to) {
    if (to.isBefore(from)) {
      return -monthsUntil(to, from);
    }
    long months = (to.getYear() - from.getYear()) * 12L + to.getMonthValue() - from.getMonthValue();
    return to.withMonth(1).withYear(0).isBefore(from.withMonth(1).withYear(0))
        ? months - 1
        : months;
  }

  private static Option<Value.Interval> months(int count) {
    return Option.of(new Value.Interval(count, Duration.ZERO));
  }

  private static Option<Value.Interval> time(Duration time) {
    return Option.of(new Value.Interval(0, time));
  }

  public static BigDecimal epoch(Value.Interval interval) {
    Duration year = Duration.ofDays(365).plusHours(6);
    return seconds(
        interval
            .time()
            .plus(year.multipliedBy(interval.months() / 12))
            .plusDays(30 * (interval.months() % 12)));
  }

  public static LocalDate of(long year, long month, long day) {
    if (year < 1) {
      throw new EvaluationException("a year before 1 is out of range");
    }
    return LocalDate.of(Math.toIntExact(year), Math.toIntExact(month), Math.toIntExact(day));
  }

  /** Units of time count from the first of January of the year 1, which was a Monday. */
  public static LocalDateTime startOf(String word, LocalDateTime moment) {
    Value.Interval unit =
        unit(word).getOrElseThrow(() -> new EvaluationException("'" + word + "' is not a unit"));
    if (unit.months() != 0) {
      return moment
          .toLocalDate()
          .withDayOfMonth(1)
          .minusMonths((moment.getMonthValue() - 1) % unit.months())
          .atStartOfDay();
    }
    LocalDateTime origin = LocalDate.of(1, 1, 1).atStartOfDay();
    long length = unit.time().toSeconds();
    return origin.plusSeconds(
        Math.floorDiv(Duration.between(origin, moment).toSeconds(), length) * length);
  }

  /** Whether a text is made of the fields of PostgreSQL's to_char that are modelled. */
  public static boolean isLayout(String text) {
    return text.matches("(YYYY|MM|DD|HH24|MI|SS|[-/:., ])*+") && !text.matches(".*(DDD|SSSS).*");
  }

  /** Whether a layout has the year, the month and the day once each, and nothing else. */
  public static boolean isDayLayout(String text) {
    return text.matches("(?=.*YYYY)(?=.*MM)(?=.*DD)((YYYY|MM|DD)[-/.]?){3}");
  }

  /** PostgreSQL also reads a text that fits the layout only loosely, which is not modelled. */
  public static LocalDate fromLayout(String text, String layout) {
    Matcher fields =
        Pattern.compile(
                layout
                    .replace(".", "\\.")
                    .replace("YYYY", "(?<y>\\d{4})")
                    .replace("MM", "(?<m>\\d\\d)")
                    .replace("DD", "(?<d>\\d\\d)"))
            .matcher(text);
    if (!fields.matches()
        || Vector.of("y", "m", "d").exists(field -> fields.group(field).matches("0+"))) {
      throw EvaluationException.unsupported("reading '" + text + "' as " + layout);
    }
    return of(
        Long.parseLong(fields.group("y")),
        Long.parseLong(fields.group("m")),
        Long.parseLong(fields.group("d")));
  }

  public static String inLayout(LocalDateTime moment, String layout) {
    String pattern =
        layout
            .replace("YYYY", "uuuu")
            .replace("DD", "dd")
            .replace("HH24", "HH")
            .replace("MI", "mm")
            .replace("SS", "ss");
    return Pattern.compile("uuuu|MM|dd|HH|mm|ss")
        .matcher(pattern)
        .replaceAll(
            field -> moment.format(DateTimeFormatter.ofPattern(field.group(), Locale.ROOT)));
  }
}
