package dev.tertium.sql.input;

import io.vavr.collection.LinkedHashMap;
import io.vavr.collection.Map;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import io.vavr.control.Try;
import java.math.BigDecimal;
import java.text.ParsePosition;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;

/** Numbers and dates as spreadsheets of various countries write them. */
final class LocalForms {
  /** Each rewrites a field of its own form as SQL writes it. */
  private static final Map<String, Function<String, Option<String>>> FORMS =
      LinkedHashMap.<String, Function<String, Option<String>>>of(
              "a decimal point", number('.', ","), "a decimal comma", number(',', "."))
          .merge(
              Vector.of(
                      "uuuu-M-d",
                      "uuuu/M/d",
                      "d.M.uuuu",
                      "d/M/uuuu",
                      "M/d/uuuu",
                      "d MMM uuuu",
                      "d-MMM-uuuu")
                  .toLinkedMap(
                      pattern -> "dates as " + pattern.toLowerCase(Locale.ROOT).replace('u', 'y'),
                      LocalForms::date));

  private LocalForms() {}

  /** The forms that fit all of some fields, by name, each with what it makes of a field. */
  static Map<String, UnaryOperator<String>> fitting(Seq<String> fields) {
    return FORMS
        .filterValues(form -> fields.forAll(field -> form.apply(field).isDefined()))
        .mapValues(form -> field -> form.apply(field).get());
  }

  /** Whether a field is a number or a date in some form. */
  static boolean fitsAny(String field) {
    return FORMS.values().exists(form -> form.apply(field).isDefined());
  }

  /** A number with a leading zero, such as 007, is a code and no number. */
  private static Function<String, Option<String>> number(char point, String grouping) {
    String groups = "[" + grouping + "\\u00A0\\u202F]";
    Pattern form =
        Pattern.compile(
            "[-\\u2212]?(0|[1-9]\\d*|[1-9]\\d{0,2}("
                + groups
                + "\\d{3})+)(["
                + point
                + "]\\d+)?([eE][-+]\\d{1,3}|(?<=["
                + point
                + "]\\d{1,20})[eE]\\d{1,3})?");
    return field ->
        Option.when(
            form.matcher(field).matches(),
            () ->
                new BigDecimal(
                        field.replaceAll(groups, "").replace(point, '.').replace('\u2212', '-'))
                    .toPlainString());
  }

  private static Function<String, Option<String>> date(String pattern) {
    DateTimeFormatter form =
        new DateTimeFormatterBuilder()
            .parseCaseInsensitive()
            .appendPattern(pattern)
            .toFormatter(Locale.US)
            .withResolverStyle(ResolverStyle.STRICT);
    return field ->
        Option.of(field)
            .filter(it -> form.parseUnresolved(it, new ParsePosition(0)) != null)
            .flatMap(it -> Try.of(() -> LocalDate.parse(it, form).toString()).toOption());
  }
}
