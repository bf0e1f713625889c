package dev.tertium.sql.internal.function;

import dev.tertium.sql.core.ScalarFunction;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.scalar.Infinities;
import dev.tertium.sql.internal.scalar.TypedFunction;
import dev.tertium.sql.value.EvaluationException;
import dev.tertium.sql.value.SqlType;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.time.DateTimeException;
import java.util.Locale;

/** A function that SQL provides, given by one {@link Definition}. */
public interface Builtin extends ScalarFunction, TypedFunction {
  /** Every built-in function. */
  static Seq<Builtin> all() {
    return Vector.<Builtin>of(Arithmetic.values())
        .appendAll(Vector.of(DecimalFunction.values()))
        .appendAll(Vector.of(Conversion.values()))
        .appendAll(Vector.of(TextFunction.values()))
        .appendAll(Vector.of(DateFunction.values()))
        .appendAll(Vector.of(PatternFunction.values()))
        .appendAll(Vector.of(JsonFunction.values()))
        .appendAll(Vector.of(ArrayFunction.values()))
        .appendAll(Vector.of(MySqlFunction.values()))
        .appendAll(Vector.of(Implicit.values()));
  }

  /** Whether a function is a built-in one with a property. */
  static boolean is(ScalarFunction function, Definition.Property property) {
    return function instanceof Builtin builtin && builtin.definition().is(property);
  }

  Definition definition();

  @Override
  default Seq<SqlType> parameters() {
    return definition().parameters();
  }

  @Override
  default Option<SqlType> result() {
    return definition().result();
  }

  /** The function applied to terms that already have the types that it takes. */
  default Term of(Term... arguments) {
    return new Term.Apply(this, Vector.of(arguments), result().getOrElse(arguments[0].type()));
  }

  @Override
  default Nulls nulls() {
    return definition().nulls();
  }

  @Override
  default boolean mayFail() {
    return definition().failure().isDefined();
  }

  @Override
  default Value compute(Value... arguments) {
    for (Value argument : arguments) {
      if (Infinities.has(argument) && !definition().is(Definition.Property.UNIFORM)) {
        return ofInfinity(arguments[0]);
      }
    }
    try {
      return definition().body().apply(arguments);
    } catch (ArithmeticException | DateTimeException e) {
      throw new EvaluationException("a value is out of range");
    }
  }

  private Value ofInfinity(Value first) {
    Value same =
        Infinities.parse(first.toString(), result().getOrElse(first::type)).getOrElse(first);
    if (!Infinities.has(first)
        || !Vector.of(
                Definition.Property.KEEPS_INFINITY,
                Definition.Property.ROUNDING,
                Definition.Property.USES_TIME_ZONE,
                Definition.Property.WIDENING)
            .exists(definition()::is)
        || same.type() != result().getOrElse(first::type)) {
      throw EvaluationException.unsupported(
          name().toLowerCase(Locale.ROOT) + " of NaN or an infinity");
    }
    return same;
  }
}
