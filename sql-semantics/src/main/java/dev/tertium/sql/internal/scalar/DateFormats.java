package dev.tertium.sql.internal.scalar;

import io.vavr.collection.Map;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import io.vavr.control.Try;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.ResolverStyle;
import java.time.temporal.TemporalField;
import java.time.temporal.WeekFields;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.regex.Pattern;

/** The formats of MySQL's DATE_FORMAT. */
public final class DateFormats {
  private static final Pattern SPECIFIER = Pattern.compile("%(.)");
  private static final WeekFields FROM_SUNDAY = WeekFields.of(DayOfWeek.SUNDAY, 7);

  /** The specifiers that Java has a pattern for. */
  private static final Map<Character, String> PATTERNS =
      Vector.of(
              "Y uuuu",
              "y uu",
              "m MM",
              "c M",
              "M MMMM",
              "b MMM",
              "d dd",
              "e d",
              "j DDD",
              "W EEEE",
              "a EEE",
              "H HH",
              "k H",
              "h hh",
              "I hh",
              "l h",
              "i mm",
              "s ss",
              "S ss",
              "f SSSSSS",
              "p a",
              "T HH:mm:ss",
              "r hh:mm:ss a",
              "% %")
          .toMap(entry -> entry.charAt(0), entry -> entry.substring(2));

  private static final Map<Character, Function<LocalDateTime, String>> PARTS =
      PATTERNS
          .<Function<LocalDateTime, String>>mapValues(
              pattern -> DateTimeFormatter.ofPattern(pattern, Locale.US)::format)
          .put('U', digits(2, FROM_SUNDAY.weekOfYear()))
          .put('V', digits(2, FROM_SUNDAY.weekOfWeekBasedYear()))
          .put('X', digits(4, FROM_SUNDAY.weekBasedYear()))
          .put('u', digits(2, WeekFields.ISO.weekOfYear()))
          .put('v', digits(2, WeekFields.ISO.weekOfWeekBasedYear()))
          .put('x', digits(4, WeekFields.ISO.weekBasedYear()))
          .put('w', moment -> Integer.toString(moment.getDayOfWeek().getValue() % 7))
          .put('D', moment -> ordinal(moment.getDayOfMonth()));

  private DateFormats() {}

  /** Whether a format is not empty, and each of its specifiers has a meaning. */
  public static boolean isKnown(String format) {
    return !format.isEmpty()
        && SPECIFIER
            .matcher(format)
            .results()
            .allMatch(it -> PARTS.containsKey(it.group(1).charAt(0)));
  }

  /** The date that a text spells in a format, if the format has a year, month and day. */
  public static Option<LocalDate> parse(String text, String format) {
    return Try.of(
            () ->
                SPECIFIER
                    .matcher(format)
                    .replaceAll(it -> PATTERNS.get(it.group(1).charAt(0)).get()))
        .filter(pattern -> format.matches("(%[YmcMbde]|[-/., ])+"))
        .mapTry(
            pattern ->
                LocalDate.parse(
                    text,
                    DateTimeFormatter.ofPattern(pattern, Locale.US)
                        .withResolverStyle(ResolverStyle.STRICT)))
        .toOption()
        .filter(date -> date.getYear() > 0);
  }

  public static String format(LocalDateTime moment, String format) {
    return SPECIFIER
        .matcher(format)
        .replaceAll(it -> PARTS.get(it.group(1).charAt(0)).get().apply(moment));
  }

  private static Function<LocalDateTime, String> digits(int width, TemporalField field) {
    return moment -> String.format(Locale.ROOT, "%0" + width + "d", moment.get(field));
  }

  private static String ordinal(int day) {
    return day
        + (day / 10 == 1 || day % 10 > 3 ? "th" : List.of("th", "st", "nd", "rd").get(day % 10));
  }
}
