package dev.tertium.sql.internal.bind.expression;

import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.bind.scope.Field;
import dev.tertium.sql.internal.bind.scope.OpenTables;
import dev.tertium.sql.internal.bind.scope.SelectCalls;
import dev.tertium.sql.internal.catalog.Catalog;
import dev.tertium.sql.internal.catalog.Routine;
import dev.tertium.sql.internal.parse.Parsing;
import dev.tertium.sql.internal.parse.Rejection;
import dev.tertium.sql.internal.parse.SqlParser.CallContext;
import dev.tertium.sql.internal.typing.Typed;
import dev.tertium.sql.value.SqlType;
import io.vavr.collection.Seq;
import io.vavr.collection.Stream;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.Locale;
import java.util.Objects;

/** Binds {@code f(…)}: a window function, an aggregate, or a function on values. */
public record CallBinder(ExpressionBinder expressions, CallContext node) {
  Typed bind() {
    Binder binder = expressions.binder;
    for (Typed call : binder.placeholders.call(expressions, node)) {
      return call;
    }
    Seq<Routine> own =
        Catalog.of(binder.schema)
            .routines(
                Vector.of(node.schema, node.functionName())
                    .flatMap(Option::of)
                    .map(binder.names::of));
    if (!own.isEmpty()) {
      return new RoutineCalls(expressions, own).bind(node);
    }
    if (binder.profile.functions.givesRows(name(node))) {
      return expressions
          .scope
          .fields()
          .find(
              it ->
                  it.visibility() == Field.Visibility.HIDDEN
                      && it.name().equals(Parsing.text(node)))
          .map(Field::value)
          .getOrElseThrow(() -> Rejection.unsupported("a function that gives rows, in this place"));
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
      if (!keys.flatMap(OpenTables::readBy).forAll(calls.from.ids()::contains)) {
        throw Rejection.unsupported("GROUPING of an outer column");
      }
      return Typed.of(calls.groupings.add(keys, SqlType.INTEGER));
    }
    if (isAggregate()) {
      return new AggregateBinder(expressions, node).overGroups();
    }
    if (!isPlain(node)) {
      throw Rejection.unsupported("the aggregate " + name(node));
    }
    String name = name(node);
    if (node.expression().size() == 3 && name.matches("timestampdiff|timestampadd")) {
      return withUnit(name);
    }
    Seq<Typed> arguments = expressions.values(node.expression());
    return binder.profile.functions.has(name)
            || binder.profile.vocabulary.function(name).isDefined()
        ? Operation.call(binder, name, arguments).bind()
        : Operation.call(binder, name, arguments).unknown("the function " + name);
  }

  public boolean isAggregate() {
    return AggregateBinder.isAggregate(expressions.binder, node);
  }

  /** Whether a call has nothing but arguments. */
  static boolean isPlain(CallContext node) {
    return hasOnlyArguments(node) && node.over() == null;
  }

  /** The same, but that it may have OVER. */
  static boolean hasOnlyArguments(CallContext node) {
    return Stream.of(
            node.star,
            node.quantifier(),
            node.where(),
            node.orderBy(),
            node.separator(),
            node.limit(),
            node.withinGroup())
        .forAll(Objects::isNull);
  }

  public static String name(CallContext node) {
    String name = node.functionName().getStart().getText().toLowerCase(Locale.ROOT);
    return node.schema == null || node.schema.getText().equalsIgnoreCase("pg_catalog")
        ? name
        : node.schema.getText() + "." + name;
  }

  /** TIMESTAMPDIFF and TIMESTAMPADD take a bare word for the unit. */
  private Typed withUnit(String name) {
    String unit = OperatorBinder.spelt(node.expression(0));
    Seq<Typed> arguments = expressions.values(node.expression().subList(1, 3));
    return new Operation(expressions.binder, name, name + "(" + unit + ", $1, $2)", arguments)
        .bind(() -> expressions.binder.profile.call(name, arguments.prepend(Typed.of(unit))));
  }
}
