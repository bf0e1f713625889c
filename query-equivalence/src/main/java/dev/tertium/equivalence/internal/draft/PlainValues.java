package dev.tertium.equivalence.internal.draft;

import dev.tertium.sql.internal.scalar.Dates;
import dev.tertium.sql.internal.scalar.Infinities;
import dev.tertium.sql.schema.Domain;
import dev.tertium.sql.schema.StandIn;
import dev.tertium.sql.value.SqlType;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.time.Duration;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;

/** Values that are easy to read, and that an engine stores as they are written. */
public final class PlainValues {
  private static final int COUNT = 12;
  private static final LocalDate FIRST_DAY = LocalDate.of(2020, 1, 1);

  /** Floats are multiples of this power of two, so that even a short float holds them exactly. */
  private static final double FLOAT_GRID = 1024;

  private static final double LARGEST_FLOAT = 1 << 24;

  private PlainValues() {}

  /** The first few values of a domain, the plainest first. */
  public static Seq<Value> values(Domain domain) {
    Seq<Value> examples = domain.standIn().toVector().flatMap(StandIn::examples);
    if (!examples.isEmpty()) {
      return examples.take(COUNT);
    }
    List<Value> values = new ArrayList<>();
    for (int n = 0; n < (domain.type() == SqlType.BOOLEAN ? 2 : COUNT); n++) {
      values.add(nth(domain.type(), n));
    }
    if (domain.type().isNumeric()) {
      values.add(Value.of(0));
    }
    return fitted(domain, values);
  }

  /** The same for texts that may have a format, whose own values then come first. */
  static Seq<Value> values(Domain domain, Option<TextFormat> format) {
    return format
        .toVector()
        .flatMap(it -> values(it.domain()).flatMap(it::write))
        .filter(domain::contains)
        .appendAll(values(domain));
  }

  /** Those of some values that {@link #fit} a domain, each once. */
  public static Seq<Value> fitted(Domain domain, Iterable<Value> values) {
    java.util.Set<Value> fitted = new java.util.LinkedHashSet<>();
    for (Value value : values) {
      Option<Value> nearest = fit(domain, value);
      if (nearest.isDefined()) {
        fitted.add(nearest.get());
      }
    }
    return Vector.ofAll(fitted);
  }

  /** The values of a type as a sequence: 1, 2, 3 or a, b, c, and so on. */
  public static Value nth(SqlType type, int n) {
    return switch (type) {
      case INTEGER, UNKNOWN -> Value.of(n + 1L);
      case DECIMAL -> Value.of(BigDecimal.valueOf(n + 1L));
      case FLOAT -> Value.of(n + 1.0);
      case BOOLEAN -> Value.of(n % 2 == 0);
      case TEXT -> Value.of((char) ('a' + n % 26) + (n < 26 ? "" : Integer.toString(n / 26)));
      case DATE -> Value.of(FIRST_DAY.plusDays(n));
      case TIMESTAMP -> Value.of(FIRST_DAY.plusDays(n).atStartOfDay());
      case INTERVAL -> new Value.Interval(0, Duration.ofDays(n + 1L));
    };
  }

  /** The value of a domain that is nearest to a given one, if it has any of that kind. */
  public static Option<Value> fit(Domain domain, Value value) {
    Value converted = convert(domain, value);
    return domain.contains(converted)
            && liesInYears(converted, 1000)
            && (domain.standIn().isEmpty() || domain.standIn().get().admits(converted))
        ? Option.of(converted)
        : Option.none();
  }

  private static Value convert(Domain domain, Value value) {
    SqlType type = domain.type();
    if (value.isNull()) {
      return Value.nullOf(type);
    }
    if (value.type() == type && (type == SqlType.INTEGER || type == SqlType.FLOAT)) {
      return value;
    }
    if (value instanceof Value.Numeric number) {
      BigDecimal exact = number.exact();
      if (type == SqlType.FLOAT && Math.abs(exact.doubleValue()) < LARGEST_FLOAT) {
        return Value.of(
            (double) (float) (Math.rint(exact.doubleValue() * FLOAT_GRID) / FLOAT_GRID));
      }
      if (type == SqlType.DECIMAL) {
        return Value.of(
            domain
                .scale()
                .fold(
                    exact::stripTrailingZeros,
                    places -> exact.setScale(places, RoundingMode.DOWN)));
      }
      BigInteger whole = exact.toBigInteger();
      return (type == SqlType.INTEGER || type == SqlType.UNKNOWN) && whole.bitLength() < Long.SIZE
          ? Value.of(whole.longValue())
          : value;
    }
    if (value instanceof Value.Timestamp moment && type == SqlType.DATE) {
      return Value.of(moment.value().toLocalDate());
    }
    return value instanceof Value.Date day && type == SqlType.TIMESTAMP
        ? Value.of(day.value().atStartOfDay())
        : value;
  }

  /** Whether a value, if it is a finite date or time, lies in the years from one to 9999. */
  public static boolean liesInYears(Value value, int first) {
    if (!(value instanceof Value.Date || value instanceof Value.Timestamp)
        || Infinities.has(value)) {
      return true;
    }
    int year = Dates.timestamp(value).getYear();
    return year >= first && year <= 9999;
  }
}
