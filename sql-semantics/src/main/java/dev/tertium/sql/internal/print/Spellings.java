package dev.tertium.sql.internal.print;

import dev.tertium.sql.internal.function.Arithmetic;
import dev.tertium.sql.internal.function.Builtin;
import dev.tertium.sql.value.SqlType;
import io.vavr.collection.HashMap;
import io.vavr.collection.Map;
import io.vavr.collection.Vector;

/** The SQL of the built-in functions where MySQL or SQLite does not take PostgreSQL's. */
final class Spellings {
  private static final String SAME = "$1";

  /** Both compare a text by its collation, take a boolean for a number, and widen by themselves. */
  private static final Map<String, String> SHARED =
      HashMap.of(
          "BOOLEAN_TO_INTEGER",
          SAME,
          "TO_DECIMAL",
          SAME,
          "FOLD_CASE",
          SAME,
          "NUMBER_PREFIX",
          "CAST($1 AS DOUBLE)",
          "SIGN",
          "sign($1)",
          "SUBSTRING",
          "substr($1, $2, $3)",
          "POSITION",
          "instr($1, $2)");

  private static final Map<String, String> MYSQL =
      SHARED
          .put("DIVIDE_TO_PLACES", "$1 / $2")
          .put("TRUNCATE", "truncate($1, $2)")
          .put("TO_INTEGER", "CAST($1 AS SIGNED)")
          .put("TO_FLOAT", "CAST($1 AS DOUBLE)")
          .put("DATE_TO_TIMESTAMP", "CAST($1 AS DATETIME)")
          .put("TO_SINGLE", "CAST($1 AS FLOAT)")
          .put("TO_TEXT", "CAST($1 AS CHAR)")
          .put("TO_FIXED_TEXT", "CAST(round($1, $2) AS CHAR)")
          .put("TIMESTAMP_OR_NULL", "CAST($1 AS DATETIME)")
          .put("DATE_DIGITS", "$1 + 0")
          .put("AS_DATE_DIGITS", "COALESCE(CAST($1 AS DATE) + 0, 0 * $1)")
          .put("CONCAT", "concat($1, $2)")
          .put("LENGTH", "char_length($1)")
          .put("LPAD", "lpad($1, $2, $3)")
          .put("RPAD", "rpad($1, $2, $3)")
          .put("REPEAT", "repeat($1, $2)")
          .put("LEFT", "left($1, $2)")
          .put("RIGHT", "right($1, $2)")
          .put("LTRIM", "TRIM(LEADING $2 FROM $1)")
          .put("RTRIM", "TRIM(TRAILING $2 FROM $1)")
          .put("ADD_DAYS", "$1 + INTERVAL $2 DAY")
          .put("DAYS_BETWEEN", "datediff($1, $2)")
          .put("TIME_BETWEEN", "TIMESTAMPDIFF(SECOND, $2, $1)")
          .put("SECONDS_IN", SAME)
          .put("DOW", "dayofweek($1) - 1")
          .put("DOY", "dayofyear($1)")
          .put("LAST_DAY", "last_day($1)")
          .merge(
              Vector.of("YEAR", "QUARTER", "MONTH", "DAY", "HOUR", "MINUTE")
                  .toMap(field -> field, field -> Scope.key(field) + "($1)"));

  private static final Map<String, String> SQLITE =
      SHARED.put("TRUNCATE", "trunc($1)").put("GREATEST", "max($*)").put("LEAST", "min($*)");

  private Spellings() {}

  static String of(Builtin function, SqlType result, Spelling spelling) {
    String standard = function.definition().sql();
    return switch (spelling) {
      case POSTGRES -> standard;
      case SQLITE ->
          function == Arithmetic.REMAINDER && result == SqlType.FLOAT
              ? "mod($1, $2)"
              : SQLITE.getOrElse(function.name(), standard);
      case MYSQL ->
          function == Arithmetic.DIVIDE && result == SqlType.INTEGER
              ? "$1 DIV $2"
              : MYSQL.getOrElse(function.name(), standard);
    };
  }
}
