package dev.tertium.sql.internal.typing;

import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.function.Implicit;
import dev.tertium.sql.internal.function.JsonFunction;
import dev.tertium.sql.internal.function.TextFunction;
import dev.tertium.sql.internal.scalar.ArrayText;
import dev.tertium.sql.internal.scalar.Json;
import dev.tertium.sql.schema.Domain;
import dev.tertium.sql.value.EvaluationException;
import dev.tertium.sql.value.SqlType;
import dev.tertium.sql.value.Value;
import io.vavr.control.Option;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A type whose values are carried as the texts that the engine writes for them, and whose equality
 * is known. All else that is done to them is opaque, unless a dialect gives it a meaning.
 *
 * @param reader the text for the value of a literal; it raises an error for one that has none
 * @param key what is compared in place of a value; none if the type has no equality
 * @param isOrdered whether the keys are in the order of the values
 */
public record Encoding(
    UnaryOperator<String> reader, Option<UnaryOperator<Term>> key, boolean isOrdered) {
  /** PostgreSQL's jsonb. */
  public static final String JSONB = "jsonb";

  /** PostgreSQL's json and MariaDB's, which keep a text as it was written. */
  public static final String JSON_TEXT = "json";

  public static final String MYSQL_JSON = "JSON";

  /**
   * A text that MySQL took from JSON. It has a binary collation, which that of any column
   * overrides.
   */
  public static final String UNQUOTED = "text from JSON";

  public static final String BYTES = "varbinary";
  public static final String CITEXT = "citext";
  public static final String TIME = "time";

  private static final Pattern ARRAY =
      Pattern.compile("(smallint|integer|bigint|uuid|text|varchar)(?:\\((\\d+)\\))?\\[]");
  private static final Pattern CLOCK =
      Pattern.compile("(?:([01]?\\d|2[0-3])):([0-5]\\d)(:[0-5]\\d)?");
  private static final Option<UnaryOperator<Term>> ITSELF = Option.of(term -> term);

  public static Option<Encoding> of(Domain domain) {
    return domain.standIn().flatMap(it -> of(it.name()));
  }

  public static Option<Encoding> of(String type) {
    Option<UnaryOperator<Term>> ofJson = Option.of(JsonFunction.JSON_KEY::of);
    return Option.of(
        switch (type) {
          case JSONB -> new Encoding(text -> document(text).toString(), ofJson, false);
          case MYSQL_JSON ->
              new Encoding(
                  text -> Json.of(Implicit.PLAIN_JSON.compute(Value.of(text))).toString(),
                  ofJson,
                  false);
          case JSON_TEXT ->
              new Encoding(
                  text -> Option.of(document(text)).map(any -> text).get(), Option.none(), false);
          case UNQUOTED ->
              new Encoding(text -> text, Option.of(TextFunction.TRIM_BLANKS::of), true);
          case CITEXT -> new Encoding(text -> text, Option.of(TextFunction.LOWER::of), true);
          case BYTES -> new Encoding(text -> provided(text, "\\p{ASCII}*"), ITSELF, true);
          case TIME -> new Encoding(Encoding::time, ITSELF, true);
          case "uuid" -> new Encoding(Encoding::uuid, ITSELF, true);
          default ->
              type.endsWith("[]") ? elementOf(type).map(Encoding::ofArrays).getOrNull() : null;
        });
  }

  /** The domain of the arrays of some values, if those are modelled. */
  public static Option<Domain> arrayOf(Shape element) {
    String name =
        element.type() == SqlType.INTEGER
            ? element.bits() <= Short.SIZE
                ? "smallint"
                : element.bits() <= Integer.SIZE ? "integer" : "bigint"
            : element
                .domain()
                .size()
                .fold(
                    element::name, size -> element.name().replace("text", "varchar(" + size + ")"));
    return Option.when(
        elementOf(name + "[]")
            .exists(it -> it.domain().standIn().equals(element.domain().standIn())),
        () -> StandIns.of(name + "[]"));
  }

  /** The elements of an array, if they are modelled. */
  public static Option<Shape> elementOf(String type) {
    Matcher array = ARRAY.matcher(type);
    return Option.when(
        array.matches(),
        () ->
            Shape.of(
                switch (array.group(1)) {
                  case "smallint" -> Domain.integer(Short.SIZE);
                  case "integer" -> Domain.integer(Integer.SIZE);
                  case "bigint" -> Domain.integer(Long.SIZE);
                  case "uuid" -> StandIns.of("uuid");
                  default ->
                      Domain.of(SqlType.TEXT)
                          .withSize(Option.of(array.group(2)).map(Integer::valueOf));
                }));
  }

  /** The text for the value of a literal, if it surely has one. */
  public Option<Value> read(Value literal) {
    try {
      return Option.of(Value.of(reader.apply(literal.toString())));
    } catch (EvaluationException e) {
      return Option.none();
    }
  }

  private static Encoding ofArrays(Shape element) {
    Function<Value, Option<Value>> read =
        text ->
            of(element.domain())
                .fold(() -> element.domain().read(text.toString()), it -> it.read(text));
    return new Encoding(
        text ->
            ArrayText.write(
                    ArrayText.read(text)
                        .map(
                            it ->
                                it.isNull()
                                    ? it
                                    : read.apply(it).getOrElseThrow(() -> unread(text))))
                .toString(),
        ITSELF,
        false);
  }

  private static Json document(String text) {
    return Json.of(Value.of(text));
  }

  private static String time(String text) {
    Matcher clock = CLOCK.matcher(text);
    if (!clock.matches()) {
      throw unread(text);
    }
    return "%02d:%s%s"
        .formatted(
            Integer.valueOf(clock.group(1)),
            clock.group(2),
            Objects.toString(clock.group(3), ":00"));
  }

  private static String uuid(String text) {
    return provided(text, "\\p{XDigit}{8}(-?\\p{XDigit}{4}){3}-?\\p{XDigit}{12}")
        .replace("-", "")
        .toLowerCase(Locale.ROOT)
        .replaceFirst("(.{8})(.{4})(.{4})(.{4})", "$1-$2-$3-$4-");
  }

  private static String provided(String text, String form) {
    if (!text.matches(form)) {
      throw unread(text);
    }
    return text;
  }

  private static EvaluationException unread(String text) {
    return EvaluationException.unsupported("'" + text + "' as a value of this type");
  }
}
