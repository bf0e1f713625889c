package dev.tertium.sql.internal.scalar;

import dev.tertium.sql.value.EvaluationException;
import dev.tertium.sql.value.SqlType;
import dev.tertium.sql.value.Value;
import io.vavr.control.Option;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** MySQL's dates as numbers, such as 20200131. It computes with these, and compares them. */
public final class DateDigits {
  private static final long LAST_DAY = 99_991_231;
  private static final long TIME_OF_DAY = 1_000_000;

  /** The least number that is read as a date with a time. */
  private static final long FIRST_MOMENT = 101 * TIME_OF_DAY;

  private static final Pattern DAY =
      Pattern.compile("(\\d\\d|[1-9]\\d{3})[-/.](\\d\\d?)[-/.](\\d\\d?)");

  /** A text that begins with something else than a digit, or has too few parts for a date. */
  private static final Pattern NO_DATE =
      Pattern.compile("(?s)([^\\d+].*)?|\\d{1,4}(\\D+(\\d{1,2}\\D*)?)?");

  private DateDigits() {}

  public static long of(LocalDate date) {
    return date.getYear() * 10_000L + date.getMonthValue() * 100L + date.getDayOfMonth();
  }

  public static long of(LocalDateTime moment) {
    if (moment.getNano() != 0) {
      throw EvaluationException.unsupported("a fraction of a second as a number");
    }
    return of(moment.toLocalDate()) * TIME_OF_DAY
        + moment.getHour() * 10_000L
        + moment.getMinute() * 100L
        + moment.getSecond();
  }

  /**
   * YYYYMMDD, or YYMMDD with a year from 1970 to 2069, as the former; zero if it is neither. In a
   * comparison MySQL takes any month up to 12 and any day up to 31, and zero for either.
   */
  public static long inNumber(long digits) {
    if (digits >= FIRST_MOMENT) {
      throw EvaluationException.unsupported(digits + " as a date");
    }
    long full =
        digits >= 1_000_000 ? digits : digits + (digits < 700_000 ? 20_000_000 : 19_000_000);
    boolean inRange = digits >= 101 && full >= 10_000_101 && full <= LAST_DAY;
    return inRange && full / 100 % 100 <= 12 && full % 100 <= 31 ? full : 0;
  }

  /** The digits of the moment that a comparison reads in a text; zero if it reads none. */
  public static long inText(String text) {
    Matcher day = DAY.matcher(text.strip());
    if (day.matches()) {

      long digits =
          Integer.parseInt(day.group(1)) * 10_000L
              + Integer.parseInt(day.group(2)) * 100L
              + Integer.parseInt(day.group(3));
      return inNumber(digits) * TIME_OF_DAY;
    }
    if (NO_DATE.matcher(text.strip()).matches()) {
      return 0;
    }
    return Literals.parse(text, SqlType.TIMESTAMP)
        .map(moment -> of(Dates.timestamp(moment)))
        .getOrElseThrow(() -> EvaluationException.unsupported("'" + text + "' as a date"));
  }

  /** The moment that a conversion reads in a text or an integer, or NULL. */
  public static Value asMoment(Value value) {
    Option<Value> plain =
        value instanceof Value.Text
            ? Literals.parse(value.toString(), SqlType.TIMESTAMP)
            : Option.none();
    if (plain.isDefined()) {
      return plain.get();
    }
    long day =
        value instanceof Value.Int whole
            ? inNumber(whole.value())
            : inText(value.toString()) / TIME_OF_DAY;
    boolean hasTime = value instanceof Value.Int whole && whole.value() > LAST_DAY;
    if (hasTime
        || value.equals(Value.of(0))
        || (day != 0 && (day % 100 == 0 || day / 100 % 100 == 0))) {
      throw EvaluationException.unsupported(value + " as a date");
    }
    return Literals.parse(Long.toString(day), SqlType.TIMESTAMP).getOrElse(Value.NULL);
  }

  /** The months since the year 0 of a period, YYYYMM or YYMM. */
  public static long months(long period) {
    if (period <= 0 || period % 100 < 1 || period % 100 > 12) {
      throw new EvaluationException(period + " is not a period");
    }
    long year = period / 100;
    return (year < 70 ? year + 2000 : year < 100 ? year + 1900 : year) * 12 + period % 100;
  }

  /** Whether a number may be read as a date with a short year, a time of day or a fraction. */
  public static boolean isDateInOtherForm(BigDecimal number) {
    if (number.compareTo(BigDecimal.valueOf(FIRST_MOMENT)) >= 0) {
      return true;
    }
    long day = inNumber(number.longValue());
    return day != 0 && BigDecimal.valueOf(day).compareTo(number) != 0;
  }

  /** The date with these digits, or NULL. */
  public static Value date(long digits) {
    try {
      return Value.of(
          LocalDate.of(
              Math.toIntExact(digits / 10_000), (int) (digits / 100 % 100), (int) (digits % 100)));
    } catch (DateTimeException | ArithmeticException noDate) {
      return Value.NULL;
    }
  }
}
