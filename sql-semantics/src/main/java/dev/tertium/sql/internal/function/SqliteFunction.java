package dev.tertium.sql.internal.function;

import static dev.tertium.sql.internal.function.Definition.Property.READS_DATE;
import static dev.tertium.sql.internal.function.Definition.Property.READS_NUMBER;
import static dev.tertium.sql.value.SqlType.FLOAT;
import static dev.tertium.sql.value.SqlType.INTEGER;
import static dev.tertium.sql.value.SqlType.TEXT;
import static dev.tertium.sql.value.SqlType.UNKNOWN;

import dev.tertium.sql.internal.scalar.Affinities;
import dev.tertium.sql.internal.scalar.Json;
import dev.tertium.sql.internal.scalar.Numbers;
import dev.tertium.sql.internal.scalar.SqliteTime;
import dev.tertium.sql.internal.scalar.Texts;
import dev.tertium.sql.value.EvaluationException;
import dev.tertium.sql.value.SqlType;
import dev.tertium.sql.value.Value;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;

/**
 * The functions in which SQLite goes its own way. Only the {@code sqlite} dialect reaches them, so
 * their SQL is SQLite's, and they are not among {@link Builtin#all}.
 */
public enum SqliteFunction implements Builtin {
  AS_INTEGER(
      unary("CAST($1 AS INTEGER)", INTEGER, v -> Value.of(Affinities.integer(v)))
          .with(READS_NUMBER)),
  AS_REAL(unary("CAST($1 AS REAL)", FLOAT, v -> Value.of(Affinities.real(v))).with(READS_NUMBER)),
  AS_TEXT(unary("CAST($1 AS TEXT)", TEXT, v -> Value.of(Affinities.textInAnyVersion(v)))),
  AS_NUMERIC(
      unary(
              "CAST($1 AS NUMERIC)",
              UNKNOWN,
              v -> v instanceof Value.Numeric ? v : Affinities.numeric(Affinities.number(v)))
          .with(READS_NUMBER)),
  /** An operand of arithmetic. */
  AS_NUMBER(unary("$1 + 0", UNKNOWN, Affinities::number).with(READS_NUMBER)),
  /** A text that is summed, which counts as a float unless it spells a number. */
  SUMMAND(
      unary(
              "$1",
              UNKNOWN,
              v ->
                  Affinities.numeric(v) instanceof Value.Numeric
                      ? Affinities.number(v)
                      : Value.of(Affinities.real(v)))
          .with(READS_NUMBER)),
  /** An argument of a mathematical function. */
  NUMBER_OR_NULL(
      unary(
              "CASE WHEN sign($1) IS NOT NULL THEN $1 + 0 END",
              UNKNOWN,
              v ->
                  Affinities.numeric(v) instanceof Value.Numeric
                      ? Affinities.number(v)
                      : Value.NULL)
          .mayGiveNull()),
  SQRT_OR_NULL(orNull("sqrt($1)", x -> Math.sqrt(x[0])).takes(FLOAT)),
  LN_OR_NULL(orNull("ln($1)", x -> x[0] > 0 ? Math.log(x[0]) : Double.NaN).takes(FLOAT)),
  LOG10_OR_NULL(orNull("log10($1)", x -> x[0] > 0 ? Math.log10(x[0]) : Double.NaN).takes(FLOAT)),
  POWER_OR_NULL(orNull("power($1, $2)", x -> Math.pow(x[0], x[1])).takes(FLOAT, FLOAT)),
  /** What a numeric column makes of a value that it stores or is compared with. */
  NUMERIC_AFFINITY(unary("$1", UNKNOWN, Affinities::numeric)),
  STORED_INTEGER(
      unary("$1", INTEGER, v -> Affinities.stored(v, INTEGER)).failsOn("a value of another type")),
  STORED_REAL(
      unary("$1", FLOAT, v -> Affinities.stored(v, FLOAT)).failsOn("a value of another type")),
  /** Of the operands without their fractions; a float if either is one. */
  WHOLE_REMAINDER(Definition.of("$1 % $2", a -> remainder(a[0], a[1])).mayGiveNull()),

  SHIFT_LEFT(Arithmetic.bitwise("<<", SqliteFunction::shift)),
  SHIFT_RIGHT(Arithmetic.bitwise(">>", (a, b) -> shift(a, -Math.max(b, -Long.SIZE)))),
  /** Halves go away from zero, and the result is always a float. */
  ROUND_REAL(
      Definition.of(
              "round($1, $2)",
              a -> Value.of(Affinities.round(Numbers.real(a[0]), Numbers.whole(a[1]))))
          .takes(FLOAT, INTEGER)),
  /** A text counts as a float. */
  ABS_OF_ANY(
      unary(
          "abs($1)",
          UNKNOWN,
          v ->
              Arithmetic.ABS.compute(
                  v instanceof Value.Numeric ? v : Value.of(Affinities.real(v))))),
  TYPEOF(
      unary("typeof($1)", TEXT, v -> Value.of(Affinities.storageClass(v))).nulls(Nulls.ARBITRARY)),
  ASCII_UPPER(onAscii("upper", Character::toUpperCase)),
  ASCII_LOWER(onAscii("lower", Character::toLowerCase)),
  SUBSTR(
      Definition.of(
              "substr($1, $2, $3)",
              a -> Value.of(substr(a[0].toString(), Numbers.whole(a[1]), Numbers.whole(a[2]))))
          .takes(TEXT, INTEGER, INTEGER)),
  UNICODE(
      unary(
              "unicode($1)",
              INTEGER,
              v -> v.toString().isEmpty() ? Value.NULL : Value.of(v.toString().codePointAt(0)))
          .named("unicode")
          .takes(TEXT)
          .mayGiveNull()),
  /**
   * A text as a document. Of a key that is repeated SQLite reads the first, which is not modelled.
   */
  READ_JSON(
      unary("json($1)", TEXT, SqliteFunction::document)
          .failsOn("a text that is no valid JSON")
          .with(Definition.Property.READS_JSON)),
  /** A document without blanks. The order of its keys is not kept, so it may have no two. */
  MINIFIED(unary("json($1)", TEXT, v -> minified(Json.of(v)))),
  /** A document other than null as a value of SQL. */
  FROM_JSON(unary("($1 ->> '$')", UNKNOWN, v -> fromJson(Json.of(v)))),
  /** Versions differ on whether it gives 0 or NULL for NULL. */
  VALID_JSON(
      Definition.of("json_valid($1)", SqliteFunction::isValid)
          .takes(TEXT)
          .gives(INTEGER)
          .nulls(Nulls.ARBITRARY)),
  TYPE_IN_JSON(unary("json_type($1)", TEXT, v -> Value.of(typeOf(Json.of(v))))),
  /** (format, time, modifiers …). */
  STRFTIME(
      Definition.of("strftime($*)", SqliteTime::format)
          .gives(TEXT)
          .mayGiveNull()
          .partial()
          .with(READS_DATE)),
  /** (time, modifiers …). */
  JULIANDAY(
      Definition.of("julianday($*)", SqliteTime::julianDay)
          .with(READS_DATE)
          .gives(FLOAT)
          .mayGiveNull()
          .partial());

  private final Definition definition;

  SqliteFunction(Definition definition) {
    this.definition = definition;
  }

  @Override
  public Definition definition() {
    return definition;
  }

  private static Definition unary(String sql, SqlType result, UnaryOperator<Value> body) {
    return Definition.of(sql, a -> body.apply(a[0])).gives(result);
  }

  private static Definition onAscii(String name, IntUnaryOperator f) {
    return unary(
            name + "($1)",
            TEXT,
            v -> Value.of(Texts.map(v.toString(), c -> c < 0x80 ? f.applyAsInt(c) : c)))
        .named(name)
        .takes(TEXT);
  }

  private static Value remainder(Value a, Value b) {
    if (Affinities.integer(b) == 0) {
      return Value.NULL;
    }
    long rest = Affinities.integer(a) % Affinities.integer(b);
    return a instanceof Value.Real || b instanceof Value.Real
        ? Value.of((double) rest)
        : Value.of(rest);
  }

  private static long shift(long bits, long left) {
    if (left >= 0) {
      return left >= Long.SIZE ? 0 : bits << left;
    }
    return bits >> -Math.max(left, 1 - Long.SIZE);
  }

  /** A negative start counts from the end, and a negative count goes backwards from the start. */
  private static String substr(String text, long from, long count) {
    if (from != (int) from || count != (int) count) {
      throw EvaluationException.unsupported("substr with a position or length beyond 32 bits");
    }
    long start = from < 0 ? Texts.length(text) + 1L + from : from;
    return Texts.substring(text, count < 0 ? start + count : start, Math.abs(count));
  }

  /** NaN is NULL. */
  private static Definition orNull(String sql, ToDoubleFunction<double[]> f) {
    return Definition.of(
            sql,
            a -> {
              double result =
                  f.applyAsDouble(Arrays.stream(a).mapToDouble(Numbers::real).toArray());
              return Double.isNaN(result) ? Value.NULL : Value.of(result);
            })
        .mayGiveNull();
  }

  private static Value document(Value text) {
    Json json = Json.of(text);
    if (!Json.isWrittenPlainly(text)
        || json.toString().replaceAll("\\s", "").length()
            != text.toString().replaceAll("\\s", "").length()) {
      throw EvaluationException.unsupported("JSON with a repeated key, an escape or such a number");
    }
    return json.toValue();
  }

  private static Value isValid(Value[] text) {
    if (text[0].isNull()) {
      throw EvaluationException.unsupported("json_valid of NULL");
    }
    return Value.of(Json.parse(text[0].toString()).isDefined() ? 1 : 0);
  }

  private static Value minified(Json json) {
    if (json.keys().size() > 1) {
      throw EvaluationException.unsupported("the text of a JSON object with several keys");
    }
    json.parts().forEach(SqliteFunction::minified);
    return Value.of(json.text(""));
  }

  private static Value fromJson(Json json) {
    return switch (json.kind()) {
      case STRING -> Value.of(json.scalar());
      case NUMBER -> Affinities.numeric(Value.of(json.scalar()));
      case BOOLEAN -> Value.of(json.scalar().equals("true") ? 1 : 0);
      case NULL, ARRAY, OBJECT -> minified(json);
    };
  }

  private static String typeOf(Json json) {
    return switch (json.kind()) {
      case STRING -> "text";
      case NUMBER -> json.scalar().contains(".") ? "real" : "integer";
      case BOOLEAN -> json.scalar();
      case NULL, ARRAY, OBJECT -> json.kind().toString();
    };
  }
}
