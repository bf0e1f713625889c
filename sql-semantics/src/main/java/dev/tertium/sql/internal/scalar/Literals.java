package dev.tertium.sql.internal.scalar;

import dev.tertium.sql.value.EvaluationException;
import dev.tertium.sql.value.SqlType;
import dev.tertium.sql.value.Value;
import io.vavr.control.Option;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.Locale;
import java.util.Objects;
import java.util.function.IntUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads constants from their text. */
public final class Literals {
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d{1,3})?");

  /** PostgreSQL has no year 0, and MySQL's is not that of the calendar. */
  private static final Pattern MOMENT =
      Pattern.compile(
          "(?!0000)(?:(\\d{4})[-/.](\\d\\d?)[-/.](\\d\\d?)|(\\d{4})(\\d\\d)(\\d\\d))"
              + "(?:[ T](\\d\\d?):(\\d\\d?)(?::(\\d\\d?(?:\\.\\d{1,6})?))?)?");

  private static final Pattern SPAN = Pattern.compile("\\G\\s*([-+]?\\d+(?:\\.\\d+)?)\\s*([a-z]+)");

  private static final Pattern CLOCK =
      Pattern.compile("([-+]?)(\\d+):(\\d\\d)(?::(\\d\\d(?:\\.\\d+)?))?$");

  private Literals() {}

  /** The constant of a type that a text spells, if it spells one. */
  public static Option<Value> parse(String text, SqlType type) {
    String bare = text.strip();
    try {
      return switch (type) {
        case TEXT, UNKNOWN -> Option.of(Value.of(text));
        case BOOLEAN -> bool(bare.toLowerCase(Locale.ROOT));
        case INTEGER -> Option.of(Value.of(Long.parseLong(bare)));
        case DECIMAL -> number(bare).map(Value::of);
        case FLOAT -> number(bare).map(number -> Value.of(number.doubleValue()));
        case DATE -> moment(bare).map(moment -> Value.of(moment.toLocalDate()));
        case TIMESTAMP -> moment(bare).map(Value::of);
        case INTERVAL -> interval(bare.toLowerCase(Locale.ROOT));
      };
    } catch (NumberFormatException
        | ArithmeticException
        | DateTimeException
        | EvaluationException e) {
      return Option.none();
    }
  }

  public static BigDecimal numberPrefix(String text) {
    Matcher matcher = NUMBER.matcher(text.stripLeading());
    return matcher.lookingAt() ? new BigDecimal(matcher.group()) : BigDecimal.ZERO;
  }

  private static Option<BigDecimal> number(String text) {
    return Option.when(NUMBER.matcher(text).matches(), () -> new BigDecimal(text));
  }

  private static Option<Value> bool(String word) {
    return switch (word) {
      case "t", "tr", "tru", "true", "y", "ye", "yes", "on", "1" -> Option.of(Value.TRUE);
      case "f", "fa", "fal", "fals", "false", "n", "no", "of", "off", "0" -> Option.of(Value.FALSE);
      default -> Option.none();
    };
  }

  private static Option<LocalDateTime> moment(String text) {
    Matcher matcher = MOMENT.matcher(text);
    if (!matcher.matches()) {
      return Option.none();
    }
    IntUnaryOperator field =
        i -> Integer.parseInt(Objects.requireNonNullElse(matcher.group(i), "0"));
    int year = matcher.group(1) == null ? 4 : 1;
    BigDecimal seconds = new BigDecimal(Objects.requireNonNullElse(matcher.group(9), "0"));
    return Option.of(
        LocalDate.of(field.applyAsInt(year), field.applyAsInt(year + 1), field.applyAsInt(year + 2))
            .atTime(field.applyAsInt(7), field.applyAsInt(8))
            .plusNanos(seconds.movePointRight(9).longValueExact()));
  }

  private static Option<Value> interval(String written) {
    String text =
        CLOCK
            .matcher(NUMBER.matcher(written).matches() ? written + " seconds" : written)
            .replaceFirst(
                clock ->
                    "$1$2 hours $1$3 minutes" + (clock.group(4) == null ? "" : " $1$4 seconds"));
    Matcher matcher = SPAN.matcher(text);
    Value sum = new Value.Interval(0, Duration.ZERO);
    int end = 0;
    while (matcher.find()) {
      Option<Value.Interval> unit = Dates.unit(matcher.group(2));
      if (unit.isEmpty()) {
        return Option.none();
      }
      sum = Dates.addIntervals(sum, Dates.scale(unit.get(), new BigDecimal(matcher.group(1))));
      end = matcher.end();
    }
    return Option.when(end > 0 && end == text.length(), sum);
  }
}
