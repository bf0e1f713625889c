package dev.tertium.sql.internal.function;

import static dev.tertium.sql.internal.function.Definition.Property.IDENTITY;
import static dev.tertium.sql.internal.function.Definition.Property.READS_DATE;
import static dev.tertium.sql.internal.function.Definition.Property.READS_NUMBER;
import static dev.tertium.sql.internal.function.Definition.Property.READS_PREFIX;
import static dev.tertium.sql.internal.function.Exact.X;
import static dev.tertium.sql.value.SqlType.BOOLEAN;
import static dev.tertium.sql.value.SqlType.DECIMAL;
import static dev.tertium.sql.value.SqlType.INTEGER;
import static dev.tertium.sql.value.SqlType.TEXT;
import static dev.tertium.sql.value.SqlType.TIMESTAMP;

import dev.tertium.sql.internal.pattern.Automaton;
import dev.tertium.sql.internal.pattern.RegexReader;
import dev.tertium.sql.internal.scalar.Affinities;
import dev.tertium.sql.internal.scalar.DateDigits;
import dev.tertium.sql.internal.scalar.DateFormats;
import dev.tertium.sql.internal.scalar.Dates;
import dev.tertium.sql.internal.scalar.Json;
import dev.tertium.sql.internal.scalar.Numbers;
import dev.tertium.sql.internal.scalar.Texts;
import dev.tertium.sql.value.EvaluationException;
import dev.tertium.sql.value.SqlType;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Vector;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;

/** Functions that PostgreSQL lacks, so their SQL is MySQL's. Only that dialect binds them. */
public enum MySqlFunction implements Builtin {
  /** A float as the shortest decimal that is read back as it. */
  FLOAT_DIGITS(
      Definition.of("CAST($1 AS NUMERIC)", a -> Value.of(Numbers.shortest(Numbers.real(a[0]))))
          .takes(SqlType.FLOAT)
          .gives(SqlType.DECIMAL)),
  /** (text, delimiter, n): what comes before the nth delimiter, or after the nth from the end. */
  SUBSTRING_INDEX(
      Definition.of(
              "substring_index($1, $2, $3)",
              a ->
                  Value.of(
                      Texts.upToDelimiter(a[0].toString(), a[1].toString(), Numbers.whole(a[2]))))
          .takes(TEXT, TEXT, INTEGER)),
  /** The first byte in UTF-8, or 0. */
  FIRST_BYTE(
      Definition.of(
              "ascii($1)",
              a -> Value.of(Byte.toUnsignedInt((a[0] + "\0").getBytes(StandardCharsets.UTF_8)[0])))
          .takes(TEXT)
          .gives(INTEGER)),
  /** (text, pattern): whether a regular expression is found, in any case. */
  MATCHES(
      Definition.of("($1 REGEXP $2)", a -> Value.of(matches(a[0].toString(), a[1].toString())))
          .takes(TEXT, TEXT)
          .gives(BOOLEAN)),
  /** (moment, format), for a format that {@link DateFormats#isKnown is known}. */
  DATE_FORMAT(
      Definition.of(
              "date_format($1, $2)",
              a -> Value.of(DateFormats.format(Dates.timestamp(a[0]), a[1].toString())))
          .takes(TIMESTAMP, TEXT)
          .gives(TEXT)),
  /** The whole months from the first moment to the second. */
  MONTHS_UNTIL(
      Definition.of(
              "timestampdiff(MONTH, $1, $2)",
              a -> Value.of(Dates.monthsUntil(Dates.timestamp(a[0]), Dates.timestamp(a[1]))))
          .takes(TIMESTAMP, TIMESTAMP)
          .gives(INTEGER)),
  PERIOD_DIFF(
      Definition.of(
              "period_diff($1, $2)",
              a ->
                  Value.of(
                      DateDigits.months(Numbers.whole(a[0]))
                          - DateDigits.months(Numbers.whole(a[1]))))
          .takes(INTEGER, INTEGER)
          .partial()),
  /** 2020-01-31 12:00:00 as 20200131120000. */
  MOMENT_DIGITS(
      Definition.of("$1 + 0", a -> Value.of(DateDigits.of(Dates.timestamp(a[0]))))
          .takes(TIMESTAMP)
          .gives(INTEGER)
          .failsOn("a fraction of a second as a number")
          .with(Definition.Property.DIGITS_OF_TIME)),
  /** The same of a text that is compared with a date. */
  AS_MOMENT_DIGITS(
      Definition.of(
              "COALESCE(CAST($1 AS DATETIME) + 0, 0 * length($1))",
              a -> Value.of(DateDigits.inText(a[0].toString())))
          .takes(TEXT)
          .gives(INTEGER)
          .failsOn("a date in an unusual form")
          .with(READS_DATE, Definition.Property.DIGITS_OF_TIME)),
  /** (text, part): where so many bytes as the part has first equal it, in any case; or 0. */
  POSITION_BY_BYTES(
      Definition.of(
              "instr($1, $2)", a -> Value.of(positionByBytes(a[0].toString(), a[1].toString())))
          .takes(TEXT, TEXT)
          .gives(INTEGER)),
  /** (text, list): the position of a text among those that commas separate, or 0. */
  FIND_IN_SET(
      Definition.of(
              "find_in_set($1, $2)",
              a ->
                  Value.of(
                      a[1].toString().isEmpty()
                          ? 0
                          : List.of(a[1].toString().split(",", -1)).indexOf(a[0].toString()) + 1))
          .takes(TEXT, TEXT)
          .gives(INTEGER)),
  /** (number, places), with commas between the thousands. */
  FORMAT(
      Definition.of(
              "format($1, $2)",
              a ->
                  Value.of(
                      String.format(
                          Locale.US, "%,." + a[1] + "f", new BigDecimal(a[0].toString()))))
          .gives(TEXT)),
  /** The integer with which a text begins, or zero. */
  INTEGER_PREFIX(
      Definition.of("CAST($1 AS SIGNED)", a -> Value.of(Affinities.integer(a[0])))
          .takes(TEXT)
          .gives(INTEGER)
          .with(READS_PREFIX, READS_NUMBER)),

  JSON_TYPE(Definition.of("json_type($1)", a -> Value.of(typeOf(Json.of(a[0])))).takes(TEXT)),
  /** JSON_CONTAINS. At any depth, an array contains what an element does. */
  JSON_COVERS(
      Definition.of(
              "json_contains($1, $2)", a -> Value.of(covers(Json.of(a[0]), Json.of(a[1])) ? 1 : 0))
          .takes(TEXT, TEXT)
          .gives(INTEGER)),
  AT_LEAST_ZERO(
      Definition.of("GREATEST($1, 0)", a -> Value.of(Math.max(0, Numbers.whole(a[0]))))
          .takes(INTEGER)),
  /** An integer's 64 bits, read without a sign. */
  UNSIGNED(
      Definition.of(
              "CAST($1 AS UNSIGNED)",
              a -> Value.of(new BigDecimal(Long.toUnsignedString(Numbers.whole(a[0])))))
          .takes(INTEGER)
          .gives(DECIMAL)),
  /** The result of arithmetic on unsigned integers, which must not be negative. */
  NATURAL(
      Definition.of(
              "$1",
              a ->
                  provided(
                      Numbers.exact(a[0]).signum() >= 0
                          && Numbers.exact(a[0]).toBigInteger().bitLength() <= Long.SIZE,
                      a[0],
                      new EvaluationException("an unsigned integer is out of range")))
          .failsOn("an unsigned result that is negative")
          .means(X)
          .with(IDENTITY)),

  /** (text, keys, spellings): the text, if a group has as many spellings as it has keys. */
  ONE_SPELLING(
      Definition.of(
              "$1",
              a ->
                  provided(
                      a[1].equals(a[2]),
                      a[0],
                      EvaluationException.unsupported(
                          "GROUP_CONCAT(DISTINCT …) of texts that differ only in case or accents")))
          .failsOn("texts that differ only in case"));

  private final Definition definition;

  MySqlFunction(Definition definition) {
    this.definition = definition;
  }

  @Override
  public Definition definition() {
    return definition;
  }

  private static Value provided(boolean holds, Value result, EvaluationException otherwise) {
    if (!holds) {
      throw otherwise;
    }
    return result;
  }

  /** ICU and PCRE differ on the ends of lines, and on letters that have no simple other case. */
  private static boolean matches(String text, String pattern) {
    if (text.matches("(?s).*[\\v\u00df\u017f\u212a].*") || pattern.isEmpty()) {
      throw EvaluationException.unsupported("matching '" + text + "' with '" + pattern + "'");
    }
    UnaryOperator<String> lower = it -> Texts.map(it, c -> c < 0x80 ? c : Character.toLowerCase(c));
    return new Automaton(
            RegexReader.read(lower.apply(pattern), RegexReader.Case.IGNORED).anywhere())
        .matches(lower.apply(text));
  }

  private static int positionByBytes(String text, String part) {
    String keys = Texts.foldKnownCase(text);
    String sought = Texts.foldKnownCase(part);
    int at = keys.indexOf(sought);
    while (at >= 0 && bytes(text.substring(at, at + part.length())) != bytes(part)) {
      at = keys.indexOf(sought, at + 1);
    }
    return at + 1;
  }

  private static int bytes(String text) {
    return text.getBytes(StandardCharsets.UTF_8).length;
  }

  private static String typeOf(Json json) {
    return json.kind() != Json.Kind.NUMBER
        ? json.kind().name()
        : json.scalar().contains(".") ? "DOUBLE" : "INTEGER";
  }

  private static boolean covers(Json whole, Json sought) {
    return switch (whole.kind()) {
      case ARRAY ->
          sought.kind() == Json.Kind.ARRAY
              ? sought.parts().forAll(it -> whole.parts().exists(own -> covers(own, it)))
              : covers(whole, Json.array(Vector.of(sought)));
      case OBJECT ->
          sought.kind() == Json.Kind.OBJECT
              && sought.fields().forAll(it -> whole.field(it._1).exists(own -> covers(own, it._2)));
      default -> whole.contains(sought);
    };
  }
}
