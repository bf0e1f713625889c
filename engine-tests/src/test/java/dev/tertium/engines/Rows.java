package dev.tertium.engines;

import dev.tertium.relation.Tuple;
import dev.tertium.sql.internal.scalar.Dates;
import dev.tertium.sql.internal.scalar.Infinities;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.math.BigDecimal;
import java.math.MathContext;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Types;
import java.text.Normalizer;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import java.util.function.BiPredicate;
import org.postgresql.util.PGInterval;

/**
 * A result, of an engine or of Tertium. Numbers and intervals are compared by value, as in a
 * verdict, and all else by its text.
 *
 * @param tolerance the relative error that its floats may have
 */
record Rows(Seq<Seq<Value>> all, double tolerance) {
  /** For sums in another order, and for another library of mathematical functions. */
  private static final double ROUNDING = 1e-12;

  /** MySQL shows six digits of a FLOAT. */
  private static final double SIX_DIGITS = 1e-5;

  static final Rows NONE = new Rows(Vector.empty(), 0);

  static Rows of(Iterable<Tuple> tuples) {
    return new Rows(
        Vector.ofAll(tuples).map(row -> Vector.tabulate(row.arity(), i -> Value.at(row, i))),
        ROUNDING);
  }

  static Rows of(ResultSet result) throws SQLException {
    Seq<Seq<Value>> rows = Vector.empty();
    double tolerance = ROUNDING;
    while (result.next()) {
      Seq<Value> row = Vector.empty();
      for (int column = 1; column <= result.getMetaData().getColumnCount(); column++) {
        row = row.append(value(result, column));
        if (result.getMetaData().getColumnType(column) == Types.REAL
            && result instanceof org.mariadb.jdbc.client.result.Result) {
          tolerance = SIX_DIGITS;
        }
      }
      rows = rows.append(row);
    }
    return new Rows(rows, tolerance);
  }

  private static Value value(ResultSet result, int column) throws SQLException {
    int type = result.getMetaData().getColumnType(column);
    boolean isSqlite = result instanceof org.sqlite.core.CoreResultSet;
    if (!isSqlite && (type == Types.DATE || type == Types.TIME || type == Types.TIMESTAMP)) {
      // MariaDB's driver drops the leading zeros of a fraction from its text.
      String text =
          type == Types.TIMESTAMP
                  && result instanceof org.mariadb.jdbc.client.result.Result
                  && result.getTimestamp(column) != null
              ? result
                  .getObject(column, LocalDateTime.class)
                  .format(DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss.SSSSSS"))
              : result.getString(column);
      return text == null
          ? Value.NULL
          : Value.of(text.replaceFirst("\\+00$", "").replaceFirst("\\.0+$|(\\.\\d*?)0+$", "$1"));
    }
    Object object = result.getObject(column);
    if (object instanceof PGInterval span) {
      return new Value.Interval(
          12L * span.getYears() + span.getMonths(),
          Duration.ofDays(span.getDays())
              .plusHours(span.getHours())
              .plusMinutes(span.getMinutes())
              .plus(Math.round(span.getSeconds() * 1e6), ChronoUnit.MICROS));
    }
    if (object instanceof Boolean truth) {
      return Value.of(truth);
    }
    if (object instanceof Number number && Double.isFinite(number.doubleValue())) {
      if (number instanceof Float) {
        return Value.of(Double.parseDouble(result.getString(column)));
      }
      return number instanceof Double
          ? Value.of(number.doubleValue())
          : Value.of(new BigDecimal(number.toString()));
    }
    return object == null ? Value.NULL : Value.of(result.getString(column));
  }

  /** Whether the two are the same bag. */
  boolean agreesWith(Rows other) {
    return matches(other, (a, b) -> same(a, b, other));
  }

  /** The same, with no tolerance. */
  boolean isExactly(Rows other) {
    return matches(other, Value::equals);
  }

  /** Whether they are the same bag but for the case, accents and trailing blanks of texts. */
  boolean agreesButForSpelling(Rows other) {
    return matches(other, (a, b) -> same(a, b, other) || folded(a).equals(folded(b)));
  }

  private boolean matches(Rows other, BiPredicate<Value, Value> same) {
    Seq<Seq<Value>> unmatched = other.all;
    for (Seq<Value> row : all) {
      int match = unmatched.indexWhere(candidate -> row.corresponds(candidate, same));
      if (match < 0) {
        return false;
      }
      unmatched = unmatched.removeAt(match);
    }
    return unmatched.isEmpty();
  }

  private boolean same(Value a, Value b, Rows other) {
    if (a instanceof Value.Numeric x
        && b instanceof Value.Numeric y
        && !Infinities.has(a)
        && !Infinities.has(b)) {
      double size = Math.abs(x.exact().doubleValue());
      double error = x.exact().subtract(y.exact()).abs().doubleValue();
      return x.equals(y)
          || ((x instanceof Value.Real || y instanceof Value.Real)
              && error <= Math.max(tolerance, other.tolerance) * size);
    }
    if (a instanceof Value.Interval x && b instanceof Value.Interval y) {
      // PostgreSQL scales an interval by a float.
      return same(
          Value.of(Dates.seconds(x.length()).doubleValue()),
          Value.of(Dates.seconds(y.length()).doubleValue()),
          other);
    }
    return a.equals(b) || shown(a).equals(shown(b));
  }

  private static String folded(Value value) {
    return Normalizer.normalize(shown(value), Normalizer.Form.NFD)
        .replaceAll("\\p{M}| +(?='$)", "")
        .toLowerCase(Locale.ROOT);
  }

  private static String shown(Value value) {
    if (Infinities.has(value)) {
      return "'" + value + "'";
    }
    if (value instanceof Value.Real real) {
      return real.exact().round(new MathContext(17)).stripTrailingZeros() + "f";
    }
    return value.isNull() || value instanceof Value.Numeric || value instanceof Value.Bool
        ? value.toString()
        : "'" + value + "'";
  }

  @Override
  public String toString() {
    return all.isEmpty()
        ? "no rows"
        : all.map(row -> row.map(Rows::shown).mkString("(", ", ", ")")).mkString(" ");
  }
}
