package dev.tertium.sql.generators;

import dev.tertium.sql.internal.scalar.Literals;
import dev.tertium.sql.value.SqlType;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Map;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;

/** The few constants of each type, simplest first. */
final class Constants {
  private static final Map<SqlType, Seq<Value>> BY_TYPE =
      Vector.of(SqlType.values()).toMap(type -> type, Constants::listed);

  private Constants() {}

  static Seq<Value> of(SqlType type) {
    return BY_TYPE.get(type).get();
  }

  /** Floats are binary fractions, so that the order of a sum cannot change it. */
  private static Seq<Value> listed(SqlType type) {
    return switch (type) {
      case BOOLEAN -> Vector.of(Value.FALSE, Value.TRUE);
      case INTEGER, UNKNOWN -> Vector.of(0, 1, 1, 1, 2, 2, 0, 3, -1).map(n -> Value.of((long) n));
      case DECIMAL -> parsed(type, "0.0", "1.0", "1.0", "1.5", "1.5", "-2.5");
      case FLOAT -> parsed(type, "0", "1", "1", "0.5", "2.5", "-1.5");
      case TEXT -> parsed(type, "a", "a", "a", "b", "b", "A", "", "ab", "a%", "1", "o'_ ");
      case DATE -> parsed(type, "2020-01-31", "2020-01-31", "2020-02-29", "2021-01-01");
      case TIMESTAMP -> parsed(type, "2020-01-31", "2020-01-31", "2020-02-29 13:30:05");
      case INTERVAL -> parsed(type, "1 day", "1 day", "1 month", "-90 minutes");
    };
  }

  static Seq<Value> parsed(SqlType type, String... texts) {
    return Vector.of(texts).map(text -> Literals.parse(text, type).get());
  }
}
