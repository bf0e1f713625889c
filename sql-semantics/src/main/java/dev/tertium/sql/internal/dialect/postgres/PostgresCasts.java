package dev.tertium.sql.internal.dialect.postgres;

import dev.tertium.sql.internal.dialect.Casts;
import dev.tertium.sql.internal.dialect.Documents;
import dev.tertium.sql.internal.dialect.Profile;
import dev.tertium.sql.internal.dialect.Storage;
import dev.tertium.sql.internal.function.Implicit;
import dev.tertium.sql.internal.function.JsonFunction;
import dev.tertium.sql.internal.function.TextFunction;
import dev.tertium.sql.internal.parse.Rejection;
import dev.tertium.sql.internal.scalar.Dates;
import dev.tertium.sql.internal.scalar.Infinities;
import dev.tertium.sql.internal.scalar.Json;
import dev.tertium.sql.internal.typing.Encoding;
import dev.tertium.sql.internal.typing.Shape;
import dev.tertium.sql.internal.typing.Typed;
import dev.tertium.sql.schema.Domain;
import dev.tertium.sql.schema.StandIn;
import dev.tertium.sql.value.SqlType;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Vector;
import io.vavr.control.Try;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** PostgreSQL's conversions to and from padded texts and instants. */
final class PostgresCasts extends Casts {
  private static final Pattern WITH_OFFSET =
      Pattern.compile("(?i)\\s*(.*:\\d\\d(?:\\.\\d+)?) ?(z|utc|[-+]\\d\\d(?::?\\d\\d)?)\\s*");

  private static final Pattern DAY_WITH_OFFSET =
      Pattern.compile("(\\d{4}-\\d\\d-\\d\\d) [-+](0\\d|1[0-5])(:[0-5]\\d)?");

  PostgresCasts(Profile profile) {
    super(profile);
  }

  @Override
  public Typed explicit(Typed value, Domain target) {
    Shape shape = Shape.of(target);
    if (shape.isInstant()) {
      return inDigits(instant(value), target).withShape(shape);
    }
    if (!shape.isPadded()) {
      return super.explicit(value, target);
    }
    Typed text = value.shape().isPadded() ? value.padded() : convert(value, SqlType.TEXT);
    text.shape().require(StandIn.Likeness.ORDER, "padding");
    return target
        .size()
        .fold(() -> text, n -> Storage.trimmed(Typed.call(TextFunction.LEFT, text, Typed.of(n))))
        .withShape(shape);
  }

  @Override
  public Typed assigned(Typed value, Domain column) {
    return Shape.of(column).isInstant() && value.type() != SqlType.INTEGER
        ? explicit(value, column)
        : super.assigned(value, column);
  }

  /** Any use as another type sees an instant in the session's zone, and a CHAR without blanks. */
  @Override
  public Typed convert(Typed value, SqlType to) {
    for (Value special :
        value
            .constant()
            .filter(Value.Text.class::isInstance)
            .flatMap(text -> Infinities.parse(text.toString(), to))) {
      return Typed.of(special);
    }
    if (to == SqlType.FLOAT
        && value.isTextLiteral()
        && value.constant().get().toString().matches(" *-[0.]+ *")) {
      throw Rejection.unsupported("a negative zero");
    }
    Matcher day =
        DAY_WITH_OFFSET.matcher(value.isTextLiteral() ? value.constant().get().toString() : "");
    if (to == SqlType.DATE && day.matches()) {
      return super.convert(Typed.of(day.group(1)), to);
    }
    if (value.shape().isInstant()) {
      Typed local = super.convert(Typed.call(Implicit.TO_LOCAL, value), to);
      return to == SqlType.TEXT ? Typed.call(TextFunction.CONCAT, local, Typed.of("+00")) : local;
    }
    if (value.shape().isSingle() && to == SqlType.TEXT) {
      return super.convert(
          Typed.call(Implicit.SMALL_SINGLE, Typed.call(Implicit.SHORTEST_SINGLE, value)), to);
    }
    if (value.shape().isSingle() && to == SqlType.DECIMAL) {
      throw Rejection.unsupported("a real as a decimal");
    }
    boolean keepsBlanks = value.shape().isPadded() && value.shape().domain().size().isEmpty();
    return super.convert(keepsBlanks ? Storage.trimmed(value) : value, to);
  }

  @Override
  protected Typed toEncoded(Typed value, Shape type) {
    boolean isText = value.type() == SqlType.TEXT && value.shape().domain().standIn().isEmpty();
    if (type.standsFor(Encoding.JSONB)
        && value.constant().isEmpty()
        && (isText || value.shape().standsFor(Encoding.JSON_TEXT))) {
      return Typed.call(JsonFunction.PARSE_JSON, value.carried()).withShape(type);
    }
    boolean widens =
        Encoding.elementOf(value.shape().name())
            .exists(own -> Encoding.elementOf(type.name()).exists(other -> holds(other, own)));
    return widens
            || (isText && type.standsFor(Encoding.CITEXT))
            || (value.shape().standsFor(Encoding.JSONB) && type.standsFor(Encoding.JSON_TEXT))
        ? value.withShape(type)
        : super.toEncoded(value, type);
  }

  /**
   * Only a number or a boolean of jsonb is cast to one. The text of a string keeps its quotes, so
   * that fails.
   */
  @Override
  protected Typed fromEncoded(Typed value, SqlType to) {
    if (!value.shape().standsFor(Encoding.JSONB) || !(to.isNumeric() || to == SqlType.BOOLEAN)) {
      return super.fromEncoded(value, to);
    }
    return to.isNumeric()
        ? convert(value.carried(), SqlType.DECIMAL)
        : Documents.ofKind(value, Json.Kind.BOOLEAN);
  }

  private static boolean holds(Shape wide, Shape narrow) {
    return wide.name().equals(narrow.name())
        && wide.domain()
            .size()
            .forAll(
                size ->
                    narrow.domain().size().exists(own -> own <= size)
                        || size == PostgresTypes.LONGEST_VARCHAR);
  }

  /** A value as a timestamp with time zone. */
  Typed instant(Typed value) {
    if (value.shape().isInstant()) {
      return value;
    }
    Matcher zoned =
        WITH_OFFSET.matcher(value.isTextLiteral() ? value.constant().get().toString() : "");
    if (!zoned.matches()) {
      if (value.type() == SqlType.TEXT && !value.isTextLiteral()) {
        throw Rejection.unsupported("a text that may name a time zone");
      }
      Typed local = convert(value, SqlType.TIMESTAMP);
      return (local.constant().exists(Infinities::has)
              ? local
              : Typed.call(Implicit.FROM_LOCAL, local))
          .withShape(Shape.INSTANT);
    }
    String zone = zoned.group(2);
    int offset =
        Try.of(
                () ->
                    Character.isLetter(zone.charAt(0))
                        ? 0
                        : java.time.ZoneOffset.of(zone).getTotalSeconds())
            .getOrElseThrow(() -> Rejection.unsupported("the time zone " + zone));
    Value local = convert(Typed.of(zoned.group(1)), SqlType.TIMESTAMP).constant().get();
    return asWritten(value, Typed.of(Value.of(Dates.timestamp(local).minusSeconds(offset))))
        .withShape(Shape.INSTANT);
  }

  private Typed asWritten(Typed literal, Typed meaning) {
    return profile.written("TIMESTAMPTZ $1", Vector.of(literal), meaning);
  }
}
