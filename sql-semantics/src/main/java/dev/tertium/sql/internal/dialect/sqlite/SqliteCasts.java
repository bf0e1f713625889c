package dev.tertium.sql.internal.dialect.sqlite;

import dev.tertium.sql.core.StandardPredicate;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.dialect.Casts;
import dev.tertium.sql.internal.dialect.Profile;
import dev.tertium.sql.internal.function.Implicit;
import dev.tertium.sql.internal.function.SqliteFunction;
import dev.tertium.sql.internal.parse.Rejection;
import dev.tertium.sql.internal.typing.Shape;
import dev.tertium.sql.internal.typing.TypeGuess;
import dev.tertium.sql.internal.typing.TypeName;
import dev.tertium.sql.internal.typing.Typed;
import dev.tertium.sql.schema.Domain;
import dev.tertium.sql.value.SqlType;
import dev.tertium.sql.value.Value;

/** SQLite's conversions, none of which fails. */
final class SqliteCasts extends Casts {
  SqliteCasts(Profile profile) {
    super(profile);
  }

  @Override
  public Typed written(Typed value, TypeName type) {
    Typed cast = super.written(profile.coercions.asValue(value), type);
    boolean isLeftAlone =
        (value.type().isNumeric() || value.term() instanceof Term.Attribute)
            && cast.term().equals(value.term())
            && value.constant().isEmpty();
    Typed result = isLeftAlone ? cast.withTerm(Implicit.OF_DECLARED_TYPE.of(cast.term())) : cast;
    Shape shape =
        result.shape().has(Shape.Mark.STATED_COLLATION)
                || !value.shape().has(Shape.Mark.COLUMN_COLLATION)
            ? result.shape()
            : result.shape().with(Shape.Mark.COLUMN_COLLATION);
    if (profile.types.ofCast(type).equals(Domain.of(SqlType.UNKNOWN))) {
      throw Rejection.unsupported("a cast to BLOB");
    }
    return result.withShape(
        (result.type() == SqlType.UNKNOWN ? Shape.of(SqliteTypes.NUMERIC) : shape)
            .with(Shape.Mark.AFFINITY));
  }

  @Override
  public Typed explicit(Typed value, Domain target) {
    if (!target.equals(SqliteTypes.NUMERIC) || value.isNullLiteral()) {
      return super.explicit(value, target);
    }
    return value.type() == SqlType.TEXT || value.type() == SqlType.UNKNOWN
        ? dynamic(SqliteFunction.AS_NUMERIC, value)
        : value;
  }

  @Override
  public Typed assigned(Typed value, Domain column) {
    TypeGuess.use(value, column);
    SqlType from = value.type();
    if (column.equals(SqliteTypes.NUMERIC) && from != SqlType.BOOLEAN && from != SqlType.INTEGER) {
      return Typed.call(SqliteFunction.NUMERIC_AFFINITY, value);
    }
    if (column.standIn().equals(SqliteTypes.DATE.standIn())
        && !value.isNullLiteral()
        && !value.shape().standsFor("date")) {
      return asDate(super.assigned(value, column));
    }
    boolean plain =
        from == SqlType.BOOLEAN
            || from == SqlType.INTEGER
            || from == column.type()
            || value.isNullLiteral();
    return plain || !column.type().isNumeric()
        ? super.assigned(value, column)
        : Typed.call(
            column.type() == SqlType.INTEGER
                ? SqliteFunction.STORED_INTEGER
                : SqliteFunction.STORED_REAL,
            value);
  }

  @Override
  protected Typed toNumber(Typed value, SqlType to) {
    if (to == SqlType.INTEGER) {
      return Typed.call(SqliteFunction.AS_INTEGER, value).withShape(Shape.bigInteger());
    }
    return to == SqlType.FLOAT && value.type() != SqlType.INTEGER
        ? Typed.call(SqliteFunction.AS_REAL, value)
        : super.toNumber(value, to);
  }

  @Override
  protected Typed toText(Typed value) {
    return value.type() == SqlType.INTEGER
        ? super.toText(value)
        : Typed.call(SqliteFunction.AS_TEXT, value);
  }

  /** A function whose result may have any type. On a constant, that type is known at once. */
  static Typed dynamic(SqliteFunction function, Typed value) {
    return value
        .constant()
        .filter(Value::isNotNull)
        .map(constant -> Typed.of(function.compute(constant)))
        .getOrElse(() -> Typed.call(function, value));
  }

  /** A column of dates is modelled by its texts, but would keep a number as one. */
  private Typed asDate(Typed text) {
    Typed isNumber = Typed.call(Implicit.SPELLS_NUMBER, text);
    return isNumber.constant().contains(Value.FALSE)
        ? text
        : profile.unasked(
            text,
            text.unless(
                StandardPredicate.BOOLEAN.on(isNumber.term()), "a number in a column of dates"));
  }
}
