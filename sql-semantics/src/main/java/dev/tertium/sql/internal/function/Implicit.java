package dev.tertium.sql.internal.function;

import dev.tertium.sql.internal.function.Definition.Property;
import dev.tertium.sql.internal.scalar.Affinities;
import dev.tertium.sql.internal.scalar.DateDigits;
import dev.tertium.sql.internal.scalar.Dates;
import dev.tertium.sql.internal.scalar.Json;
import dev.tertium.sql.internal.scalar.Numbers;
import dev.tertium.sql.internal.scalar.Texts;
import dev.tertium.sql.value.EvaluationException;
import dev.tertium.sql.value.SqlType;
import dev.tertium.sql.value.Value;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.time.LocalDateTime;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/** What an engine does to a value unasked when it compares, stores or shows it. */
public enum Implicit implements Builtin {
  /** An instant as the session's clock shows it. */
  TO_LOCAL(zoned()),
  /** The instant at which the session's clock shows a timestamp. */
  FROM_LOCAL(zoned()),
  /** A constant that a definition may have read in the zone of its own session. */
  IN_EARLIER_ZONE(zoned()),
  /** The key of a stated collation that orders by code points, where the default one may not. */
  CODE_POINT_ORDER(
      Definition.of("$1", a -> a[0]).with(Property.IDENTITY, Property.STATES_COLLATION)),
  /**
   * (text, locale): its place in a dictionary, where case only breaks ties and small letters come
   * first. Locales differ on what is no letter or digit of ASCII.
   */
  DICTIONARY_ORDER(
      Definition.of("$1", a -> Value.of(dictionaryKey(a[0].toString())))
          .takes(SqlType.TEXT, SqlType.TEXT)
          .with(Property.COLLATION_KEY)),
  /** The key by which MySQL orders a text in upper case. */
  PUNCTUATION_FIRST(
      Definition.of("$1", a -> Value.of(Texts.punctuationFirst(a[0].toString())))
          .takes(SqlType.TEXT)
          .with(Property.COLLATION_KEY, Property.ASSUMED_IDENTITY)),
  /**
   * A text whose punctuation is in the order of its code points under all of MySQL's collations.
   */
  PLAIN_PUNCTUATION(
      only(
              it -> it.toString().matches("[-./\\P{Punct}]*"),
              "the order of this punctuation under this collation")
          .with(Property.COLLATION_KEY)),
  /** (text, collation): the key of a text in a locale where case does not count. */
  CASELESS_KEY(
      Definition.of("$1", a -> Value.of(lowerCase(a[0].toString())))
          .takes(SqlType.TEXT, SqlType.TEXT)
          .with(Property.COLLATION_KEY)),
  /** The key of SQLite's NOCASE. */
  FOLD_ASCII(key(text -> Texts.map(text, c -> c < 0x80 ? Character.toLowerCase(c) : c))),
  /** The key of a caseless collation of which only printable ASCII and ideographs are modelled. */
  FOLD_PLAIN(key(Implicit::plain).failsOn("a letter that the collation is not modelled for")),
  /** An integer as the float that equals it. */
  EXACT_FLOAT(Definition.of("$1", a -> exactFloat(a[0])).gives(SqlType.FLOAT)),
  /** An unsigned integer of 64 bits as a signed one, which wraps around from 2⁶³. */
  SIGNED(Definition.of("$1", a -> a[0]).with(Property.IDENTITY, Property.UNBOUNDED)),
  /** A computed float whose sign matters. Its zero may have one, which floats here do not keep. */
  SIGNED_FLOAT(only(it -> Numbers.real(it) != 0, "this use of a computed zero, which may be -0")),
  /** A float that MySQL writes. It has its own rules for exponents, and its own last digit. */
  PLAIN_FLOAT(
      only(
          it ->
              !Numbers.text((Value.Real) it).contains("e")
                  && Numbers.shortest(Numbers.real(it)).precision() <= 15,
          "the text of a very large or small float, or of one with more than 15 digits")),
  /** A float that MariaDB rounds. Where it stores the result, it keeps no more than 17 digits. */
  SMALL_FLOAT(only(it -> Math.abs(Numbers.real(it)) < 1e15, "rounding a very large float")),
  /** A float whose sums are exact, in whichever order they are taken. */
  EXACT_SUMMAND(
      only(
          it -> Math.abs(Numbers.real(it)) < 1e9 && Numbers.real(it) * 1024 % 1 == 0,
          "a sum of inexact floats in a sliding frame")),
  /**
   * (float, places): one that has a fixed number of places, and is rounded to them in some uses.
   */
  FIXED_FLOAT(Definition.of("$1", a -> unrounded(a, "a float with more places than it shows"))),
  /** (float, places): one that a column with so many places stores as it is. */
  STORED_TO_PLACES(Definition.of("$1", Implicit::stored)),
  /** What a cast in SQLite leaves alone, if it is of the type that its column declares. */
  OF_DECLARED_TYPE(
      Definition.of("$1", a -> a[0]).with(Property.IDENTITY, Property.ASSUMED_IDENTITY)),
  /**
   * A text or a number that MariaDB reads as a date. Of any other it makes NULL or the zero date.
   */
  REAL_DATE(only(it -> DateDigits.asMoment(it).isNotNull(), "a date that cannot be read")),
  /** PostgreSQL writes a larger real with an exponent, where a double has none yet. */
  SMALL_SINGLE(only(it -> !(Math.abs(Numbers.real(it)) >= 1e6), "the text of a large real")),
  /** A value of one of SQLite's NUMERIC columns, as a mathematical function takes it. */
  NUMBER(
      only(
          Value.Numeric.class::isInstance,
          "a mathematical function of a text in a NUMERIC column")),
  /** An integer of which MariaDB reads only 32 bits. */
  SMALL_INTEGER(
      only(it -> Numbers.whole(it) == (int) Numbers.whole(it), "a position beyond 32 bits")),
  /** (quotient, places). Whether MariaDB rounds it before it is summed depends on the plan. */
  SHORT_QUOTIENT(
      Definition.of(
              "$1",
              a -> unrounded(a, "a quotient with more places than it shows, in this aggregate"))
          .means(Exact.X)
          .with(Property.IDENTITY)),
  /** (value, description, …): what the engine makes of a value in a case that is not modelled. */
  UNMODELLED(
      Definition.of(
              "$1",
              a -> {
                throw EvaluationException.unsupported(a[1].toString());
              })
          .nulls(Nulls.ARBITRARY)
          .failsOn("a value that is not modelled")),
  /** A document that MySQL reads. It writes a number with a fraction in its own way. */
  PLAIN_JSON(only(Json::isWrittenPlainly, "such a number in JSON")),
  /** A float of single precision by the fewest digits that tell it from others. */
  SHORTEST_SINGLE(
      Definition.of("$1", a -> Value.of(Numbers.shortest((float) Numbers.real(a[0])).doubleValue()))
          .takes(SqlType.FLOAT)
          .with(Property.KEEPS_INFINITY)),
  /** Whether a numeric affinity would make a number of a text. */
  SPELLS_NUMBER(
      Definition.of(
              "(CAST($1 AS NUMERIC) = $1)",
              a -> Value.of(Affinities.numeric(a[0]) instanceof Value.Numeric))
          .takes(SqlType.TEXT)
          .gives(SqlType.BOOLEAN)),
  /** (timestamp, digits): without the later digits of its second. */
  CUT_SECOND(fraction(LocalDateTime.of(1, 1, 1, 0, 0), RoundingMode.DOWN)),
  /** The same, with halves going to the later moment. */
  ROUND_SECOND(fraction(LocalDateTime.of(1, 1, 1, 0, 0), RoundingMode.HALF_UP)),
  /** The same, with halves going away from the year 2000, from which PostgreSQL counts. */
  ROUND_SECOND_FROM_2000(fraction(LocalDateTime.of(2000, 1, 1, 0, 0), RoundingMode.HALF_UP));

  private final Definition definition;

  Implicit(Definition definition) {
    this.definition = definition;
  }

  @Override
  public Definition definition() {
    return definition;
  }

  /** The identity, on the values for which what is done next is modelled. */
  private static Definition only(Predicate<Value> isModelled, String otherwise) {
    return Definition.of(
            "$1",
            a -> {
              if (!isModelled.test(a[0])) {
                throw EvaluationException.unsupported(otherwise);
              }
              return a[0];
            })
        .with(Property.IDENTITY);
  }

  private static Value unrounded(Value[] arguments, String otherwise) {
    if (!Arithmetic.ROUND.compute(arguments).equals(arguments[0])) {
      throw EvaluationException.unsupported(otherwise);
    }
    return arguments[0];
  }

  private static Value stored(Value[] arguments) {
    double real = Numbers.real(arguments[0]);
    double unit = Math.pow(10, Numbers.real(arguments[1]));
    if (Math.floor(real) + Math.rint((real - Math.floor(real)) * unit) / unit != real) {
      throw EvaluationException.unsupported("a float that its column does not store exactly");
    }
    return arguments[0];
  }

  private static Definition zoned() {
    return Definition.of("$1", a -> a[0])
        .takes(SqlType.TIMESTAMP)
        .means(Exact.X)
        .with(Property.IDENTITY, Property.USES_TIME_ZONE);
  }

  private static Definition key(UnaryOperator<String> key) {
    return Definition.of("upper($1)", a -> Value.of(key.apply(a[0].toString())))
        .takes(SqlType.TEXT)
        .with(Property.IDEMPOTENT, Property.COLLATION_KEY);
  }

  private static String plain(String text) {
    if (!text.chars().allMatch(c -> (c >= ' ' && c <= '~') || (c >= 0x4E00 && c <= 0x9FA5))) {
      throw EvaluationException.unsupported("'" + text + "' under this collation");
    }
    return text.toUpperCase(Locale.ROOT);
  }

  private static Value exactFloat(Value whole) {
    Value real = Value.of(Numbers.real(whole));
    if (!real.equals(whole)) {
      throw EvaluationException.unsupported("comparing " + whole + " with a float");
    }
    return real;
  }

  private static Definition fraction(LocalDateTime origin, RoundingMode mode) {
    return Definition.of(
            "CAST($1 AS TIMESTAMP($2))",
            a -> {
              BigDecimal seconds =
                  Dates.seconds(Duration.between(origin, Dates.timestamp(a[0])))
                      .setScale((int) Numbers.whole(a[1]), mode);
              return Value.of(
                  origin
                      .plusSeconds(seconds.longValue())
                      .plusNanos(seconds.remainder(BigDecimal.ONE).movePointRight(9).longValue()));
            })
        .gives(SqlType.TIMESTAMP)
        .with(Property.KEEPS_INFINITY);
  }

  private static String dictionaryKey(String text) {
    return lowerCase(text) + " " + text.replaceAll("[^A-Z]", "0").replaceAll("[A-Z]", "1");
  }

  private static String lowerCase(String text) {
    if (!text.matches("[a-zA-Z0-9]*")) {
      throw EvaluationException.unsupported("comparing '" + text + "' in a locale");
    }
    return text.toLowerCase(Locale.ROOT);
  }
}
