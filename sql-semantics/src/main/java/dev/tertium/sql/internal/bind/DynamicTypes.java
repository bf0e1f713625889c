package dev.tertium.sql.internal.bind;

import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.ScalarFunction;
import dev.tertium.sql.core.Table;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.function.Arithmetic;
import dev.tertium.sql.internal.function.Conversion;
import dev.tertium.sql.internal.function.SqliteFunction;
import dev.tertium.sql.schema.Domain;
import dev.tertium.sql.value.SqlType;
import dev.tertium.sql.value.Value;
import io.vavr.collection.HashSet;
import io.vavr.collection.Set;
import io.vavr.control.Option;

/** Conversions where values keep their own types and columns only prefer one, as in SQLite. */
final class DynamicTypes {
  /** The domain of a NUMERIC column: it holds anything, but as a 64-bit number where it can. */
  static final Domain NUMERIC = Domain.of(SqlType.UNKNOWN).withSize(Option.of(Long.SIZE));

  private static final Set<ScalarFunction> CASTS =
      HashSet.of(
          SqliteFunction.AS_INTEGER,
          SqliteFunction.AS_REAL,
          SqliteFunction.AS_TEXT,
          Conversion.TO_FLOAT,
          Conversion.TO_TEXT);

  private DynamicTypes() {}

  /** CAST to a type, unless it is one that all dialects do alike. */
  static Option<Typed> cast(Typed value, SqlType to) {
    boolean whole = value.type() == SqlType.INTEGER;
    return switch (to) {
      case INTEGER ->
          Option.of(Typed.call(SqliteFunction.AS_INTEGER, value).withShape(Shape.bigInteger()));
      case FLOAT -> Option.when(!whole, () -> Typed.call(SqliteFunction.AS_REAL, value));
      case TEXT -> Option.when(!whole, () -> Typed.call(SqliteFunction.AS_TEXT, value));
      default -> Option.none();
    };
  }

  /** A value as an operand of arithmetic. */
  static Typed number(Typed value) {
    boolean computed =
        value.term() instanceof Term.Apply apply
            && apply.function() instanceof Arithmetic function
            && function != Arithmetic.GREATEST
            && function != Arithmetic.LEAST;
    return computed ? value : call(SqliteFunction.AS_NUMBER, value);
  }

  /** What a column stores for a value, unless that is the plain conversion to its type. */
  static Option<Typed> stored(Typed value, Domain column) {
    SqlType from = value.type();
    if (from == SqlType.BOOLEAN
        || from == SqlType.INTEGER
        || from == column.type()
        || value.isNullLiteral()) {
      return Option.when(
          from == SqlType.UNKNOWN && column.equals(NUMERIC),
          () -> Typed.call(SqliteFunction.NUMERIC_AFFINITY, value));
    }
    return switch (column.type()) {
      case INTEGER -> Option.of(Typed.call(SqliteFunction.STORED_INTEGER, value));
      case FLOAT -> Option.of(Typed.call(SqliteFunction.STORED_REAL, value));
      default ->
          Option.when(
              column.equals(NUMERIC), () -> Typed.call(SqliteFunction.NUMERIC_AFFINITY, value));
    };
  }

  /**
   * An operand as it is compared with another. Beside a numeric column it becomes a number if it
   * spells one; beside a text column it becomes a text, unless it is a column too.
   */
  static Typed compared(Typed value, Typed other, Casts casts) {
    if (value.isNullLiteral() || !hasAffinity(other.term())) {
      return value;
    }
    if (other.type().isNumeric() || other.shape().domain().equals(NUMERIC)) {
      return value.type().isNumeric() || value.shape().domain().equals(NUMERIC)
          ? value
          : call(SqliteFunction.NUMERIC_AFFINITY, value);
    }
    return other.type() == SqlType.TEXT && !hasAffinity(value.term())
        ? casts.convert(value, SqlType.TEXT)
        : value;
  }

  /** An operand without its affinity. */
  static Typed bare(Typed value) {
    return hasAffinity(value.term()) ? Typed.call(Conversion.TO_DYNAMIC, value) : value;
  }

  /** A function whose result may have any type. On a constant, that type is known at once. */
  static Typed call(SqliteFunction function, Typed value) {
    return value
        .constant()
        .filter(Value::isNotNull)
        .map(constant -> Typed.of(function.compute(constant)))
        .getOrElse(() -> Typed.call(function, value));
  }

  /** Columns have an affinity, and so have casts and subqueries that give a column. */
  private static boolean hasAffinity(Term term) {
    if (term instanceof Term.Scalar scalar) {
      Query query = scalar.query();
      return query instanceof Query.Sort sort
          && sort.input().table() instanceof Table.Derived derived
          && derived.query() instanceof Query.Select select
          && hasAffinity(select.terms().head());
    }
    return term instanceof Term.Attribute
        || (term instanceof Term.Apply apply && CASTS.contains(apply.function()));
  }
}
