package dev.tertium.sql.internal.dialect.sqlite;

import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.dialect.Coercions;
import dev.tertium.sql.internal.dialect.Profile;
import dev.tertium.sql.internal.function.Arithmetic;
import dev.tertium.sql.internal.function.SqliteFunction;
import dev.tertium.sql.internal.macro.Macros;
import dev.tertium.sql.internal.typing.Shape;
import dev.tertium.sql.internal.typing.Typed;
import dev.tertium.sql.value.SqlType;

/** In SQLite values of different types stay as they are, until arithmetic needs a number. */
final class SqliteCoercions extends Coercions {
  SqliteCoercions(Profile profile) {
    super(profile);
  }

  @Override
  public Typed number(Typed value) {
    if (!isDynamic(value) && value.type() != SqlType.TEXT) {
      return super.number(value);
    }
    boolean computed =
        Macros.opened(value.term()) instanceof Term.Apply apply
            && apply.function() instanceof Arithmetic function
            && function != Arithmetic.GREATEST
            && function != Arithmetic.LEAST;
    return computed ? value : SqliteCasts.dynamic(SqliteFunction.AS_NUMBER, value);
  }

  @Override
  public Typed summand(Typed value) {
    return value.type() == SqlType.TEXT
        ? SqliteCasts.dynamic(SqliteFunction.SUMMAND, value)
        : number(value);
  }

  /**
   * A column of numbers can hold a text, which is true if it begins with a number other than zero.
   */
  @Override
  protected Condition truth(Typed value) {
    return super.truth(
        value.type().isNumeric() && value.shape().has(Shape.Mark.AFFINITY)
            ? profile.call("+", value, Typed.of(0))
            : value);
  }

  @Override
  protected Shape common(Shape a, Shape b) {
    return a.type() == b.type() || a.type() == SqlType.BOOLEAN || b.type() == SqlType.BOOLEAN
        ? super.common(a, b)
        : Shape.of(SqlType.UNKNOWN);
  }
}
