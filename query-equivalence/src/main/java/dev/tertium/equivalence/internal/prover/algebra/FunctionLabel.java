package dev.tertium.equivalence.internal.prover.algebra;

import dev.tertium.equivalence.internal.problem.Uninterpreted;
import dev.tertium.sql.core.ScalarFunction;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.function.Builtin;
import dev.tertium.sql.internal.function.Definition;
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
    return new FunctionLabel(
        call.function(),
        call.function() instanceof Uninterpreted ? Array.empty() : call.arguments().map(Term::type),
        call.type());
  }

  /** A function of which nothing is known but that it gives a number. */
  public static FunctionLabel unknown(String name) {
    return new FunctionLabel(
        new Uninterpreted(name, ScalarFunction.Nulls.ARBITRARY), Array.empty(), SqlType.DECIMAL);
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

  /** The call in the core, with a column of table 0 for each argument that is no constant. */
  public Term.Apply asTerm(Seq<Expr> arguments) {
    return new Term.Apply(
        function,
        parameters.zipWithIndex(
            (type, i) ->
                arguments.get(i).isConstant() && !arguments.get(i).isNullConstant()
                    ? new Term.Constant(as(arguments.get(i).value(), type))
                    : new Term.Attribute(0, i, type)),
        result);
  }

  /** Dynamic types, and the digits of a decimal or the parts of an interval written as text. */
  public boolean seesRepresentation() {
    boolean writes =
        result == SqlType.TEXT && !Builtin.is(function, Definition.Property.FIXED_NOTATION);
    return Builtin.is(function, Definition.Property.SEES_SCALE)
        || parameters.append(result).contains(SqlType.UNKNOWN)
        || (writes
            && parameters.exists(type -> type == SqlType.DECIMAL || type == SqlType.INTERVAL));
  }

  /** Whether the order of the arguments does not matter. */
  boolean commutes() {
    return function instanceof Uninterpreted unknown
        ? unknown.commutative()
        : Builtin.is(function, Definition.Property.COMMUTATIVE)
            && parameters.distinct().size() == 1;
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
}
