package dev.tertium.sql.internal.dialect.mysql;

import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.dialect.Call;
import dev.tertium.sql.internal.dialect.Profile;
import dev.tertium.sql.internal.function.Arithmetic;
import dev.tertium.sql.internal.function.Builtin;
import dev.tertium.sql.internal.function.Definition;
import dev.tertium.sql.internal.function.Implicit;
import dev.tertium.sql.internal.macro.Macros;
import dev.tertium.sql.internal.typing.Shape;
import dev.tertium.sql.internal.typing.Typed;
import dev.tertium.sql.value.SqlType;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.function.Function;

/** Floats with a fixed number of places, as a DOUBLE(6, 2) has. Only some uses round to them. */
final class FixedFloats {
  private FixedFloats() {}

  /** Among such floats and exact numbers, a result has the most places of any. */
  static Typed keepingPlaces(Call call, Function<Call, Typed> standard) {
    Typed result = standard.apply(call);
    if (result.type() != SqlType.FLOAT
        || call.all().size() < 2
        || !call.all().exists(FixedFloats::isFixed)) {
      return result;
    }
    int extra = call.function().equals("/") ? MySqlOperators.EXTRA_PLACES : 0;
    Typed meaning =
        Option.traverse(
                call.all(),
                it ->
                    it.type() == SqlType.TEXT
                        ? Option.none()
                        : call.profile().coercions.number(it).shape().scale())
            .fold(() -> result, places -> asShown(result, places.max().get() + extra));
    return call.profile().written("$1 " + call.function() + " $2", call.all(), meaning);
  }

  static boolean isFixed(Typed value) {
    return value.type() == SqlType.FLOAT && value.shape().scale().isDefined();
  }

  /** Whether it has fixed places, and yet may differ from what it is when rounded to them. */
  static boolean mayHidePlaces(Typed value) {
    return isFixed(value)
        && (value.shape().isSingle() || !value.shape().has(Shape.Mark.AFFINITY))
        && !(Macros.opened(value.term()) instanceof Term.Apply call
            && (call.function() == Implicit.FIXED_FLOAT
                || Builtin.is(call.function(), Definition.Property.ROUNDING)));
  }

  /** A float that is modelled only if rounding to some places leaves it alone. */
  static Typed asShown(Typed real, int places) {
    return Typed.call(Implicit.FIXED_FLOAT, real, Typed.of(places))
        .withShape(Shape.fixedFloat(places));
  }

  /** An operand of a plain comparison, which sees no more places than one of the two has. */
  static Typed beside(Typed value, Typed other) {
    return other
        .shape()
        .scale()
        .filter(
            any ->
                other.type().isNumeric()
                    && isFixed(value)
                    && (mayHidePlaces(value) || mayHidePlaces(other)))
        .map(places -> Math.max(places, value.shape().scale().get()))
        .fold(() -> value, places -> Typed.call(Arithmetic.ROUND, value, Typed.of(places)));
  }

  /** A value beside a fixed float, where a constant float must not be printed as a decimal. */
  static Typed unnarrowed(Profile profile, Typed value) {
    return value.type() == SqlType.FLOAT && value.term() instanceof Term.Constant
        ? profile.written("$1", Vector.of(value), value)
        : value;
  }

  /** A column adds its rounded fraction to the whole part, which may change a double's last bit. */
  static Typed stored(Typed real, Shape column) {
    int places = column.scale().get();
    return column.isSingle()
        ? asShown(real, places)
        : Typed.call(Implicit.STORED_TO_PLACES, real, Typed.of(places));
  }
}
