package dev.tertium.sql.internal.dialect.mysql;

import dev.tertium.sql.internal.dialect.Spelling;
import dev.tertium.sql.internal.function.Arithmetic;
import dev.tertium.sql.internal.function.Builtin;
import dev.tertium.sql.internal.function.Conversion;
import dev.tertium.sql.internal.function.DateFunction;
import dev.tertium.sql.internal.function.MySqlFunction;
import dev.tertium.sql.internal.function.TextFunction;
import dev.tertium.sql.internal.parse.Keywords;
import dev.tertium.sql.schema.Domain;
import dev.tertium.sql.value.SqlType;
import dev.tertium.sql.value.Value;
import io.vavr.Tuple2;
import io.vavr.collection.HashSet;
import io.vavr.collection.Map;
import io.vavr.collection.Seq;
import io.vavr.collection.Set;
import io.vavr.collection.Vector;

/** How MySQL writes names, constants, types and functions. */
final class MySqlSpelling extends Spelling {
  private static final Set<Form> FORMS =
      HashSet.of(
          Form.IMPLICIT_WIDENING,
          Form.NESTED_SET_OPERANDS,
          Form.HAVING_ON_COLUMNS_ONLY,
          Form.COUNT_OF_SEVERAL,
          Form.SEPARATOR,
          Form.BACKSLASH_IN_LIKE,
          Form.DATE_LITERALS,
          Form.ADDED_FOREIGN_KEYS);

  private static final Map<Builtin, String> FUNCTIONS =
      weaklyTyped()
          .put(Arithmetic.DIVIDE_TO_PLACES, "$1 / $2")
          .put(Arithmetic.TRUNCATE, "truncate($1, $2)")
          .put(MySqlFunction.FLOAT_DIGITS, "$1")
          .put(Conversion.TO_INTEGER, "CAST($1 AS SIGNED)")
          .put(Conversion.TO_FLOAT, "CAST($1 AS DOUBLE)")
          .put(Conversion.DATE_TO_TIMESTAMP, "CAST($1 AS DATETIME)")
          .put(Conversion.TO_SINGLE, "CAST($1 AS FLOAT)")
          .put(Conversion.TO_TEXT, "CAST($1 AS CHAR)")
          .put(Conversion.TO_FIXED_TEXT, "CAST(round($1, $2) AS CHAR)")
          .put(Conversion.TIMESTAMP_OR_NULL, "CAST($1 AS DATETIME)")
          .put(Conversion.DATE_DIGITS, "$1 + 0")
          .put(Conversion.AS_DATE_DIGITS, "COALESCE(CAST($1 AS DATE) + 0, 0 * $1)")
          .put(TextFunction.CONCAT, "concat($1, $2)")
          .put(TextFunction.LENGTH, "char_length($1)")
          .put(TextFunction.LPAD, "lpad($1, $2, $3)")
          .put(TextFunction.RPAD, "rpad($1, $2, $3)")
          .put(TextFunction.REPEAT, "repeat($1, $2)")
          .put(TextFunction.LEFT, "left($1, $2)")
          .put(TextFunction.RIGHT, "right($1, $2)")
          .put(TextFunction.LTRIM, "TRIM(LEADING $2 FROM $1)")
          .put(TextFunction.RTRIM, "TRIM(TRAILING $2 FROM $1)")
          .put(DateFunction.ADD_DAYS, "$1 + INTERVAL $2 DAY")
          .put(DateFunction.DAYS_BETWEEN, "datediff($1, $2)")
          .put(DateFunction.TIME_BETWEEN, "TIMESTAMPDIFF(SECOND, $2, $1)")
          .put(DateFunction.SECONDS_IN, "$1")
          .put(DateFunction.DOW, "dayofweek($1) - 1")
          .put(DateFunction.DOY, "dayofyear($1)")
          .put(DateFunction.LAST_DAY, "last_day($1)")
          .merge(
              Vector.<Builtin>of(
                      DateFunction.YEAR,
                      DateFunction.QUARTER,
                      DateFunction.MONTH,
                      DateFunction.DAY,
                      DateFunction.HOUR,
                      DateFunction.MINUTE)
                  .toMap(field -> field, field -> field.definition().names().head() + "($1)"));

  @Override
  public String unchecked(String inserts) {
    return "SET foreign_key_checks = 0;\n" + inserts + "SET foreign_key_checks = 1;\n";
  }

  /** A server need not know any zone by name. */
  @Override
  public Tuple2<String, String> otherZone() {
    return new Tuple2<>("UTC+5", "SET time_zone = '-05:00';\n");
  }

  @Override
  public String engine() {
    return "mysql";
  }

  @Override
  public boolean has(Form form) {
    return FORMS.contains(form);
  }

  @Override
  public String literal(Value value) {
    String text = super.literal(value).replace("\\", "\\\\");
    return value instanceof Value.Real && !text.contains("E") ? text + "E0" : text;
  }

  @Override
  public String type(Domain domain) {
    String standard = super.type(domain);
    return switch (standard) {
      case "NUMERIC" -> "NUMERIC(35, 10)";
      case "TEXT" -> "VARCHAR(255)";
      case "TIMESTAMP" -> "DATETIME";
      default -> standard;
    };
  }

  @Override
  public String function(Builtin function, SqlType result) {
    return function == Arithmetic.DIVIDE && result == SqlType.INTEGER
        ? "$1 DIV $2"
        : FUNCTIONS.getOrElse(function, function.definition().sql());
  }

  /** Foreign keys are checked after each row. */
  @Override
  public Seq<String> atOnce(Seq<String> inserts) {
    return inserts.prepend("SET FOREIGN_KEY_CHECKS = 0").append("SET FOREIGN_KEY_CHECKS = 1");
  }

  @Override
  protected boolean isBare(String word, String lowerCase) {
    return !Keywords.OUTSIDE_POSTGRES.contains(lowerCase);
  }

  @Override
  protected String quote() {
    return "`";
  }
}
