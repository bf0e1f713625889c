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
import dev.tertium.sql.internal.function.TextFunction;
import dev.tertium.sql.internal.macro.Macros;
import dev.tertium.sql.internal.parse.Rejection;
import dev.tertium.sql.internal.typing.Encoding;
import dev.tertium.sql.internal.typing.Shape;
import dev.tertium.sql.internal.typing.TextOrder;
import dev.tertium.sql.internal.typing.TypeGuess;
import dev.tertium.sql.internal.typing.TypeName;
import dev.tertium.sql.internal.typing.Typed;
import dev.tertium.sql.schema.Collation;
import dev.tertium.sql.schema.Domain;
import dev.tertium.sql.schema.StandIn;
import dev.tertium.sql.value.SqlType;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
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
    if (type.is("signed")
        && value.shape().isUnsigned()
        && value.type() == SqlType.INTEGER
        && value.shape().bits() == Long.SIZE) {
      return Typed.call(Implicit.SIGNED, value).withShape(Shape.bigInteger());
    }
    if (type.is("json") && !profile.follows(Convention.BINARY_JSON)) {
      throw Rejection.unsupported("a cast to JSON");
    }
    // A cast gives a text the collation of the connection.
    Typed cast = super.written(value, type);
    Typed result = cast.withShape(TextOrder.none(cast.shape()));
    boolean losesPlaces =
        profile.follows(Convention.CAST_TEXTS_LOSE_PLACES)
            && result.type() == SqlType.TEXT
            && !value.shape().scale().contains(0);
    return losesPlaces ? result.mixed() : result;
  }

  /** Where a cast cuts the fraction of a text or of a second, storing rounds it. */
  @Override
  public Typed assigned(Typed value, Domain column) {
    TypeGuess.use(value, column);
    if (Shape.of(column).standsFor("enum")
        && value.type() != SqlType.TEXT
        && !value.isNullLiteral()) {
      throw Rejection.unsupported("storing a number in an ENUM, where it is a position");
    }
    if (column.type() == SqlType.INTEGER
        && value.type() == SqlType.TEXT
        && value.shape().keeps(StandIn.Likeness.ORDER)) {
      return super.assigned(convert(value, SqlType.DECIMAL), column);
    }
    if (column.type() == SqlType.FLOAT
        && column.scale().isDefined()
        && !value.isNullLiteral()
        && !value.shape().domain().equals(column)) {
      return super.assigned(
          FixedFloats.stored(convert(value, SqlType.FLOAT), Shape.of(column)), column);
    }
    boolean hasTime = value.type() == SqlType.TEXT || value.type() == SqlType.TIMESTAMP;
    return super.assigned(
        column.type() == SqlType.DATE && hasTime
            ? inDigits(
                convert(value, SqlType.TIMESTAMP),
                Domain.of(SqlType.TIMESTAMP).withScale(Option.of(0)))
            : value,
        column);
  }

  @Override
  protected Typed toEncoded(Typed value, Shape type) {
    return type.standsFor(Encoding.BYTES) && isUtf8(value)
        ? value.withShape(type)
        : super.toEncoded(value, type);
  }

  @Override
  protected Typed fromEncoded(Typed value, SqlType to) {
    if (value.shape().standsFor(Encoding.TIME)) {
      throw Rejection.unsupported("a cast of a TIME");
    }
    return value.shape().standsFor(Encoding.UNQUOTED)
        ? value.carried()
        : super.fromEncoded(value, to);
  }

  /** Whether a value is a text whose bytes are known. */
  static boolean isUtf8(Typed value) {
    return value.type() == SqlType.TEXT
        && value.shape().domain().standIn().isEmpty()
        && (value.shape().domain().collation() == Collation.BINARY
            || value.shape().domain().collation() == Collation.CASELESS
            || value.shape().domain().collation() == Collation.CASELESS_PADDED);
  }

  /** A negative number wraps around. */
  private Typed unsigned(Typed value) {
    if (profile.follows(Convention.UNSIGNED_FROM_ZERO)
        && value.shape().domain().equals(Shape.bigInteger().domain())
        && !(value.term() instanceof Term.Constant)) {
      throw Rejection.unsupported("a cast to UNSIGNED of what may be a sum, which is a decimal");
    }
    Typed whole = convert(value, SqlType.INTEGER);
    return Unsigned.ofBits(
        profile.follows(Convention.UNSIGNED_FROM_ZERO)
                && (value.type() == SqlType.DECIMAL || value.type() == SqlType.FLOAT)
            ? Typed.call(MySqlFunction.AT_LEAST_ZERO, whole)
            : whole);
  }

  @Override
  protected Builtin secondRounding() {
    return profile.follows(Convention.CUTS_SECONDS) ? Implicit.CUT_SECOND : Implicit.ROUND_SECOND;
  }

  @Override
  protected Typed toNumber(Typed value, SqlType to) {
    if (value.type() == SqlType.TIMESTAMP && MySqlDateCalls.digits(value) > 0) {
      throw Rejection.unsupported("a timestamp with a fraction of a second as a number");
    }
    if (!value.type().isNumeric() && value.shape().has(Shape.Mark.MIXED)) {
      throw Rejection.unsupported(
          "as a number, what may be a date, or a text that is not read by its digits");
    }

    return switch (value.type()) {
      case TEXT ->
          to == SqlType.INTEGER
              ? Typed.call(MySqlFunction.INTEGER_PREFIX, value).withShape(Shape.bigInteger())
              : convert(Typed.call(Conversion.NUMBER_PREFIX, value), to);
      case DATE -> convert(Typed.call(Conversion.DATE_DIGITS, value), to);
      case TIMESTAMP ->
          convert(Typed.call(MySqlFunction.MOMENT_DIGITS, value).withShape(Shape.bigInteger()), to);
      case FLOAT ->
          to == SqlType.DECIMAL
              ? Typed.call(MySqlFunction.FLOAT_DIGITS, value)
              : super.toNumber(value, to);
      default -> super.toNumber(value, to);
    };
  }

  @Override
  protected Typed toText(Typed value) {
    if ((value.type() == SqlType.FLOAT || value.shape().scale().exists(it -> it > 0))
        && value.type().isNumeric()
        && value.shape().has(Shape.Mark.MIXED)) {
      throw Rejection.unsupported("the text of a choice among numbers");
    }
    return switch (value.type()) {
      case FLOAT -> floatText(value);
      case TIMESTAMP -> timestampText(value);
      default -> super.toText(value);
    };
  }

  private Typed floatText(Typed value) {
    if (value.shape().isSingle()) {
      throw Rejection.unsupported("the text of a FLOAT");
    }
    if (value.shape().scale().isEmpty()) {
      return super.toText(Typed.call(Implicit.PLAIN_FLOAT, value).withShape(value.shape()));
    }
    if (Macros.opened(value.term()) instanceof Term.Apply call
        && (call.function() == Arithmetic.ROUND || call.function() == Arithmetic.TRUNCATE)
        && call.arguments().get(1) instanceof Term.Constant places
        && places.value().compareTo(Value.of(0)) > 0) {
      return Typed.call(
          Conversion.TO_FIXED_TEXT, convert(value, SqlType.DECIMAL), Typed.of(places));
    }
    throw Rejection.unsupported("the text of a float with a fixed number of places");
  }

  /** It shows as many digits of its second as its type has, which is known of few expressions. */
  private Typed timestampText(Typed value) {
    Option<Integer> digits = value.shape().scale();
    if (digits.contains(0)) {
      return super.toText(value);
    }
    if (digits.isEmpty() && !value.shape().has(Shape.Mark.AFFINITY)) {
      throw Rejection.unsupported("the text of a computed timestamp");
    }
    Typed full = Typed.call(MySqlFunction.DATE_FORMAT, value, Typed.of("%Y-%m-%d %T.%f"));
    return profile.written(
        "CONCAT($1)",
        Vector.of(value),
        Typed.call(TextFunction.LEFT, full, Typed.of(20 + digits.getOrElse(6))));
  }

  @Override
  protected Typed toMoment(Typed value, SqlType to) {
    if (value.type().isTemporal()) {
      return super.toMoment(value, to);
    }
    Typed moment =
        Typed.call(
            Conversion.TIMESTAMP_OR_NULL,
            (profile.follows(Convention.UNREADABLE_DATE_IS_ZERO)
                        || Macros.opened(value.term()) instanceof Term.Case)
                    && value.type() != SqlType.DECIMAL
                    && value.type() != SqlType.FLOAT
                ? Typed.call(Implicit.REAL_DATE, value)
                : value);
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
