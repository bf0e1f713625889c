package dev.tertium.sql.internal.dialect.mysql;

import dev.tertium.sql.core.Comparison;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.internal.dialect.Coercions;
import dev.tertium.sql.internal.dialect.Profile;
import dev.tertium.sql.internal.function.Arithmetic;
import dev.tertium.sql.internal.typing.Shape;
import dev.tertium.sql.internal.typing.Typed;
import dev.tertium.sql.value.SqlType;
import io.vavr.collection.Seq;
import io.vavr.control.Option;

/** In MySQL a text in arithmetic is a float, and values of different kinds are merged as texts. */
final class MySqlCoercions extends Coercions {
  MySqlCoercions(Profile profile) {
    super(profile);
  }

  @Override
  protected Typed numberIn(Typed text) {
    return to(to(text, SqlType.DECIMAL), SqlType.FLOAT);
  }

  @Override
  protected Shape common(Shape a, Shape b) {
    Shape common = super.common(a, b);
    boolean isMixed =
        a.type() != b.type()
            || a.isUnsigned() != b.isUnsigned()
            || !a.scale().equals(b.scale())
            || a.has(Shape.Mark.MIXED)
            || b.has(Shape.Mark.MIXED);
    if (!isMixed || a.type() == SqlType.BOOLEAN || b.type() == SqlType.BOOLEAN) {
      return common;
    }
    // Numbers all get the most places that any has.
    Option<Integer> places = a.scale().flatMap(x -> b.scale().map(y -> Math.max(x, y)));
    return switch (common.type()) {
      case TIMESTAMP -> Shape.of(SqlType.TIMESTAMP).with(Shape.Mark.MIXED);
      case INTEGER -> common.with(Shape.Mark.MIXED);
      case FLOAT -> places.map(Shape::fixedFloat).getOrElse(common).with(Shape.Mark.MIXED);
      case DECIMAL -> Shape.decimal(places, common.carried()).with(Shape.Mark.MIXED);
      default -> common;
    };
  }

  /**
   * A date or an ENUM that is merged into a text is still read as itself where a number is needed.
   */
  @Override
  protected Seq<Typed> modelled(Seq<Typed> values) {
    boolean isMixed =
        values.exists(
            it ->
                it.type().isTemporal()
                    || it.shape().standsFor("enum")
                    || it.shape().has(Shape.Mark.MIXED));
    return super.modelled(values).map(it -> isMixed && it.type() == SqlType.TEXT ? it.mixed() : it);
  }

  @Override
  protected Shape mismatched(Shape a, Shape b) {
    return Shape.of(SqlType.TEXT);
  }

  @Override
  public Typed shown(Typed value) {
    return FixedFloats.mayHidePlaces(value)
        ? profile.unasked(
            value, Typed.call(Arithmetic.ROUND, value, Typed.of(value.shape().scale().get())))
        : super.shown(value);
  }

  @Override
  public Seq<Typed> merged(Seq<Typed> values) {
    return super.merged(
        values.exists(FixedFloats::isFixed)
            ? values.map(it -> FixedFloats.unnarrowed(profile, it))
            : values);
  }

  /** A quotient is true by all the places that it carries. */
  @Override
  protected Condition truth(Typed value) {
    return value.rounded().equals(value)
        ? super.truth(value)
        : profile.comparisons.compareUnrounded(Comparison.NOT_EQUAL, value, Typed.of(0));
  }
}
