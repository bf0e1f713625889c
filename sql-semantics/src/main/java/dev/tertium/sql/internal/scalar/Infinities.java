package dev.tertium.sql.internal.scalar;

import dev.tertium.sql.value.SqlType;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.time.LocalDate;
import java.util.Locale;

/**
 * PostgreSQL's values beyond the finite ones. NaN is one of them: it equals itself, and is the
 * greatest float.
 */
public final class Infinities {
  private static final Seq<Value> FLOATS =
      Vector.of(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, Double.NaN)
          .map(Value.Real::new);

  private Infinities() {}

  /** Those of a type, in order. */
  public static Seq<Value> of(SqlType type) {
    Seq<LocalDate> ends = Vector.of(LocalDate.MIN, LocalDate.MAX);
    return switch (type) {
      case FLOAT -> FLOATS;
      case DATE -> ends.map(Value::of);
      case TIMESTAMP -> ends.map(day -> Value.of(day.atStartOfDay()));
      default -> Vector.empty();
    };
  }

  public static boolean has(Value value) {
    return value instanceof Value.Real real
        ? !Double.isFinite(real.value())
        : value instanceof Value.Date day
            ? isEnd(day.value())
            : value instanceof Value.Timestamp moment && isEnd(moment.value().toLocalDate());
  }

  /** The one of a type that a text spells. */
  public static Option<Value> parse(String text, SqlType type) {
    String word = text.strip().toLowerCase(Locale.ROOT);
    return of(type)
        .find(
            it ->
                it.toString()
                    .equalsIgnoreCase(
                        type == SqlType.FLOAT
                            ? word.replaceFirst("^\\+?(-?)inf(inity)?$", "$1infinity")
                            : word));
  }

  private static boolean isEnd(LocalDate day) {
    return day.equals(LocalDate.MAX) || day.equals(LocalDate.MIN);
  }
}
