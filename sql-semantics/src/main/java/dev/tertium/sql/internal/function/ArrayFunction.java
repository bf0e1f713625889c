package dev.tertium.sql.internal.function;

import static dev.tertium.sql.value.SqlType.FLOAT;
import static dev.tertium.sql.value.SqlType.INTEGER;
import static dev.tertium.sql.value.SqlType.TEXT;

import dev.tertium.sql.core.ScalarFunction.Nulls;
import dev.tertium.sql.internal.scalar.ArrayText;
import dev.tertium.sql.internal.scalar.Literals;
import dev.tertium.sql.internal.scalar.Numbers;
import dev.tertium.sql.internal.scalar.Texts;
import dev.tertium.sql.value.EvaluationException;
import dev.tertium.sql.value.SqlType;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Seq;
import java.util.function.BiFunction;

/**
 * Functions on PostgreSQL's {@linkplain ArrayText arrays}, which are carried as their texts. Only
 * arrays of one dimension are evaluated, but a proof holds of all, so it does not take the length
 * for the cardinality.
 */
public enum ArrayFunction implements Builtin {
  CARDINALITY(on("cardinality($1)", (all, a) -> Value.of(all.size())).gives(INTEGER)),
  /** Of the first dimension, which an empty array lacks. */
  ARRAY_LENGTH(
      on("array_length($1, 1)", (all, a) -> all.isEmpty() ? Value.NULL : Value.of(all.size()))
          .gives(INTEGER)
          .mayGiveNull()),
  /** The element at a position among all, from 1. */
  NTH_TEXT(element("(ARRAY(SELECT unnest($1)))[$2]", TEXT)),
  NTH_INTEGER(element("(ARRAY(SELECT unnest($1)))[$2]", INTEGER)),
  SUBSCRIPT_TEXT(element("($1)[$2]", TEXT)),
  SUBSCRIPT_INTEGER(element("($1)[$2]", INTEGER)),
  /** A value, or NULL, as it stands in the text of an array. */
  AS_ELEMENT(
      Definition.of(
              "left(substr(CAST(ARRAY[$1] AS TEXT), 2), -1)", a -> Value.of(ArrayText.quoted(a[0])))
          .gives(TEXT)
          .nulls(Nulls.ARBITRARY)),
  /** The elements of both. */
  ARRAY_CAT(
      on(
              "array_cat($1, $2)",
              (all, a) -> ArrayText.write(all.appendAll(ArrayText.read(a[1].toString()))))
          .takes(TEXT, TEXT)),
  /** Without the elements that are the second argument, or that are NULL as it is. */
  ARRAY_REMOVE(
      Definition.of(
              "array_remove($1, $2)",
              a ->
                  a[0].isNull()
                      ? a[0]
                      : ArrayText.write(
                          ArrayText.read(a[0].toString())
                              .removeAll(a[1].isNull() ? a[1] : Value.of(a[1].toString()))))
          .nulls(Nulls.ARBITRARY)),
  ARRAY_TO_STRING(
      on(
              "array_to_string($1, $2)",
              (all, a) -> Value.of(all.filter(Value::isNotNull).mkString(a[1].toString())))
          .takes(TEXT, TEXT)),
  /** (text, separator). */
  STRING_TO_ARRAY(
      Definition.of(
              "string_to_array($1, $2)",
              a ->
                  ArrayText.write(
                      Texts.parts(a[0].toString(), a[1].toString())
                          .filter(any -> !a[0].toString().isEmpty())
                          .map(Value::of)))
          .takes(TEXT, TEXT)),
  /** (numbers, fraction): the number so far along them, between two of them if need be. */
  INTERPOLATE(
      on(
              "(SELECT percentile_cont($2) WITHIN GROUP (ORDER BY x) FROM unnest(CAST($1 AS FLOAT[])) AS x)",
              (all, a) -> interpolated(all, Numbers.real(a[1])))
          .takes(TEXT, FLOAT)
          .gives(FLOAT)
          .mayGiveNull());

  private final Definition definition;

  ArrayFunction(Definition definition) {
    this.definition = definition;
  }

  @Override
  public Definition definition() {
    return definition;
  }

  private static Definition on(String sql, BiFunction<Seq<Value>, Value[], Value> body) {
    return Definition.of(sql, a -> body.apply(ArrayText.read(a[0].toString()), a)).takes(TEXT);
  }

  private static Definition element(String sql, SqlType type) {
    return on(
            sql,
            (all, a) -> {
              long place = Numbers.whole(a[1]);
              Value text =
                  place >= 1 && place <= all.size() ? all.get((int) place - 1) : Value.NULL;
              return text.isNull()
                  ? text
                  : Literals.parse(text.toString(), type)
                      .getOrElseThrow(
                          () -> new EvaluationException("'" + text + "' is not a valid integer"));
            })
        .takes(TEXT, INTEGER)
        .gives(type)
        .mayGiveNull();
  }

  private static Value interpolated(Seq<Value> all, double fraction) {
    Seq<Double> sorted =
        all.filter(Value::isNotNull)
            .map(it -> Numbers.real(Conversion.PARSE_DECIMAL.compute(it)))
            .sorted();
    if (sorted.isEmpty()) {
      return Value.NULL;
    }
    double place = fraction * (sorted.size() - 1);
    double below = sorted.get((int) place);
    return Value.of(
        below + (sorted.get((int) Math.ceil(place)) - below) * (place - Math.floor(place)));
  }
}
