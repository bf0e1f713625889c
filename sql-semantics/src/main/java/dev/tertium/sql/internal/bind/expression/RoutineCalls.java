package dev.tertium.sql.internal.bind.expression;

import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.ScalarFunction;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.bind.scope.Field;
import dev.tertium.sql.internal.bind.scope.NameScope;
import dev.tertium.sql.internal.catalog.Catalog;
import dev.tertium.sql.internal.catalog.Routine;
import dev.tertium.sql.internal.dialect.Convention;
import dev.tertium.sql.internal.macro.Opaque;
import dev.tertium.sql.internal.parse.Parsing;
import dev.tertium.sql.internal.parse.Rejection;
import dev.tertium.sql.internal.parse.SqlParser.CallContext;
import dev.tertium.sql.internal.parse.SqlParser.ExpressionContext;
import dev.tertium.sql.internal.parse.SqlParser.QueryContext;
import dev.tertium.sql.internal.typing.Typed;
import dev.tertium.sql.schema.Domain;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Binds a call of a function that the schema defines, by what its overloads all declare. */
record RoutineCalls(ExpressionBinder expressions, Seq<Routine> overloads) {
  private static final Pattern EXPRESSION = Pattern.compile("(?is)\\s*(?:SELECT|RETURN)\\b(.*)");

  private static final Pattern PLAIN_TYPE =
      Pattern.compile(
          "(?i)(small|big)?int(eger|[248])?|numeric|decimal|double precision|text|bool(ean)?|date");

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
    boolean isOwn = node.schema == null && binder.profile.vocabulary.function(name).isEmpty();
    if ((isOwn || node.schema != null)
        && overloads.size() == 1
        && !binder.defines
        && !binder.follows(Convention.OPAQUE_ROUTINES)) {
      for (Typed value : inlined(overloads.head(), call.operands())) {
        return binder.profile.written(call.sql(), call.operands(), value);
      }
    }
    boolean isKnown =
        isOwn
            && !binder.profile.functions.has(name)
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

  /** The value of a call, if the function's body is one expression of its arguments in SQL. */
  private Option<Typed> inlined(Routine routine, Seq<Typed> arguments) {
    Binder binder = expressions.binder;
    Matcher body = EXPRESSION.matcher(routine.body());
    if (!routine.language().equals("sql")
        || routine.is(Routine.Flag.IRREGULAR)
        || routine.is(Routine.Flag.RETURNS_ROWS)
        || routine.parameters().size() != arguments.size()
        || !body.matches()) {
      return Option.none();
    }
    return Rejection.attempt(
        () -> {
          ExpressionContext tree = Parsing.expression(body.group(1), binder.profile.lexis);
          // What a name in the body means is settled only when it runs.
          if (!Parsing.below(QueryContext.class, tree).isEmpty()
              || Parsing.below(CallContext.class, tree).exists(this::isRoutine)) {
            throw Rejection.unsupported("a function that reads a table or calls another");
          }
          Seq<Typed> values =
              arguments.zipWith(routine.parameters(), (value, it) -> passed(value, it.type()));
          Seq<Field> names =
              values
                  .zipWith(routine.parameters(), (value, it) -> Field.of(it.name(), value))
                  .appendAll(values.zipWithIndex((value, i) -> Field.of("$" + (i + 1), value)));
          Typed result =
              passed(binder.in(NameScope.EMPTY.nested(names)).value(tree), routine.result());
          Condition isNull = Condition.any(arguments.map(Typed::isNull));
          return routine.is(Routine.Flag.STRICT)
              ? result.withTerm(
                  new Term.Case(
                      Vector.of(new Term.Branch(isNull, Typed.nullOf(result.shape()).term())),
                      result.term()))
              : result;
        });
  }

  private boolean isRoutine(CallContext call) {
    Binder binder = expressions.binder;
    return !Catalog.of(binder.schema).routines(binder.names.of(call.functionName())).isEmpty();
  }

  /** A value as a parameter or a result, whose types have no length or scale. */
  private Typed passed(Typed value, String type) {
    Binder binder = expressions.binder;
    if (!PLAIN_TYPE.matcher(type).matches()) {
      throw Rejection.unsupported("a function on the type " + type);
    }
    ExpressionContext cast = Parsing.expression("CAST(NULL AS " + type + ")", binder.profile.lexis);
    Domain domain = binder.in(NameScope.EMPTY).value(cast).shape().domain();
    return binder.casts.explicit(binder.casts.assigned(value, domain), domain);
  }

  private boolean all(Routine.Flag flag) {
    return overloads.forAll(it -> it.is(flag));
  }
}
