package dev.tertium.sql.internal.function;

import dev.tertium.sql.core.ScalarFunction;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.value.EvaluationException;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.time.DateTimeException;

/** A function that SQL provides, given by one {@link Definition}. */
public interface Builtin extends ScalarFunction {
  /** Every built-in function. */
  static Seq<Builtin> all() {
    return Vector.<Builtin>of(Arithmetic.values())
        .appendAll(Vector.of(Conversion.values()))
        .appendAll(Vector.of(TextFunction.values()))
        .appendAll(Vector.of(DateFunction.values()))
        .appendAll(Vector.of(MySqlFunction.values()));
  }

  Definition definition();

  /** The function applied to terms that already have the types that it takes. */
  default Term of(Term... arguments) {
    return new Term.Apply(
        this, Vector.of(arguments), definition().result().getOrElse(arguments[0]::type));
  }

  @Override
  default Nulls nulls() {
    return definition().nulls();
  }

  @Override
  default boolean mayFail() {
    return definition().totality() == Definition.Totality.PARTIAL;
  }

  @Override
  default Value compute(Value... arguments) {
    try {
      return definition().body().apply(arguments);
    } catch (ArithmeticException | DateTimeException e) {
      throw new EvaluationException("a value is out of range");
    }
  }
}
