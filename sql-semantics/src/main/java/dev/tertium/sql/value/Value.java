package dev.tertium.sql.value;

import dev.tertium.relation.Tuple;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import org.jspecify.annotations.Nullable;

/**
 * A constant or a NULL.
 *
 * <p>{@code equals} and {@code compareTo} are the notion that DISTINCT and EXCEPT use, not SQL's
 * {@code =}: all NULLs are equal and come first, and numbers are compared by value whatever their
 * type. {@code toString} gives the value as a result shows it.
 */
public sealed interface Value extends Datum {
  /** The NULL without a type. */
  Value NULL = new Null(SqlType.UNKNOWN);

  /** The boolean true. */
  Value TRUE = new Bool(true);

  /** The boolean false. */
  Value FALSE = new Bool(false);

  /** The NULL of a type. */
  static Value nullOf(SqlType type) {
    return new Null(type);
  }

  /** A boolean. */
  static Value of(boolean value) {
    return value ? TRUE : FALSE;
  }

  /** An integer. */
  static Value of(long value) {
    return new Int(value);
  }

  /** An exact decimal. */
  static Value of(BigDecimal value) {
    return new Decimal(value);
  }

  /** A float, which must be finite. */
  static Value of(double value) {
    if (!Double.isFinite(value)) {
      throw new EvaluationException("the result is not a finite number");
    }
    return new Real(value);
  }

  /** A text. */
  static Value of(String value) {
    return new Text(value);
  }

  /** A date. */
  static Value of(LocalDate value) {
    return new Date(value);
  }

  /** A timestamp. */
  static Value of(LocalDateTime value) {
    return new Timestamp(value);
  }

  /** The value at a position of a row. */
  static Value at(Tuple row, int position) {
    return (Value) row.get(position);
  }

  /** The type; for a NULL, the type that it is known to have. */
  SqlType type();

  /** A missing value. */
  record Null(SqlType type) implements Value {
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Null;
    }

    @Override
    public int hashCode() {
      return 0x4e554c4c;
    }

    @Override
    public String toString() {
      return "NULL";
    }
  }

  /** A boolean. */
  record Bool(boolean value) implements Value {
    @Override
    public SqlType type() {
      return SqlType.BOOLEAN;
    }

    @Override
    public String toString() {
      return Boolean.toString(value);
    }
  }

  /** A number of any type. */
  sealed interface Numeric extends Value {
    /**
     * The number, exactly. For an infinity or NaN it is one beyond the floats, in its place in
     * their order.
     */
    BigDecimal exact();
  }

  /** An integer. */
  record Int(long value) implements Numeric {
    @Override
    public SqlType type() {
      return SqlType.INTEGER;
    }

    @Override
    public BigDecimal exact() {
      return BigDecimal.valueOf(value);
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Numeric number && compareTo(number) == 0;
    }

    @Override
    public int hashCode() {
      return ValueOrder.hash((double) value);
    }

    @Override
    public String toString() {
      return Long.toString(value);
    }
  }

  /** An exact decimal. Trailing zeros show when it is printed, and nowhere else. */
  record Decimal(BigDecimal exact) implements Numeric {
    /** Writes 1E+2 as 100. */
    public Decimal {
      exact = exact.scale() < 0 ? exact.setScale(0) : exact;
    }

    @Override
    public SqlType type() {
      return SqlType.DECIMAL;
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Numeric number && compareTo(number) == 0;
    }

    @Override
    public int hashCode() {
      return ValueOrder.hash(exact.doubleValue());
    }

    @Override
    public String toString() {
      return exact.toPlainString();
    }
  }

  /** A float. As in PostgreSQL, NaN equals itself and is greater than infinity. */
  record Real(double value) implements Numeric {
    /** Drops the sign of a zero. */
    public Real {
      value += 0.0;
    }

    @Override
    public SqlType type() {
      return SqlType.FLOAT;
    }

    @Override
    public BigDecimal exact() {
      return Double.isFinite(value)
          ? new BigDecimal(value)
          : new BigDecimal(Double.isNaN(value) ? "1e310" : value > 0 ? "1e309" : "-1e309");
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Numeric number && compareTo(number) == 0;
    }

    @Override
    public int hashCode() {
      return ValueOrder.hash(value);
    }

    @Override
    public String toString() {
      return Double.isFinite(value)
          ? BigDecimal.valueOf(value).stripTrailingZeros().toPlainString()
          : Double.toString(value);
    }
  }

  /** A text, ordered by code points. */
  record Text(String value) implements Value {
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Text text && value.equals(text.value);
    }

    @Override
    public int hashCode() {
      return value.hashCode();
    }

    @Override
    public SqlType type() {
      return SqlType.TEXT;
    }

    @Override
    public String toString() {
      return value;
    }
  }

  /** A day of the Gregorian calendar. The first and the last that Java has are the infinities. */
  record Date(LocalDate value) implements Value {
    @Override
    public SqlType type() {
      return SqlType.DATE;
    }

    @Override
    public String toString() {
      return value.equals(LocalDate.MAX)
          ? "infinity"
          : value.equals(LocalDate.MIN) ? "-infinity" : value.toString();
    }
  }

  /** A date with a time of day, in no time zone. */
  record Timestamp(LocalDateTime value) implements Value {
    @Override
    public SqlType type() {
      return SqlType.TIMESTAMP;
    }

    @Override
    public String toString() {
      String day = of(value.toLocalDate()).toString();
      return day.endsWith("infinity")
          ? day
          : day + " " + java.time.format.DateTimeFormatter.ISO_LOCAL_TIME.format(value);
    }
  }

  /** A span of months and of time. It is compared as if a month had thirty days. */
  record Interval(long months, Duration time) implements Value {
    /** The length by which intervals are compared. */
    public Duration length() {
      return time.plusDays(Math.multiplyExact(months, 30));
    }

    @Override
    public SqlType type() {
      return SqlType.INTERVAL;
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Interval interval && length().equals(interval.length());
    }

    @Override
    public int hashCode() {
      return length().hashCode();
    }

    @Override
    public String toString() {
      return Intervals.text(this);
    }
  }
}
