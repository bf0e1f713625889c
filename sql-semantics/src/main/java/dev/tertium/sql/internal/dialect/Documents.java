package dev.tertium.sql.internal.dialect;

import dev.tertium.sql.core.Comparison;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.function.Arithmetic;
import dev.tertium.sql.internal.function.JsonFunction;
import dev.tertium.sql.internal.parse.Rejection;
import dev.tertium.sql.internal.scalar.Json;
import dev.tertium.sql.internal.typing.Encoding;
import dev.tertium.sql.internal.typing.Typed;
import dev.tertium.sql.value.SqlType;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.util.Objects;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/**
 * What the dialects' functions on JSON have in common. Documents come and go as plain texts here.
 */
public final class Documents {
  private static final Pattern STEP =
      Pattern.compile("\\G(?:\\.([A-Za-z_]\\w*)|\\.\"([^\"\\\\]+)\"|\\[(\\d{1,9})])");

  private Documents() {}

  /** The keys and indexes of a path such as {@code $.a[0]}, without wildcards. */
  public static Seq<Typed> path(String text) {
    Seq<MatchResult> steps =
        Vector.ofAll(STEP.matcher(text.substring(Math.min(1, text.length()))).results());
    if (!text.startsWith("$")
        || 1 + steps.lastOption().map(MatchResult::end).getOrElse(0) < text.length()) {
      throw Rejection.unsupported("the JSON path " + text);
    }
    return steps.map(
        step ->
            step.group(3) != null
                ? Typed.of(Long.parseLong(step.group(3)))
                : Typed.of(Objects.toString(step.group(1), step.group(2))));
  }

  /** The part under a key, which is a text, or at an index. */
  public static Typed part(Typed document, Typed step) {
    return Typed.call(
        step.type() == SqlType.TEXT ? JsonFunction.FIELD : JsonFunction.ELEMENT,
        document.carried(),
        step.carried());
  }

  public static Condition is(Typed document, Json.Kind kind) {
    return Comparison.EQUAL.on(
        Typed.call(JsonFunction.JSON_KIND, document.carried()).term(),
        Typed.of(kind.toString()).term());
  }

  public static Condition isScalar(Typed document) {
    Term kind = Typed.call(JsonFunction.JSON_KIND, document.carried()).term();
    return Condition.all(
        Vector.of(Json.Kind.ARRAY, Json.Kind.OBJECT)
            .map(it -> Comparison.NOT_EQUAL.on(kind, Typed.of(it.toString()).term())));
  }

  public static Condition isPresent(Typed part) {
    return new Condition.IsNull(Condition.Polarity.NEGATED, part.term());
  }

  public static Condition equal(Typed a, Typed b) {
    return Comparison.EQUAL.on(
        Typed.call(JsonFunction.JSON_KEY, a.carried()).term(),
        Typed.call(JsonFunction.JSON_KEY, b.carried()).term());
  }

  /** The document, or an error if it is of another kind. */
  public static Typed ofKind(Typed document, Json.Kind kind) {
    return Typed.call(JsonFunction.OF_KIND, document.carried(), Typed.of(kind.toString()));
  }

  public static Typed size(Typed document) {
    return Typed.call(JsonFunction.JSON_SIZE, document.carried());
  }

  /** The elements of an array; for an object, NULLs. */
  public static IndexedRows elements(Typed array) {
    return IndexedRows.of(
        size(array),
        position -> part(array, Typed.call(Arithmetic.SUBTRACT, position, Typed.of(1))));
  }

  /** The keys of an object. */
  public static IndexedRows keys(Typed object) {
    return elements(Typed.call(JsonFunction.KEYS, object.carried()))
        .map(key -> Typed.call(JsonFunction.UNQUOTE, key));
  }

  /** A text, an exact number, a boolean or a document as a document. */
  public static Typed of(Call call, Typed value) {
    if (value.shape().standsFor(Encoding.JSONB) || value.shape().standsFor(Encoding.MYSQL_JSON)) {
      return value.carried();
    }
    if (value.type() == SqlType.TEXT || value.isNullLiteral()) {
      return Typed.call(JsonFunction.QUOTE, call.to(value.padded(), SqlType.TEXT).carried());
    }
    if (value.type() != SqlType.INTEGER
        && value.type() != SqlType.DECIMAL
        && value.type() != SqlType.BOOLEAN) {
      throw Rejection.unsupported("a value of the type " + value.shape().name() + " in JSON");
    }
    return call.convert(value, SqlType.TEXT).carried();
  }

  /** The text between two others, with commas between its parts. */
  public static Typed listed(String open, Seq<Typed> parts, String comma, String close) {
    return TextCalls.joined(
        parts.intersperse(Typed.of(comma)).prepend(Typed.of(open)).append(Typed.of(close)));
  }
}
