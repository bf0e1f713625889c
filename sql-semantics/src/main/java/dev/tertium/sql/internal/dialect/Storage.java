package dev.tertium.sql.internal.dialect;

import dev.tertium.sql.core.Comparison;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.Nodes;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.function.Arithmetic;
import dev.tertium.sql.internal.function.Conversion;
import dev.tertium.sql.internal.function.Implicit;
import dev.tertium.sql.internal.function.TextFunction;
import dev.tertium.sql.internal.typing.Shape;
import dev.tertium.sql.internal.typing.TypeName;
import dev.tertium.sql.internal.typing.Typed;
import dev.tertium.sql.schema.Column;
import dev.tertium.sql.schema.Domain;
import dev.tertium.sql.value.SqlType;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;

/**
 * Which values of its domain a column surely {@linkplain Column#stores stores} as they are written.
 * An engine may trim, round, replace or refuse the others.
 */
public final class Storage {
  private Storage() {}

  static Condition of(Domain domain, TypeName type) {
    Typed value = Typed.of(new Term.Attribute(0, 0, domain.type()));
    return switch (domain.type()) {
      case TEXT -> type.isBlankPadded() ? unchangedBy(value, trimmed(value)) : Condition.TRUE;
      case FLOAT -> Condition.all(floats(value, domain, type));
      case TIMESTAMP ->
          domain
              .scale()
              .fold(
                  () -> Condition.TRUE,
                  digits ->
                      unchangedBy(value, Typed.call(Implicit.CUT_SECOND, value, Typed.of(digits))));
      default -> Condition.TRUE;
    };
  }

  /** AUTO_INCREMENT takes a zero as a request for the next number. */
  public static Column counted(Column column) {
    return column.type() == SqlType.INTEGER
        ? column.storing(
            Comparison.NOT_EQUAL.on(new Term.Attribute(0, 0, column.type()), Typed.of(0).term()))
        : column;
  }

  public static boolean isCounted(Column column) {
    return column.type() == SqlType.INTEGER && column.equals(counted(column));
  }

  static boolean trims(Column column) {
    return Nodes.of(Term.Apply.class, column.stores())
        .exists(it -> it.function() == TextFunction.RTRIM);
  }

  public static Typed trimmed(Typed text) {
    return Typed.call(TextFunction.RTRIM, text, Typed.of(" "));
  }

  private static Seq<Condition> floats(Typed value, Domain domain, TypeName type) {
    Seq<Condition> single =
        Shape.of(domain).isSingle()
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

  private static Condition unchangedBy(Typed value, Typed stored) {
    return Comparison.EQUAL.on(value.term(), stored.term());
  }
}
