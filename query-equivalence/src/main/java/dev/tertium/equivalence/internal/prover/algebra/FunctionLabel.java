package dev.tertium.equivalence.internal.prover.algebra;

import dev.tertium.sql.core.ScalarFunction;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.value.EvaluationException;
import dev.tertium.sql.value.SqlType;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Array;
import io.vavr.collection.Seq;
import io.vavr.control.Option;
import java.util.Locale;

/**
 * The label of {@link Op#CALL}. It has the declared types, since 1 / 2 and 1.0 / 2.0 are different
 * functions on the same numbers.
 */
public record FunctionLabel(ScalarFunction function, Seq<SqlType> parameters, SqlType result) {
  public static FunctionLabel of(Term.Apply call) {
    return new FunctionLabel(call.function(), call.arguments().map(Term::type), call.type());
  }

  /** A function of which nothing is known but that it gives a number. */
  public static FunctionLabel unknown(String name) {
    return new FunctionLabel(new Unknown(name), Array.empty(), SqlType.DECIMAL);
  }

  /** The result on constants, if there is no error. */
  public Option<Value> on(Seq<Value> arguments) {
    try {
      return Option.of(
          function.apply(
              result, arguments.zipWith(parameters, FunctionLabel::as).toJavaArray(Value[]::new)));
    } catch (EvaluationException e) {
      return Option.none();
    }
  }

  private static Value as(Value value, SqlType type) {
    return type == SqlType.DECIMAL && value instanceof Value.Int whole
        ? Value.of(whole.exact())
        : value;
  }

  @Override
  public String toString() {
    return function.name().toLowerCase(Locale.ROOT);
  }

  /** Stands for a choice, so that a proof holds for every way to make it. */
  public record Unknown(String name) implements ScalarFunction {
    @Override
    public Nulls nulls() {
      return Nulls.ARBITRARY;
    }

    @Override
    public boolean mayFail() {
      return false;
    }

    @Override
    public Value compute(Value... arguments) {
      throw new EvaluationException(name + " has no definition");
    }
  }
}
