package dev.tertium.sql.generators;

import static dev.tertium.sql.value.SqlType.BOOLEAN;
import static dev.tertium.sql.value.SqlType.DATE;
import static dev.tertium.sql.value.SqlType.DECIMAL;
import static dev.tertium.sql.value.SqlType.FLOAT;
import static dev.tertium.sql.value.SqlType.INTEGER;
import static dev.tertium.sql.value.SqlType.INTERVAL;
import static dev.tertium.sql.value.SqlType.TEXT;
import static dev.tertium.sql.value.SqlType.TIMESTAMP;
import static dev.tertium.sql.value.SqlType.UNKNOWN;

import dev.tertium.sql.internal.function.Arithmetic;
import dev.tertium.sql.internal.function.ArrayFunction;
import dev.tertium.sql.internal.function.Builtin;
import dev.tertium.sql.internal.function.Conversion;
import dev.tertium.sql.internal.function.DateFunction;
import dev.tertium.sql.internal.function.Implicit;
import dev.tertium.sql.internal.function.JsonFunction;
import dev.tertium.sql.internal.function.MySqlFunction;
import dev.tertium.sql.internal.function.PatternFunction;
import dev.tertium.sql.internal.function.TextFunction;
import dev.tertium.sql.value.SqlType;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Map;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;

/** One way to apply a built-in function, with the features that it needs. */
record Signature(Builtin function, Seq<Operand> operands, Seq<Feature> needs) {
  static final Seq<Signature> ALL = declared().appendAll(numeric()).appendAll(special());

  static final Map<SqlType, Seq<Signature>> BY_RESULT = Map.narrow(ALL.groupBy(Signature::result));

  /** An argument: any term of a type, or one of some constants. */
  record Operand(SqlType type, Seq<Value> constants) {}

  SqlType result() {
    return function.definition().result().getOrElse(operands.head().type());
  }

  /** The functions whose definitions give their types, but for those with arguments to restrain. */
  private static Seq<Signature> declared() {
    Seq<Builtin> restrained = special().map(Signature::function);
    return Builtin.all()
        .filter(function -> !restrained.contains(function) && isOnPlainValues(function))
        .flatMap(
            function -> {
              Seq<SqlType> types = function.definition().parameters();
              Signature signature =
                  of(function, types.map(Signature::any).toJavaArray(Operand[]::new));
              return Option.when(
                  !types.isEmpty() && !types.contains(UNKNOWN),
                  function.mayFail() ? signature.needing(Feature.ERRORS) : signature);
            });
  }

  private static Seq<Signature> numeric() {
    return Vector.of(INTEGER, DECIMAL, FLOAT)
        .flatMap(
            type -> {
              Operand x = any(type);
              Operand divisor = type == FLOAT ? among(type, "2", "-4") : among(type, "2", "-3");
              Operand places = among(INTEGER, "0", "1", "-1");
              Seq<Signature> exactOnly =
                  Vector.of(
                      of(Arithmetic.REMAINDER, x, divisor),
                      of(Arithmetic.REMAINDER, x, x).needing(Feature.ERRORS),
                      of(Arithmetic.ROUND, x, places),
                      of(Arithmetic.TRUNCATE, x, places));
              return Vector.of(
                      of(Arithmetic.ADD, x, x),
                      of(Arithmetic.ADD, x, among(type, "1")),
                      of(Arithmetic.SUBTRACT, x, x),
                      of(Arithmetic.MULTIPLY, x, x),
                      of(Arithmetic.NEGATE, x),
                      of(Arithmetic.DIVIDE, x, divisor),
                      of(Arithmetic.DIVIDE, x, x).needing(Feature.ERRORS),
                      of(Arithmetic.NONZERO, x).needing(Feature.NULLS),
                      of(Arithmetic.ABS, x),
                      of(Arithmetic.SIGN, x),
                      of(Arithmetic.FLOOR, x),
                      of(Arithmetic.CEILING, x),
                      of(Arithmetic.GREATEST, x, x),
                      of(Arithmetic.LEAST, x, x, x))
                  .appendAll(type == FLOAT ? Vector.empty() : exactOnly);
            });
  }

  private static Seq<Signature> special() {
    Operand small = among(INTEGER, "1", "0", "2", "-1");
    Operand count = among(INTEGER, "1", "0", "2");
    return Vector.of(
        of(Arithmetic.ROUND, any(FLOAT), among(INTEGER, "0")),
        of(Arithmetic.TRUNCATE, any(FLOAT), among(INTEGER, "0")),
        of(Arithmetic.DIVIDE_TO_PLACES, any(DECIMAL), among(DECIMAL, "3"), count),
        of(Arithmetic.GREATEST, any(TEXT), any(TEXT)),
        of(Arithmetic.LEAST, any(DATE), any(DATE)),
        of(Conversion.TO_INTEGER, any(DECIMAL)),
        of(Conversion.TO_INTEGER, any(FLOAT)),
        of(Conversion.TO_DECIMAL, any(INTEGER)),
        of(Conversion.TO_DECIMAL, any(FLOAT)),
        of(Conversion.TO_FLOAT, any(INTEGER)),
        of(Conversion.TO_SINGLE, any(FLOAT)),
        // An inexact float makes a sum depend on its order, and 1.0 has another text than 1.00.
        of(Conversion.TO_FLOAT, any(DECIMAL)).needing(Feature.CHOICES),
        of(Conversion.TO_TEXT, any(DECIMAL)).needing(Feature.CHOICES),
        of(Conversion.TO_TEXT, any(INTEGER)),
        of(Conversion.TO_TEXT, any(BOOLEAN)),
        of(Conversion.TO_TEXT, any(DATE)),
        of(Conversion.TO_TEXT, any(TIMESTAMP)),
        of(Conversion.TO_FIXED_TEXT, any(DECIMAL), count),
        of(Conversion.BOOLEAN_TO_INTEGER, any(BOOLEAN)),
        of(Conversion.TIMESTAMP_TO_DATE, any(TIMESTAMP)),
        of(Conversion.DATE_TO_TIMESTAMP, any(DATE)),
        of(Conversion.NUMBER_PREFIX, among(TEXT, "1a", " -2.5", "x")),
        of(TextFunction.SUBSTRING, any(TEXT), small, count),
        of(TextFunction.SUBSTRING, any(TEXT), small, any(INTEGER)).needing(Feature.ERRORS),
        of(TextFunction.LPAD, any(TEXT), small, any(TEXT)),
        of(TextFunction.RPAD, any(TEXT), among(INTEGER, "1", "4"), any(TEXT)),
        of(TextFunction.REPEAT, any(TEXT), small),
        of(TextFunction.SPLIT_PART, any(TEXT), any(TEXT), among(INTEGER, "1", "2", "-1")),
        of(
            DateFunction.START_OF,
            among(TEXT, "day", "year", "quarter", "month", "week", "hour"),
            any(TIMESTAMP)),
        of(DateFunction.MAKE_DATE, among(INTEGER, "2020"), any(INTEGER), any(INTEGER))
            .needing(Feature.ERRORS),
        // Intervals that are equal may differ in their seconds, as 12 months and 360 days do.
        of(DateFunction.SECONDS_IN, among(INTERVAL, "1 day", "14 months")),
        of(DateFunction.TO_CHAR, any(TIMESTAMP), among(TEXT, "YYYY-MM", "DD/MM HH24:MI:SS")),
        of(DateFunction.ADD_DAYS, any(DATE), small),
        of(DateFunction.SCALE_INTERVAL, any(INTERVAL), among(DECIMAL, "2", "-1", "0")));
  }

  private static Signature of(Builtin function, Operand... operands) {
    return new Signature(function, Vector.of(operands), Vector.empty());
  }

  private Signature needing(Feature feature) {
    return new Signature(function, operands, needs.append(feature));
  }

  private static Operand any(SqlType type) {
    return new Operand(type, Vector.empty());
  }

  private static Operand among(SqlType type, String... constants) {
    return new Operand(type, Constants.parsed(type, constants));
  }

  /** The others need documents, patterns or zones, or belong to one engine. */
  private static boolean isOnPlainValues(Builtin function) {
    return !(function instanceof MySqlFunction
        || function instanceof Implicit
        || function instanceof JsonFunction
        || function instanceof ArrayFunction
        || function instanceof PatternFunction
        || Vector.<Builtin>of(DateFunction.TO_DATE, DateFunction.TO_ZONE, DateFunction.FROM_ZONE)
            .contains(function));
  }
}
