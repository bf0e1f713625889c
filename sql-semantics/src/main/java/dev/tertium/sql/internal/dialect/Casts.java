package dev.tertium.sql.internal.dialect;

import dev.tertium.sql.core.Comparison;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.function.Arithmetic;
import dev.tertium.sql.internal.function.Builtin;
import dev.tertium.sql.internal.function.Conversion;
import dev.tertium.sql.internal.function.Implicit;
import dev.tertium.sql.internal.function.TextFunction;
import dev.tertium.sql.internal.parse.Rejection;
import dev.tertium.sql.internal.typing.Encoding;
import dev.tertium.sql.internal.typing.Shape;
import dev.tertium.sql.internal.typing.StandIns;
import dev.tertium.sql.internal.typing.TextOrder;
import dev.tertium.sql.internal.typing.TypeGuess;
import dev.tertium.sql.internal.typing.TypeName;
import dev.tertium.sql.internal.typing.Typed;
import dev.tertium.sql.schema.Column;
import dev.tertium.sql.schema.Domain;
import dev.tertium.sql.schema.StandIn;
import dev.tertium.sql.value.SqlType;
import dev.tertium.sql.value.Value;
import io.vavr.control.Option;
import java.math.BigDecimal;
import java.util.Locale;
import java.util.regex.Pattern;

/** Explicit conversions, each composed of {@link Conversion}s as the dialect's engine does it. */
public class Casts {
  /**
   * What no engine reads as a date or an interval: a mere word, or a day that the calendar lacks.
   */
  private static final Pattern NO_MOMENT =
      Pattern.compile(
          "(?is)(?!.*(infinity|now|today|tomorrow|yesterday|epoch))\\D*|\\d{4}-\\d\\d?-\\d\\d?");

  private static final Pattern OTHER_NUMBER =
      Pattern.compile(
          "(?i)\\s*[-+]?(nan|inf(inity)?|0[xob]\\w+|\\d+(_\\d+)+|[\\d.]+e[-+]?\\d+)\\s*");

  /** A text this long is never cut, since none that is longer can be computed. */
  private static final int UNBOUNDED = 10_000_000;

  protected final Profile profile;

  protected Casts(Profile profile) {
    this.profile = profile;
  }

  /** A cast as SQL has it. */
  public Typed written(Typed value, TypeName type) {
    return explicit(value, profile.types.ofCast(type));
  }

  /** The function that leaves a timestamp only some digits of its second. */
  protected Builtin secondRounding() {
    return Implicit.ROUND_SECOND_FROM_2000;
  }

  protected final Typed inDigits(Typed moment, Domain target) {
    return target
        .scale()
        .filter(digits -> !moment.shape().domain().scale().exists(own -> own <= digits))
        .map(digits -> Typed.call(secondRounding(), moment, Typed.of(digits)))
        .getOrElse(moment)
        .withShape(Shape.of(target));
  }

  /** CAST(value AS target). */
  public Typed explicit(Typed value, Domain target) {
    if (value.term() instanceof Term.Scalar || target.type().isTemporal()) {
      TypeGuess.use(value, target);
    }

    if (Encoding.of(target).isDefined()) {
      return toEncoded(value, Shape.of(target));
    }
    if (Encoding.of(value.shape().domain()).isDefined() && target.standIn().isEmpty()) {
      return explicit(fromEncoded(value, target.type()), target);
    }
    if (target.standIn().isDefined()) {
      if (value.shape().domain().standIn().equals(target.standIn())
          && value.shape().keeps(StandIn.Likeness.EQUALITY)) {
        return value;
      }
      StandIn type = target.standIn().get();
      if (!value.isNullLiteral() && !StandIns.isSpelt(value.constant(), target)) {
        throw Rejection.unsupported("a cast to " + type.name());
      }
      return convert(value, target.type()).withShape(Shape.of(target));
    }
    Typed whole = convert(value, target.type());
    Typed converted =
        TextOrder.isNamed(whole.shape())
            ? whole
            : whole.withShape(whole.shape().withDomain(whole.shape().plain().domain()));
    return switch (target.type()) {
      case INTEGER -> narrowed(converted, target);
      case DECIMAL ->
          target.scale().isEmpty()
              ? converted
              : bounded(scaled(converted, target), limit(target)).withShape(Shape.of(target));
      case TEXT -> shortened(converted, target);
      case TIMESTAMP ->
          value.type() == SqlType.DATE
              ? converted.withShape(Shape.of(target))
              : inDigits(converted, target);
      case FLOAT ->
          (Shape.of(target).isSingle() && !value.shape().isSingle()
                  ? Typed.call(Conversion.TO_SINGLE, converted)
                  : converted)
              .withShape(Shape.of(target));
      default -> converted;
    };
  }

  /** A cast to a type that has an {@link Encoding}. */
  protected Typed toEncoded(Typed value, Shape type) {
    TypeGuess.use(value, type.domain());
    if (type.standsFor(Encoding.TIME) && value.type() == SqlType.TIMESTAMP) {
      return Typed.call(Conversion.TIME_OF_DAY, convert(value, SqlType.TIMESTAMP)).withShape(type);
    }
    return profile
        .coercions
        .encoded(value, type)
        .orElse(() -> Coercions.literal(value, type))
        .getOrElseThrow(
            () -> Rejection.unsupported("this value as one of the type " + type.name()));
  }

  /** What a cast reads in a value of such a type. */
  protected Typed fromEncoded(Typed value, SqlType to) {
    if (to != SqlType.TEXT) {
      throw Rejection.unsupported("a cast from " + value.shape().name());
    }
    return value.carried();
  }

  /** The value that a column stores. A CHAR drops trailing blanks. */
  public final Typed stored(Typed value, Column column) {
    Typed assigned = assigned(value, column.domain());
    return Storage.trims(column) && !Shape.of(column.domain()).isPadded()
        ? Storage.trimmed(assigned)
        : assigned;
  }

  /**
   * The value in the domain of a column. One that does not fit breaks the column's domain later.
   */
  public Typed assigned(Typed value, Domain column) {
    TypeGuess.use(value, column);
    if (!profile.follows(Convention.WEAK_TYPING) && !assignable(value, column.type())) {
      if (!value.shape().keeps(StandIn.Likeness.EQUALITY)) {
        String reason = "storing a value of the type " + value.shape().name();
        return Coercions.unknownConversion(
            value, Shape.of(column).signature(), Shape.of(column), reason);
      }
      throw Rejection.invalid(
          "a value of type " + name(value.type()) + " cannot be stored as " + name(column.type()));
    }
    if (Encoding.of(column).isDefined()) {
      return toEncoded(value, Shape.of(column));
    }
    if (column.type() == SqlType.TEXT && !value.rounded().equals(value)) {
      throw Rejection.unsupported("storing a quotient as a text, with the places that it hides");
    }
    Typed converted = convert(value, column.type());
    if (Shape.of(column).isPadded() && column.size().isDefined()) {
      return Storage.trimmed(converted);
    }
    if (column.type() == SqlType.FLOAT || column.type() == SqlType.TIMESTAMP) {
      return explicit(
          value.type() == SqlType.DATE ? value : converted, column.withStandIn(Option.none()));
    }
    return column.type() == SqlType.DECIMAL && column.scale().isDefined()
        ? scaled(converted, column)
        : converted;
  }

  /** The value as one of a type, without bounds. */
  public Typed convert(Typed value, SqlType to) {
    if (!TextOrder.isNamed(value.shape())) {
      value
          .shape()
          .require(
              to == SqlType.TEXT ? StandIn.Likeness.EQUALITY : StandIn.Likeness.ORDER,
              "computing with");
    }
    SqlType from = value.type();
    if (from == to) {
      return value;
    }
    if (value.constant().exists(Value::isNull)
        || (from == SqlType.UNKNOWN && !profile.follows(Convention.DYNAMIC_TYPING))) {
      return Typed.nullOf(Shape.of(to));
    }
    if (from == SqlType.BOOLEAN
        && (to == SqlType.INTEGER || profile.follows(Convention.WEAK_TYPING))) {
      return convert(Typed.call(Conversion.BOOLEAN_TO_INTEGER, value), to);
    }

    return switch (to) {
      case UNKNOWN -> Typed.call(Conversion.TO_DYNAMIC, value);
      case TEXT -> toText(value);
      case INTEGER, DECIMAL, FLOAT -> toNumber(value, to);
      case DATE, TIMESTAMP -> toMoment(value, to);
      case BOOLEAN ->
          from == SqlType.INTEGER
              ? Typed.of(Comparison.NOT_EQUAL.on(value.term(), Typed.of(0).term()))
              : parsed(value, Conversion.PARSE_BOOLEAN, to);
      case INTERVAL -> parsed(value, Conversion.PARSE_INTERVAL, to);
    };
  }

  public static String name(SqlType type) {
    return type.name().toLowerCase(Locale.ROOT);
  }

  protected Typed toNumber(Typed value, SqlType to) {
    if (value.type() == SqlType.TEXT) {
      Builtin parser = to == SqlType.INTEGER ? Conversion.PARSE_INTEGER : Conversion.PARSE_DECIMAL;
      return convert(parsed(value, parser, to), to);
    }
    if (!value.type().isNumeric()) {
      throw impossible(value, to);
    }
    return switch (to) {
      case INTEGER -> Typed.call(Conversion.TO_INTEGER, value).withShape(Shape.bigInteger());
      case DECIMAL ->
          Typed.call(Conversion.TO_DECIMAL, value)
              .withShape(Shape.decimal(value.shape().scale(), 0));
      default -> Typed.call(Conversion.TO_FLOAT, value);
    };
  }

  protected Typed toText(Typed value) {
    if (value.type() == SqlType.INTERVAL) {
      // An interval here does not know 24 hours from a day, and their texts differ.
      throw Rejection.unsupported("the text of an interval");
    }

    if (value.type() == SqlType.FLOAT
        && !(value.term() instanceof Term.Constant)
        && !value.shape().has(Shape.Mark.AFFINITY)) {
      return Typed.call(Conversion.TO_TEXT, Typed.call(Implicit.SIGNED_FLOAT, value));
    }
    return value.type() == SqlType.DECIMAL && value.shape().scale().isDefined()
        ? Typed.call(Conversion.TO_FIXED_TEXT, value, Typed.of(value.shape().scale().get()))
        : Typed.call(Conversion.TO_TEXT, value);
  }

  protected Typed toMoment(Typed value, SqlType to) {
    if (value.type().isTemporal()) {
      return Typed.call(
          to == SqlType.DATE ? Conversion.TIMESTAMP_TO_DATE : Conversion.DATE_TO_TIMESTAMP, value);
    }

    return parsed(
        value, to == SqlType.DATE ? Conversion.PARSE_DATE : Conversion.PARSE_TIMESTAMP, to);
  }

  private Typed parsed(Typed value, Builtin parser, SqlType to) {
    if (value.type() != SqlType.TEXT) {
      throw impossible(value, to);
    }
    Typed result = Typed.call(parser, value);
    if (value.isTextLiteral() && result.constant().isEmpty()) {
      String text = value.constant().get().toString();
      if ((to.isTemporal() || to == SqlType.INTERVAL)
          ? !NO_MOMENT.matcher(text).matches()
          : to != SqlType.INTEGER && OTHER_NUMBER.matcher(text).matches()) {
        throw Rejection.unsupported("'" + text + "' as a " + name(to));
      }
      if (value.term() instanceof Term.Constant) {
        throw Rejection.invalid("'" + text + "' is not a valid " + name(to));
      }
    }
    return result.constant().map(Typed::of).getOrElse(result);
  }

  private Typed narrowed(Typed value, Domain target) {
    Shape shape = Shape.of(target);
    return shape.bits() >= value.shape().bits()
        ? value.withShape(shape)
        : Typed.call(Arithmetic.WITHIN, value, Typed.of(1L << (shape.bits() - 1))).withShape(shape);
  }

  private static Typed scaled(Typed value, Domain target) {
    return Typed.call(Arithmetic.ROUND, value, Typed.of(target.scale().get()))
        .withShape(Shape.of(target));
  }

  /** A decimal that is an error unless it is smaller than a limit. */
  protected Typed bounded(Typed value, BigDecimal limit) {
    return Typed.call(Arithmetic.WITHIN, value, Typed.of(Value.of(limit)));
  }

  private static BigDecimal limit(Domain decimal) {
    return BigDecimal.ONE.movePointRight(decimal.size().get() - decimal.scale().get());
  }

  private static Typed shortened(Typed value, Domain target) {
    Shape shape = value.shape().withDomain(value.shape().domain().withSize(target.size()));
    boolean fits =
        target
            .size()
            .forAll(
                length ->
                    length >= UNBOUNDED
                        || value.shape().domain().size().exists(own -> own <= length));
    return (fits ? value : Typed.call(TextFunction.LEFT, value, Typed.of(target.size().get())))
        .withShape(shape);
  }

  private boolean assignable(Typed value, SqlType to) {
    SqlType from = value.type();
    return from == to
        || from == SqlType.UNKNOWN
        || value.isTextLiteral()
        || (from.isNumeric() && to.isNumeric())
        || (from.isTemporal() && to.isTemporal())
        || (to == SqlType.TEXT && profile.follows(Convention.UNTYPED_LITERALS));
  }

  private Rejection impossible(Typed value, SqlType to) {
    String conversion = name(value.type()) + " to " + name(to);
    return profile.follows(Convention.WEAK_TYPING)
        ? Rejection.unsupported("the conversion from " + conversion)
        : Rejection.invalid("there is no conversion from " + conversion);
  }
}
