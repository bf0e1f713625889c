package dev.tertium.sql.internal.bind.expression;

import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.bind.scope.SelectCalls;
import dev.tertium.sql.internal.catalog.Catalog;
import dev.tertium.sql.internal.parse.Rejection;
import dev.tertium.sql.internal.parse.SqlParser.CallContext;
import dev.tertium.sql.internal.typing.Typed;
import dev.tertium.sql.value.SqlType;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.util.List;
import java.util.Locale;

/** Binds {@code f(…)}: a window function, an aggregate, or a function on values. */
public record CallBinder(ExpressionBinder expressions, CallContext node) {
  Typed bind() {
    Binder binder = expressions.binder;
    for (Typed call : binder.placeholders.call(expressions, node)) {
      return call;
    }
    if (!Catalog.of(binder.schema).routines(binder.names.of(node.functionName())).isEmpty()) {
      throw Rejection.unsupported("the schema's own function " + name(node)).at(node);
    }
    if (node.over() != null) {
      return new WindowBinder(expressions, node).bind();
    }
    if (name(node).equals("grouping")) {
      SelectCalls calls =
          expressions
              .scope
              .block()
              .getOrElseThrow(() -> Rejection.invalid("GROUPING is not allowed here"));
      Seq<Term> keys = expressions.values(node.expression()).map(binder.comparisons::key);
      return Typed.of(calls.groupings.add(keys, SqlType.INTEGER));
    }
    if (AggregateBinder.isAggregate(node)) {
      return new AggregateBinder(expressions, node).overGroups();
    }
    if (node.star != null
        || node.quantifier() != null
        || node.where() != null
        || node.orderBy() != null) {
      throw Rejection.unsupported("the aggregate " + name(node));
    }
    Seq<Typed> arguments = arguments();
    return Rejection.locating(
        binder.profile.functions.has(name(node)) ? node : node.functionName(),
        () -> binder.profile.call(name(node), arguments));
  }

  public static String name(CallContext node) {
    return node.functionName().getText().toLowerCase(Locale.ROOT);
  }

  /** TIMESTAMPDIFF and TIMESTAMPADD take a bare word for the unit. */
  private Seq<Typed> arguments() {
    boolean startsWithUnit = List.of("timestampdiff", "timestampadd").contains(name(node));
    return Vector.ofAll(node.expression())
        .zipWithIndex(
            (argument, i) ->
                startsWithUnit && i == 0
                    ? Typed.of(argument.getText())
                    : expressions.value(argument));
  }
}
