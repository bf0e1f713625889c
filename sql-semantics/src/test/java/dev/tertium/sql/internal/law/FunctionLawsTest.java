package dev.tertium.sql.internal.law;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tertium.relation.Tuple;
import dev.tertium.sql.Semantics;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.Notation;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.function.Arithmetic;
import dev.tertium.sql.internal.function.ArrayFunction;
import dev.tertium.sql.internal.function.Builtin;
import dev.tertium.sql.internal.function.Conversion;
import dev.tertium.sql.internal.function.DateFunction;
import dev.tertium.sql.internal.function.JsonFunction;
import dev.tertium.sql.internal.function.MySqlFunction;
import dev.tertium.sql.internal.function.SqliteFunction;
import dev.tertium.sql.internal.function.TextFunction;
import dev.tertium.sql.internal.scalar.Infinities;
import dev.tertium.sql.logic.Sem3;
import dev.tertium.sql.logic.Truth;
import dev.tertium.sql.schema.Database;
import dev.tertium.sql.schema.Schema;
import dev.tertium.sql.value.SqlType;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.time.LocalDateTime;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** No law of a function is false, on any of some values that lie close to its constants. */
class FunctionLawsTest {
  private static final Seq<Value> TEXTS =
      texts("", "a", "b", "ab", "ba", "aba", "a%", "a_b", "é😀");
  private static final Seq<Value> DOCUMENTS =
      texts(
          "null",
          "true",
          "1",
          "1.0",
          "\"1\"",
          "\"null\"",
          "\"a\"",
          "[]",
          "{}",
          "[1]",
          "[null, [1.0]]",
          "{\"a\": null}",
          "{\"a\": 1, \"b\": {}}");
  private static final Seq<Value> ARRAYS = texts("{}", "{1}", "{NULL}", "{1,2}");
  private static final Seq<Value> NUMBERS = Vector.rangeClosed(-2, 3).map(n -> Value.of(n));
  private static final Seq<Value> MOMENTS =
      Vector.of(
              "2020-01-01T00:00",
              "2020-02-29T00:00",
              "2020-03-29T01:00",
              "2020-03-29T02:00",
              "2020-03-29T03:00",
              "2020-10-25T01:00",
              "2020-10-25T02:00",
              "2020-10-25T03:00",
              "2021-01-31T00:00")
          .map(LocalDateTime::parse)
          .flatMap(moment -> Vector.of(moment.minusNanos(1000), moment, moment.plusDays(1)))
          .map(Value::of);
  private static final Seq<Value> DAYS =
      MOMENTS.map(Conversion.TIMESTAMP_TO_DATE::compute).distinct();
  private static final Seq<Value> WRITTEN =
      texts("2020", "2020-02", "2020-12", "2019-12-31", "2020-02-29", "2020-03-01");

  /** A function, the values of each argument, and the constants that it meets. */
  record Sample(Builtin function, Seq<Seq<Value>> arguments, Seq<Value> constants) {
    @Override
    public String toString() {
      return function.name();
    }
  }

  static Seq<Sample> samples() {
    Seq<Value> zones = texts("Europe/Paris", "Australia/Sydney");
    Seq<Value> formats = texts("%Y", "%Y-%m", "%Y-%m-%d");
    Seq<Value> spans =
        texts("1 month", "-1 month", "13 months 1 day", "-25 months")
            .map(Conversion.PARSE_INTERVAL::compute);
    Seq<Value> none = Vector.empty();
    return Vector.of(
            new Sample(TextFunction.POSITION, Vector.of(TEXTS, TEXTS), none),
            new Sample(TextFunction.CONCAT, Vector.of(TEXTS, TEXTS), TEXTS),
            new Sample(TextFunction.LENGTH, Vector.of(TEXTS), NUMBERS),
            new Sample(TextFunction.LEFT, Vector.of(TEXTS, NUMBERS), TEXTS),
            new Sample(TextFunction.RIGHT, Vector.of(TEXTS, NUMBERS), TEXTS),
            new Sample(
                TextFunction.SUBSTRING, Vector.of(TEXTS, NUMBERS.drop(2), NUMBERS.drop(2)), TEXTS),
            new Sample(SqliteFunction.SUBSTR, Vector.of(TEXTS, NUMBERS, NUMBERS), TEXTS),
            new Sample(JsonFunction.FIELD, Vector.of(DOCUMENTS, TEXTS), none),
            new Sample(JsonFunction.ELEMENT, Vector.of(DOCUMENTS, NUMBERS), none),
            new Sample(ArrayFunction.SUBSCRIPT_INTEGER, Vector.of(ARRAYS, NUMBERS), none),
            new Sample(ArrayFunction.AS_ELEMENT, Vector.of(TEXTS), none),
            new Sample(DateFunction.TO_ZONE, Vector.of(MOMENTS, zones), DAYS),
            new Sample(DateFunction.FROM_ZONE, Vector.of(MOMENTS, zones), DAYS),
            new Sample(DateFunction.ADD_INTERVAL, Vector.of(MOMENTS, spans), none),
            new Sample(
                DateFunction.START_OF,
                Vector.of(texts("year", "month", "week", "day", "hour"), MOMENTS),
                DAYS.take(4)),
            new Sample(
                Conversion.DATE_DIGITS,
                Vector.of(DAYS),
                Vector.of(20_200_229, 20_200_230).map(n -> Value.of(n))),
            new Sample(
                Conversion.DATE_TO_TIMESTAMP,
                Vector.of(DAYS.appendAll(Infinities.of(SqlType.DATE))),
                MOMENTS),
            new Sample(Conversion.TO_TEXT, Vector.of(NUMBERS), none),
            new Sample(DateFunction.YEAR, Vector.of(DAYS), Vector.of(Value.of(2020))),
            new Sample(DateFunction.MONTH, Vector.of(DAYS), Vector.of(Value.of(2020))),
            new Sample(DateFunction.DAY, Vector.of(DAYS), Vector.of(Value.of(2020))),
            new Sample(
                Arithmetic.DIVIDE_TO_PLACES,
                Vector.of(NUMBERS, NUMBERS.remove(Value.of(0)), NUMBERS.drop(2)),
                none),
            new Sample(MySqlFunction.UNSIGNED, Vector.of(NUMBERS), none),
            new Sample(MySqlFunction.DATE_FORMAT, Vector.of(MOMENTS, formats), WRITTEN),
            new Sample(
                SqliteFunction.STRFTIME,
                Vector.of(formats, MOMENTS.map(Conversion.TO_TEXT::compute).appendAll(TEXTS)),
                WRITTEN))
        .appendAll(
            Vector.of(ArrayFunction.CARDINALITY, ArrayFunction.ARRAY_LENGTH)
                .map(it -> new Sample(it, Vector.of(ARRAYS), none)))
        .appendAll(
            Vector.<Builtin>of(
                    JsonFunction.JSON_KEY,
                    JsonFunction.JSON_KIND,
                    JsonFunction.JSON_SIZE,
                    JsonFunction.UNQUOTE,
                    MySqlFunction.JSON_TYPE,
                    SqliteFunction.TYPE_IN_JSON)
                .map(it -> new Sample(it, Vector.of(DOCUMENTS), DOCUMENTS.appendAll(TEXTS))));
  }

  /** Each argument in turn is the column, and may be NULL; the others are constants. */
  @ParameterizedTest
  @MethodSource("samples")
  void noLawIsFalse(Sample sample) {
    int laws = 0;
    for (int open = 0; open < sample.arguments.size(); open++) {
      Seq<Value> column = sample.arguments.get(open);
      Seq<Seq<Term>> choices =
          sample
              .arguments
              .<Seq<Term>>map(values -> values.map(Term.Constant::new))
              .update(open, Vector.of(new Term.Attribute(0, 0, column.head().type())));
      for (Seq<Term> arguments :
          choices.<Seq<Seq<Term>>>foldLeft(
              Vector.of(Vector.empty()),
              (sofar, next) -> sofar.flatMap(some -> next.map(some::append)))) {
        Term.Apply call = (Term.Apply) sample.function.of(arguments.toJavaArray(Term[]::new));
        for (Condition law :
            FunctionLaws.of(call)
                .appendAll(
                    FunctionLaws.inverse(call).map(it -> LawTerms.equal(it, arguments.head())))
                .appendAll(sample.constants.flatMap(it -> FunctionLaws.beside(call, it)))) {
          laws++;
          assertNeverFalse(law, column);
        }
      }
    }
    assertThat(laws).isPositive();
  }

  @Test
  void nothingLiesBeyondTheInfinities() {
    Vector.of(
            MOMENTS,
            DAYS,
            Vector.of(-Double.MAX_VALUE, 0.0, Double.MAX_VALUE).map(x -> Value.of(x)))
        .forEach(
            values ->
                assertNeverFalse(
                    FunctionLaws.ofInfinities(new Term.Attribute(0, 0, values.head().type())),
                    values.appendAll(Infinities.of(values.head().type()))));
  }

  private static void assertNeverFalse(Condition law, Seq<Value> column) {
    for (Value value : column.append(Value.nullOf(column.head().type()))) {
      Truth truth =
          Semantics.ofBags(Sem3.INSTANCE)
              .evaluate(law, Vector.of(Tuple.of(value)), Database.empty(Schema.EMPTY))
              .get();
      assertThat(truth).as(() -> Notation.of(law) + " of " + value).isNotEqualTo(Truth.FALSE);
    }
  }

  private static Seq<Value> texts(String... all) {
    return Vector.of(all).map(Value::of);
  }
}
