package dev.tertium.sql.internal.bind;

import dev.tertium.sql.core.Comparison;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.function.Arithmetic;
import dev.tertium.sql.internal.function.Conversion;
import dev.tertium.sql.internal.function.DateFunction;
import dev.tertium.sql.internal.function.TextFunction;
import dev.tertium.sql.schema.Column;
import dev.tertium.sql.value.SqlType;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.time.LocalDateTime;

/**
 * Which values of its domain a column surely {@linkplain Column#stores stores} as they are written.
 * An engine may trim, round, replace or refuse the others.
 */
record Storage(Switches switches) {
  /** MySQL's TIMESTAMP counts seconds in 31 bits. These bounds hold in every time zone. */
  private static final Value FIRST_MOMENT = Value.of(LocalDateTime.of(1970, 1, 2, 0, 0));

  private static final Value LAST_MOMENT = Value.of(LocalDateTime.of(2038, 1, 18, 0, 0));

  /** For a column of a type with this name and these sizes. */
  Condition of(Column column, TypeNames.Spelt type) {
    Typed value = Typed.of(new Term.Attribute(0, 0, column.type()));
    if (switches.isDynamic()) {
      return Condition.TRUE;
    }
    return switch (column.type()) {
      case TEXT -> type.isBlankPadded() ? unchangedBy(value, trimmed(value)) : Condition.TRUE;
      case FLOAT -> Condition.all(floats(value, column, type));
      case TIMESTAMP -> Condition.all(moments(value, type));
      default -> Condition.TRUE;
    };
  }

  /** AUTO_INCREMENT takes a zero as a request for the next number. */
  static Column counted(Column column) {
    return column.type() == SqlType.INTEGER
        ? column.storing(
            Comparison.NOT_EQUAL.on(new Term.Attribute(0, 0, column.type()), Typed.of(0).term()))
        : column;
  }

  static boolean isCounted(Column column) {
    return column.type() == SqlType.INTEGER && column.equals(counted(column));
  }

  static Typed trimmed(Typed text) {
    return Typed.call(TextFunction.RTRIM, text, Typed.of(" "));
  }

  static Typed inWholeSeconds(Typed moment) {
    return Typed.call(DateFunction.START_OF, Typed.of("second"), moment);
  }

  private static Seq<Condition> floats(Typed value, Column column, TypeNames.Spelt type) {
    Seq<Condition> single =
        Shape.of(column.domain()).isSingle()
            ? Vector.of(unchangedBy(value, Typed.call(Conversion.TO_SINGLE, value)))
            : Vector.empty();
    if (type.sizes().size() < 2) {
      return single;
    }
    int places = type.sizes().get(1);
    Value limit = Value.of(Math.pow(10, Math.min(type.sizes().head() - places, Byte.MAX_VALUE)));
    return single
        .append(unchangedBy(value, Typed.call(Arithmetic.ROUND, value, Typed.of(places))))
        .append(
            Comparison.LESS.on(Typed.call(Arithmetic.ABS, value).term(), Typed.of(limit).term()));
  }

  private Seq<Condition> moments(Typed value, TypeNames.Spelt type) {
    Seq<Condition> whole =
        type.keepsMicroseconds(switches)
            ? Vector.empty()
            : Vector.of(unchangedBy(value, inWholeSeconds(value)));
    return switches.isLenient() && type.name().equals("timestamp")
        ? whole
            .append(Comparison.AT_LEAST.on(value.term(), Typed.of(FIRST_MOMENT).term()))
            .append(Comparison.AT_MOST.on(value.term(), Typed.of(LAST_MOMENT).term()))
        : whole;
  }

  private static Condition unchangedBy(Typed value, Typed stored) {
    return Comparison.EQUAL.on(value.term(), stored.term());
  }
}
