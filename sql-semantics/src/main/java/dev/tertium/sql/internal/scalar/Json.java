package dev.tertium.sql.internal.scalar;

import dev.tertium.sql.internal.limit.Limit;
import dev.tertium.sql.value.EvaluationException;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Map;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Locale;
import java.util.regex.Pattern;

/**
 * A JSON document. Its text is the one that PostgreSQL's jsonb and MySQL write: keys once each, the
 * shorter first, and a blank after each colon and comma.
 *
 * @param scalar the content of a string, or the text of another scalar
 * @param keys those of an object, one for each of its parts
 */
public record Json(Kind kind, String scalar, Seq<String> keys, Seq<Json> parts) {
  public static final Json NULL = scalar(Kind.NULL, "null");

  private static final Pattern STRING = Pattern.compile("\"(?:[^\"\\\\]++|\\\\.)*+\"");
  private static final Pattern EXPONENT = Pattern.compile("\\d[eE]");
  private static final Comparator<String> KEY_ORDER =
      Comparator.comparing(
          key -> key.getBytes(StandardCharsets.UTF_8),
          Comparator.<byte[]>comparingInt(bytes -> bytes.length)
              .thenComparing(Arrays::compareUnsigned));

  public enum Kind {
    NULL,
    STRING,
    NUMBER,
    BOOLEAN,
    ARRAY,
    OBJECT;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  public static Json scalar(Kind kind, String text) {
    return new Json(kind, text, Vector.empty(), Vector.empty());
  }

  public static Json array(Seq<Json> elements) {
    return new Json(Kind.ARRAY, "", Vector.empty(), elements);
  }

  public static Json object(Map<String, Json> fields) {
    Seq<String> keys = fields.keySet().toVector().sorted(KEY_ORDER);
    return new Json(Kind.OBJECT, "", keys, keys.flatMap(fields::get));
  }

  /** The document that a text spells, if it spells one. Past the limits it is unsupported. */
  public static Option<Json> parse(String text) {
    Limit.LITERAL.requireOfValue(text.length());
    return JsonReader.read(text);
  }

  public static Json of(Value text) {
    return parse(text.toString())
        .getOrElseThrow(() -> new EvaluationException("'" + text + "' is not valid JSON"));
  }

  public Map<String, Json> fields() {
    return keys.zip(parts).toMap(field -> field);
  }

  public Option<Json> field(String key) {
    return keys.indexOfOption(key).map(parts::get);
  }

  /** Of an array, from 0; a negative index counts from the end. */
  public Option<Json> element(long index) {
    long place = index < 0 ? parts.size() + index : index;
    return Option.when(
        kind == Kind.ARRAY && place >= 0 && place < parts.size(), () -> parts.get((int) place));
  }

  /** The one of all equal documents whose numbers have no trailing zeros. */
  public Json normal() {
    return kind == Kind.NUMBER
        ? scalar(kind, new BigDecimal(scalar).stripTrailingZeros().toPlainString())
        : new Json(kind, scalar, keys, parts.map(Json::normal));
  }

  /** Whether each number of a document is short, and written as a float would be. */
  public static boolean isWrittenPlainly(Value text) {
    return of(text).isPlain()
        && !EXPONENT.matcher(STRING.matcher(text.toString()).replaceAll("")).find();
  }

  public boolean isPlain() {
    return kind == Kind.NUMBER
        ? scalar.matches("-?\\d{1,9}(\\.\\d{0,3}[1-9])?")
        : parts.forAll(it -> it.isPlain());
  }

  /** Whether it has each field or element of another, and that contains the other's in turn. */
  public boolean contains(Json other) {
    return kind == other.kind
        && switch (kind) {
          case OBJECT ->
              other.fields().forAll(it -> field(it._1).exists(own -> own.contains(it._2)));
          case ARRAY -> other.parts.forAll(it -> parts.exists(own -> own.contains(it)));
          default -> normal().equals(other.normal());
        };
  }

  /** The text with a stated blank, or none, after each colon and comma. */
  public String text(String blank) {
    return switch (kind) {
      case STRING -> quoted(scalar);
      case ARRAY -> parts.map(it -> it.text(blank)).mkString("[", "," + blank, "]");
      case OBJECT ->
          keys.zipWith(parts, (key, it) -> quoted(key) + ":" + blank + it.text(blank))
              .mkString("{", "," + blank, "}");
      default -> scalar;
    };
  }

  public Value toValue() {
    return Value.of(toString());
  }

  @Override
  public String toString() {
    return text(" ");
  }

  private static String quoted(String text) {
    StringBuilder result = new StringBuilder("\"");
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      int escape = "\"\\\b\f\n\r\t".indexOf(c);
      result.append(
          escape >= 0
              ? "\\" + "\"\\bfnrt".charAt(escape)
              : c < ' ' ? "\\u%04x".formatted((int) c) : String.valueOf(c));
    }
    return result.append('"').toString();
  }
}
