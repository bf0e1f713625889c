package dev.tertium.sql.internal.bind.expression;

import dev.tertium.sql.core.ScalarFunction;
import dev.tertium.sql.internal.catalog.Routine;
import dev.tertium.sql.internal.macro.Opaque;
import dev.tertium.sql.internal.parse.Rejection;
import dev.tertium.sql.internal.parse.SqlParser.CallContext;
import dev.tertium.sql.internal.typing.Typed;
import io.vavr.collection.Seq;
import io.vavr.control.Option;

/** Binds a call of a function that the schema defines, by what its overloads all declare. */
record RoutineCalls(ExpressionBinder expressions, Seq<Routine> overloads) {
  Typed bind(CallContext node) {
    String name = CallBinder.name(node);
    String reason = "the schema's own function " + name;
    if (!CallBinder.isPlain(node) || overloads.exists(it -> it.is(Routine.Flag.AGGREGATE))) {
      throw Rejection.unsupported(reason);
    }
    Binder binder = expressions.binder;
    Operation call =
        Operation.call(
            binder,
            (node.schema == null ? "" : OperatorBinder.spelt(node.schema) + ".")
                + OperatorBinder.spelt(node.functionName()),
            expressions.values(node.expression()));
    boolean isKnown =
        node.schema == null
            && !binder.profile.functions.has(name)
            && binder.profile.vocabulary.function(name).isEmpty()
            && all(Routine.Flag.REPEATABLE)
            && !overloads.exists(it -> it.is(Routine.Flag.RETURNS_ROWS));
    if (!isKnown) {
      return call.unknown(reason);
    }
    ScalarFunction.Nulls nulls =
        all(Routine.Flag.STRICT)
            ? ScalarFunction.Nulls.AT_LEAST_FROM_NULL
            : ScalarFunction.Nulls.ARBITRARY;
    return Typed.opaque(
        new Opaque(call.sql(), call.signature(), nulls, Opaque.Kind.SCALAR, reason),
        call.operands(),
        Option.none());
  }

  private boolean all(Routine.Flag flag) {
    return overloads.forAll(it -> it.is(flag));
  }
}
