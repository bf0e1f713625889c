package dev.tertium.sql.internal.function;

import static dev.tertium.sql.internal.function.Definition.Property.FIXED_NOTATION;
import static dev.tertium.sql.internal.function.Definition.Property.IDENTITY;
import static dev.tertium.sql.internal.function.Definition.Property.KEEPS_INFINITY;
import static dev.tertium.sql.internal.function.Definition.Property.MONOTONE;
import static dev.tertium.sql.internal.function.Definition.Property.READS_DATE;
import static dev.tertium.sql.internal.function.Definition.Property.READS_NUMBER;
import static dev.tertium.sql.internal.function.Definition.Property.READS_PREFIX;
import static dev.tertium.sql.internal.function.Definition.Property.ROUNDING;
import static dev.tertium.sql.internal.function.Definition.Property.WARNS_OF_NULL;
import static dev.tertium.sql.internal.function.Definition.Property.WIDENING;
import static dev.tertium.sql.internal.function.Exact.X;
import static dev.tertium.sql.value.SqlType.BOOLEAN;
import static dev.tertium.sql.value.SqlType.DATE;
import static dev.tertium.sql.value.SqlType.DECIMAL;
import static dev.tertium.sql.value.SqlType.FLOAT;
import static dev.tertium.sql.value.SqlType.INTEGER;
import static dev.tertium.sql.value.SqlType.INTERVAL;
import static dev.tertium.sql.value.SqlType.TEXT;
import static dev.tertium.sql.value.SqlType.TIMESTAMP;
import static dev.tertium.sql.value.SqlType.UNKNOWN;

import dev.tertium.sql.internal.scalar.DateDigits;
import dev.tertium.sql.internal.scalar.Dates;
import dev.tertium.sql.internal.scalar.Literals;
import dev.tertium.sql.internal.scalar.Numbers;
import dev.tertium.sql.value.EvaluationException;
import dev.tertium.sql.value.SqlType;
import dev.tertium.sql.value.Value;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Locale;
import java.util.function.UnaryOperator;

/** Functions from one type to another, of which the binder composes each dialect's casts. */
public enum Conversion implements Builtin {
  /** From a number, rounding it. */
  TO_INTEGER(
      cast("BIGINT", INTEGER, v -> Value.of(Numbers.whole(v))).means(X.rounded()).with(ROUNDING)),
  /** From a number; of a float, fifteen digits are kept. */
  TO_DECIMAL(
      cast(
              "NUMERIC",
              DECIMAL,
              v ->
                  Value.of(
                      v instanceof Value.Real
                          ? Numbers.exact(v).round(new MathContext(15)).stripTrailingZeros()
                          : Numbers.exact(v)))
          .means(X)
          .with(WIDENING)),
  TO_FLOAT(cast("DOUBLE PRECISION", FLOAT, v -> Value.of(Numbers.real(v))).with(WIDENING)),
  /** The nearest float of single precision. */
  TO_SINGLE(
      Definition.of(
              "CAST(CAST($1 AS REAL) AS DOUBLE PRECISION)",
              a -> Value.of((double) Numbers.exact(a[0]).floatValue()))
          .gives(FLOAT)
          .with(KEEPS_INFINITY)),
  /** From anything. It shows trailing zeros, so equal decimals may give different texts. */
  TO_TEXT(
      cast(
          "TEXT",
          TEXT,
          v -> Value.of(v instanceof Value.Real real ? Numbers.text(real) : v.toString()))),
  /** A number written with a constant number of places. */
  TO_FIXED_TEXT(
      Definition.of(
              "CAST(round($1, $2) AS TEXT)",
              a ->
                  Value.of(
                      Numbers.exact(a[0])
                          .setScale((int) Numbers.whole(a[1]), RoundingMode.HALF_UP)
                          .toPlainString()))
          .gives(TEXT)
          .with(FIXED_NOTATION)),
  /** Forgets the static type, for a dialect in which one column holds values of several. */
  TO_DYNAMIC(Definition.of("$1", a -> a[0]).gives(UNKNOWN).with(IDENTITY)),
  BOOLEAN_TO_INTEGER(
      cast("INTEGER", INTEGER, v -> Value.of(v.equals(Value.TRUE) ? 1 : 0)).means(X)),
  TIMESTAMP_TO_DATE(
      cast("DATE", DATE, v -> Value.of(Dates.date(v)))
          .takes(TIMESTAMP)
          .means(X.div(Dates.SECONDS_A_DAY))
          .with(KEEPS_INFINITY)),
  DATE_TO_TIMESTAMP(
      cast("TIMESTAMP", TIMESTAMP, v -> Value.of(Dates.timestamp(v)))
          .takes(DATE)
          .means(X.times(Dates.SECONDS_A_DAY))
          .with(WIDENING, MONOTONE)),

  /** The time of a timestamp, as the text that stands for it. */
  TIME_OF_DAY(
      cast("TIME", TEXT, v -> Value.of(v.toString().substring(v.toString().indexOf(' ') + 1)))),
  PARSE_BOOLEAN(parse("BOOLEAN", BOOLEAN)),
  PARSE_INTEGER(parse("BIGINT", INTEGER).with(READS_NUMBER)),
  PARSE_DECIMAL(parse("NUMERIC", DECIMAL).with(READS_NUMBER)),
  PARSE_DATE(parse("DATE", DATE).with(READS_DATE)),
  PARSE_TIMESTAMP(parse("TIMESTAMP", TIMESTAMP).with(READS_DATE)),
  PARSE_INTERVAL(parse("INTERVAL", INTERVAL)),

  /** The number with which a text begins, or zero. */
  NUMBER_PREFIX(
      Definition.of(
              "COALESCE(CAST(substring($1 FROM '^ *[-+]?[0-9]*\\.?[0-9]+') AS NUMERIC),"
                  + " 0 * length($1))",
              a -> Value.of(Literals.numberPrefix(a[0].toString())))
          .gives(DECIMAL)
          .with(READS_PREFIX, READS_NUMBER)),
  /** A text or an integer as a timestamp, or NULL if it is none. */
  TIMESTAMP_OR_NULL(
      cast("TIMESTAMP", TIMESTAMP, DateDigits::asMoment)
          .mayGiveNull()
          .failsOn("a date in an unusual form")
          .with(WARNS_OF_NULL, READS_DATE)),
  /** 2020-01-31 as 20200131: a date in MySQL's arithmetic. */
  DATE_DIGITS(
      Definition.of(
              "CAST(to_char($1, 'YYYYMMDD') AS INTEGER)",
              a -> Value.of(DateDigits.of(Dates.date(a[0]))))
          .gives(INTEGER)
          .with(MONOTONE)),
  /** 20200131 as 2020-01-31, and NULL for other numbers. Only proofs use it. */
  DATE_OF_DIGITS(
      Definition.of("date_of_digits($1)", a -> DateDigits.date(Numbers.whole(a[0])))
          .gives(DATE)
          .mayGiveNull()),
  /** The digits of the date that MySQL reads in an integer, or zero if it reads none. */
  AS_DATE_DIGITS(
      Definition.of("as_date_digits($1)", a -> Value.of(DateDigits.inNumber(Numbers.whole(a[0]))))
          .gives(INTEGER));

  private final Definition definition;

  Conversion(Definition definition) {
    this.definition = definition;
  }

  @Override
  public Definition definition() {
    return definition;
  }

  private static Definition cast(String sqlName, SqlType type, UnaryOperator<Value> body) {
    return Definition.of("CAST($1 AS " + sqlName + ")", a -> body.apply(a[0])).gives(type);
  }

  private static Definition parse(String sqlName, SqlType type) {
    String kind = type.name().toLowerCase(Locale.ROOT);
    return cast(
            sqlName,
            type,
            text ->
                Literals.parse(text.toString(), type)
                    .getOrElseThrow(
                        () -> new EvaluationException("'" + text + "' is not a valid " + kind)))
        .takes(TEXT)
        .failsOn("a text that is no valid " + kind);
  }
}
