package dev.tertium.sql.internal.dialect.sqlite;

import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.ScalarFunction;
import dev.tertium.sql.core.Table;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.dialect.Comparisons;
import dev.tertium.sql.internal.dialect.Profile;
import dev.tertium.sql.internal.function.Conversion;
import dev.tertium.sql.internal.function.SqliteFunction;
import dev.tertium.sql.internal.typing.Typed;
import dev.tertium.sql.value.SqlType;
import io.vavr.collection.HashSet;
import io.vavr.collection.Set;

/** How SQLite compares: an operand that has an affinity lends it to the other. */
final class Affinity extends Comparisons {
  private static final Set<ScalarFunction> CASTS =
      HashSet.of(
          SqliteFunction.AS_INTEGER,
          SqliteFunction.AS_REAL,
          SqliteFunction.AS_TEXT,
          Conversion.TO_FLOAT,
          Conversion.TO_TEXT);

  Affinity(Profile profile) {
    super(profile);
  }

  /**
   * Beside a numeric column a value becomes a number if it spells one; beside a text column it
   * becomes a text, unless it is a column too. An integer beside a float becomes one.
   */
  @Override
  protected Typed towards(Typed value, Typed other) {
    if (value.type() == SqlType.INTEGER && other.type() == SqlType.FLOAT) {
      return profile.coercions.to(value, SqlType.FLOAT);
    }
    if (value.isNullLiteral() || !hasAffinity(other.term())) {
      return value;
    }
    if (isNumeric(other)) {
      return isNumeric(value) ? value : SqliteCasts.dynamic(SqliteFunction.NUMERIC_AFFINITY, value);
    }
    return other.type() == SqlType.TEXT && !hasAffinity(value.term())
        ? profile.casts.convert(value, SqlType.TEXT)
        : value;
  }

  @Override
  public Typed listed(Typed item, Typed sought) {
    boolean alike =
        item.type() == sought.type()
            ? item.type() != SqlType.UNKNOWN
            : item.type().isNumeric() && sought.type().isNumeric();
    return alike ? item : bare(item);
  }

  /** An operand without its affinity. */
  static Typed bare(Typed value) {
    return hasAffinity(value.term()) ? Typed.call(Conversion.TO_DYNAMIC, value) : value;
  }

  private static boolean isNumeric(Typed value) {
    return value.type().isNumeric() || value.shape().domain().equals(SqliteTypes.NUMERIC);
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
