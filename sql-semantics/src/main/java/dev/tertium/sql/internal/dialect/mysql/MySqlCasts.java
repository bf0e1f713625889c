package dev.tertium.sql.internal.dialect.mysql;

import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.dialect.Casts;
import dev.tertium.sql.internal.dialect.Convention;
import dev.tertium.sql.internal.dialect.Profile;
import dev.tertium.sql.internal.function.Arithmetic;
import dev.tertium.sql.internal.function.Builtin;
import dev.tertium.sql.internal.function.Conversion;
import dev.tertium.sql.internal.function.Implicit;
import dev.tertium.sql.internal.function.MySqlFunction;
import dev.tertium.sql.internal.macro.Macros;
import dev.tertium.sql.internal.parse.Rejection;
import dev.tertium.sql.internal.typing.Shape;
import dev.tertium.sql.internal.typing.TextOrder;
import dev.tertium.sql.internal.typing.TypeName;
import dev.tertium.sql.internal.typing.Typed;
import dev.tertium.sql.value.SqlType;
import dev.tertium.sql.value.Value;
import java.math.BigDecimal;

/** MySQL converts anything to anything, and takes the nearest value where none fits. */
final class MySqlCasts extends Casts {
  MySqlCasts(Profile profile) {
    super(profile);
  }

  @Override
  public Typed written(Typed value, TypeName type) {
    if (type.is("unsigned")) {
      return unsigned(value);
    }
    // A cast gives a text the collation of the connection.
    Typed result = super.written(value, type);
    return result.withShape(TextOrder.none(result.shape()));
  }

  /** A negative integer wraps around, and any other negative number is zero. */
  private Typed unsigned(Typed value) {
    Typed whole = convert(value, SqlType.INTEGER);
    return Unsigned.ofBits(
        value.type() == SqlType.DECIMAL || value.type() == SqlType.FLOAT
            ? Typed.call(MySqlFunction.AT_LEAST_ZERO, whole)
            : whole);
  }

  @Override
  protected Builtin secondRounding() {
    return profile.follows(Convention.CUTS_SECONDS) ? Implicit.CUT_SECOND : Implicit.ROUND_SECOND;
  }

  @Override
  protected Typed toNumber(Typed value, SqlType to) {
    return switch (value.type()) {
      case TEXT ->
          to == SqlType.INTEGER
              ? Typed.call(MySqlFunction.INTEGER_PREFIX, value).withShape(Shape.bigInteger())
              : convert(Typed.call(Conversion.NUMBER_PREFIX, value), to);
      case DATE -> convert(Typed.call(Conversion.DATE_DIGITS, value), to);
      case TIMESTAMP ->
          convert(Typed.call(MySqlFunction.MOMENT_DIGITS, value).withShape(Shape.bigInteger()), to);
      default -> super.toNumber(value, to);
    };
  }

  /** A rounded float shows all its places. */
  @Override
  protected Typed toText(Typed value) {
    return Macros.opened(value.term()) instanceof Term.Apply call
            && call.function() == Arithmetic.ROUND
            && call.type() == SqlType.FLOAT
            && call.arguments().get(1) instanceof Term.Constant places
            && places.value().compareTo(Value.of(0)) > 0
        ? Typed.call(Conversion.TO_FIXED_TEXT, convert(value, SqlType.DECIMAL), Typed.of(places))
        : super.toText(value);
  }

  @Override
  protected Typed toMoment(Typed value, SqlType to) {
    if (value.type().isTemporal()) {
      return super.toMoment(value, to);
    }
    Typed moment = Typed.call(Conversion.TIMESTAMP_OR_NULL, value);
    if ((value.constant().isDefined() && !moment.constant().exists(Value::isNotNull))
        || (value.type() != SqlType.TEXT && value.type() != SqlType.INTEGER)) {
      throw Rejection.unsupported("reading a date that is not written as '2020-01-31'");
    }
    return convert(moment, to);
  }

  @Override
  protected Typed bounded(Typed value, BigDecimal limit) {
    BigDecimal last = limit.subtract(BigDecimal.valueOf(1, value.shape().scale().get()));
    return Typed.call(Arithmetic.CLAMP, value, Typed.of(Value.of(last)));
  }
}
