package dev.tertium.sql.internal.dialect;

import dev.tertium.sql.core.Comparison;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.ScalarFunction;
import dev.tertium.sql.core.StandardPredicate;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.function.Implicit;
import dev.tertium.sql.internal.macro.Opaque;
import dev.tertium.sql.internal.parse.Rejection;
import dev.tertium.sql.internal.scalar.Literals;
import dev.tertium.sql.internal.typing.Encoding;
import dev.tertium.sql.internal.typing.Shape;
import dev.tertium.sql.internal.typing.StandIns;
import dev.tertium.sql.internal.typing.TextOrder;
import dev.tertium.sql.internal.typing.TypeGuess;
import dev.tertium.sql.internal.typing.Typed;
import dev.tertium.sql.schema.Domain;
import dev.tertium.sql.schema.StandIn;
import dev.tertium.sql.value.SqlType;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.function.BiFunction;

/**
 * Implicit conversions: what a dialect makes of an operand that has not the type that is needed.
 */
public class Coercions {
  protected final Profile profile;

  protected Coercions(Profile profile) {
    this.profile = profile;
  }

  /** An expression where a condition is needed. */
  public Condition condition(Typed value) {
    if (value.term() instanceof Term.TruthOf truth) {
      return truth.condition();
    }
    if (value.term() instanceof Term.Constant
        && value.constant().exists(Value.Bool.class::isInstance)) {
      return value.constant().contains(Value.TRUE) ? Condition.TRUE : Condition.FALSE;
    }
    if (value.type() == SqlType.BOOLEAN) {
      return StandardPredicate.BOOLEAN.on(value.term());
    }
    if (!value.shape().keeps(StandIn.Likeness.EQUALITY)) {
      return condition(
          unknownConversion(
              value,
              "a condition",
              Shape.of(SqlType.BOOLEAN),
              "a condition of the type " + value.shape().name()));
    }
    return value.isNullLiteral() ? unknown() : truth(value);
  }

  /** What is not a boolean, as a condition. */
  protected Condition truth(Typed value) {
    if (!profile.follows(Convention.WEAK_TYPING)) {
      return condition(to(value, SqlType.BOOLEAN));
    }
    Typed number = number(value);
    return Comparison.NOT_EQUAL.on(
        number.term(), profile.casts.convert(Typed.of(0), number.type()).term());
  }

  protected static Condition unknown() {
    return StandardPredicate.BOOLEAN.on(Typed.nullOf(Shape.of(SqlType.BOOLEAN)).term());
  }

  /** An expression where a value of one type is needed. */
  public Typed to(Typed value, SqlType type) {
    if (!type.isNumeric()) {
      TypeGuess.use(value, Domain.of(type));
    }
    SqlType from = value.type();
    boolean widens =
        from.compareTo(type) < 0
            && ((from.isNumeric() && type.isNumeric()) || (from.isTemporal() && type.isTemporal()));
    if (from == type
        || widens
        || from == SqlType.UNKNOWN
        || adapts(value)
        || profile.follows(Convention.WEAK_TYPING)) {
      return profile.casts.convert(value, type);
    }
    throw Rejection.invalid(
            "expected a value of type " + Casts.name(type) + ", not " + Casts.name(from))
        .hinting("a CAST may help");
  }

  /** An expression where a number of any type is needed. */
  public Typed number(Typed value) {
    if (value.type().isNumeric()) {
      return value;
    }
    return value.type() == SqlType.TEXT ? numberIn(value) : to(value, SqlType.INTEGER);
  }

  /** An expression as SUM and AVG read it. */
  public Typed summand(Typed value) {
    return number(value);
  }

  protected Typed numberIn(Typed text) {
    Typed number = to(text, SqlType.DECIMAL);
    return text.constant()
        .flatMap(digits -> Literals.parse(digits.toString(), SqlType.INTEGER))
        .map(Typed::of)
        .getOrElse(number);
  }

  /** CASE over conditions, with one more result for ELSE, which has the first say in the type. */
  public Typed conditional(Seq<Condition> conditions, Seq<Typed> results) {
    Seq<Typed> merged = merged(results.rotateRight(1)).rotateLeft(1);
    Seq<Term.Branch> branches =
        conditions.zipWith(merged, (when, then) -> new Term.Branch(when, then.term()));
    return merged.last().withTerm(new Term.Case(branches, merged.last().term()));
  }

  /** An expression as a column of a result holds it. */
  public Typed settled(Typed value) {
    return asValue(value).rounded();
  }

  /** A boolean as a number, where the dialect has no other kind. */
  public Typed asValue(Typed value) {
    return value.type() == SqlType.BOOLEAN && profile.follows(Convention.WEAK_TYPING)
        ? profile.casts.convert(value, SqlType.INTEGER)
        : value;
  }

  /** The expressions in the one shape that a CASE or a column of a UNION needs. */
  public Seq<Typed> merged(Seq<Typed> values) {
    for (Typed value : values) {
      if (value.shape().guess().isDefined()) {
        values.forEach(other -> TypeGuess.beside(value, other));
      }
    }
    Shape first = values.head().shape();
    if ((first.type() == SqlType.INTEGER || first.type() == SqlType.FLOAT)
        && values.forAll(value -> value.shape().equals(first))) {
      return values;
    }
    if (values.forAll(value -> value.type() == first.type() && isPlainNumber(value.shape()))) {
      Shape shape = values.foldLeft(first, (soFar, value) -> common(soFar, value.shape()));
      return values.map(value -> value.withShape(shape));
    }
    Seq<Typed> typed = values.filter(value -> !value.isNullLiteral());
    Seq<Domain> kinds = typed.map(value -> value.shape().domain()).distinct();
    if (kinds.size() == 1 && kinds.head().standIn().isDefined()) {
      Shape shape = typed.head().shape();
      return values.map(
          value -> value.isNullLiteral() ? Typed.nullOf(shape) : value.withShape(shape));
    }
    return Rejection.unlessUnsupported(
        () -> modelled(values),
        reason -> {
          String common = typed.map(Typed::signature).distinct().mkString("one of ", ", ", "");
          Shape shape = Shape.of(StandIns.unknown(common));
          return values.map(value -> unknownConversion(value, common, shape, reason));
        });
  }

  /**
   * An expression as a value of a type that has an {@link Encoding}, if it is one or surely becomes
   * one unasked.
   */
  public Option<Typed> encoded(Typed value, Shape type) {
    if (value.isNullLiteral() || value.shape().name().equals(type.name())) {
      return Option.of(value.isNullLiteral() ? Typed.nullOf(type) : value);
    }
    return adapts(value) ? literal(value, type) : Option.none();
  }

  /** The value of such a type that a constant spells. */
  public static Option<Typed> literal(Typed text, Shape type) {
    return Encoding.of(type.domain())
        .flatMap(it -> text.constant().filter(Value.Text.class::isInstance).flatMap(it::read))
        .map(value -> Typed.of(value).withShape(type));
  }

  /** Some expressions as values of the encoded type that one of them has. */
  public Option<Seq<Typed>> encoded(
      Seq<Typed> values, BiFunction<Typed, Shape, Option<Typed>> conversion) {
    return values
        .map(Typed::shape)
        .find(it -> Encoding.of(it.domain()).isDefined())
        .flatMap(
            type ->
                Option.sequence(
                    values.map(it -> conversion.apply(it, type).map(own -> own.withShape(type)))));
  }

  /** The same as {@link #merged}, unless that needs a conversion which is not modelled. */
  protected Seq<Typed> modelled(Seq<Typed> values) {
    for (Seq<Typed> all : encoded(values, this::encoded)) {
      return all;
    }
    Option<Shape> standIn =
        values
            .map(Typed::shape)
            .find(
                it ->
                    it.type() == SqlType.TEXT
                        && !it.isPadded()
                        && !TextOrder.isNamed(it)
                        && it.domain().standIn().isDefined());
    if (standIn.exists(it -> values.forAll(value -> isOf(it, value)))) {
      return values.map(
          value ->
              value.isNullLiteral() ? Typed.nullOf(standIn.get()) : value.withShape(standIn.get()));
    }
    if (standIn.exists(
        it ->
            !it.standsFor("date")
                && (!it.keeps(StandIn.Likeness.EQUALITY)
                    || !profile.follows(Convention.WEAK_TYPING)))) {
      throw Rejection.unsupported(
          "mixing other values with those of the type " + standIn.get().name());
    }
    Shape common = common(values);
    Shape shape =
        common.type() == SqlType.TEXT
            ? TextOrder.derived(TextOrder.none(common).plain(), values.map(Typed::shape))
            : common;
    return values.map(
        value -> {
          Typed converted = profile.casts.convert(value, shape.type()).withShape(shape);
          // A cast would give a text another collation, and a float any number of places.
          boolean isImplicit =
              shape.type() == SqlType.TEXT
                  || (shape.type() == SqlType.FLOAT && shape.scale().isDefined());
          return isImplicit && !value.isNullLiteral()
              ? profile.unasked(value, converted)
              : converted;
        });
  }

  /** An expression as a result shows it. */
  public Typed shown(Typed value) {
    return value.shape().isSingle()
        ? profile.written("$1", Vector.of(value), Typed.call(Implicit.SHORTEST_SINGLE, value))
        : value;
  }

  /** A value after an implicit conversion that is not modelled, which may also make it NULL. */
  public static Typed unknownConversion(Typed value, String target, Shape shape, String reason) {
    return Typed.opaque(
        Opaque.implicit(
            value.signature() + " as " + target, ScalarFunction.Nulls.AT_LEAST_FROM_NULL, reason),
        Vector.of(value),
        Option.of(shape));
  }

  /** The least shape that holds all of the expressions. */
  public Shape common(Seq<Typed> values) {
    Seq<Typed> known = values.filter(value -> value.type() != SqlType.UNKNOWN || isDynamic(value));
    Seq<Typed> fixed = known.forAll(this::adapts) ? known : known.filter(value -> !adapts(value));
    Seq<Shape> shapes =
        fixed.map(
            value ->
                fixed.size() < known.size() && value.type() != SqlType.INTEGER
                    ? Shape.of(value.type())
                    : value.shape());
    return shapes.reduceOption(this::common).getOrElse(Shape.of(SqlType.UNKNOWN));
  }

  /** Whether an expression is a quoted literal that takes its type from its surroundings. */
  public boolean adapts(Typed value) {
    return profile.follows(Convention.UNTYPED_LITERALS)
        && value.term() instanceof Term.Constant
        && value.isTextLiteral();
  }

  /** Whether the type of an expression is known only when it is evaluated. */
  public boolean isDynamic(Typed value) {
    return profile.follows(Convention.DYNAMIC_TYPING)
        && value.type() == SqlType.UNKNOWN
        && !value.isNullLiteral();
  }

  /** Among integers, and among floats of double precision, no dialect converts anything. */
  private static boolean isPlainNumber(Shape shape) {
    return (shape.type() == SqlType.INTEGER || shape.type() == SqlType.FLOAT)
        && !shape.isSingle()
        && shape.domain().standIn().isEmpty();
  }

  /** Whether an expression is surely a value of the type that a shape stands in for. */
  private static boolean isOf(Shape standIn, Typed value) {
    return value.isNullLiteral()
        || value.shape().domain().equals(standIn.domain())
        || StandIns.isSpelt(value.constant(), standIn.domain());
  }

  protected Shape common(Shape a, Shape b) {
    if (a.type() != b.type()
        && profile.follows(Convention.WEAK_TYPING)
        && (a.type() == SqlType.BOOLEAN || b.type() == SqlType.BOOLEAN)) {
      return common(Shape.of(SqlType.INTEGER), a.type() == SqlType.BOOLEAN ? b : a);
    }
    SqlType wider = a.type().compareTo(b.type()) > 0 ? a.type() : b.type();

    if (a.type().isNumeric() && b.type().isNumeric() && wider == SqlType.DECIMAL) {
      // Each decimal is shown with its own places.
      return Shape.decimal(
          a.scale().filter(b.scale()::contains), Math.max(a.carried(), b.carried()));
    }
    if (a.type() == b.type()) {
      Option<Integer> size =
          a.domain().size().flatMap(x -> b.domain().size().map(y -> Math.max(x, y)));
      return Shape.of(
          a.domain()
              .withSize(size)
              .withScale(
                  a.domain().scale().flatMap(x -> b.domain().scale().map(y -> Math.max(x, y))))
              .withStandIn(a.domain().standIn().filter(b.domain().standIn()::contains)));
    }
    if ((a.type().isNumeric() && b.type().isNumeric())
        || (a.type().isTemporal() && b.type().isTemporal())) {
      return Shape.of(wider);
    }
    return mismatched(a, b);
  }

  /** The shape for two of different kinds. */
  protected Shape mismatched(Shape a, Shape b) {
    throw Rejection.invalid(
            "the types " + Casts.name(a.type()) + " and " + Casts.name(b.type()) + " do not match")
        .hinting("a CAST may help");
  }
}
