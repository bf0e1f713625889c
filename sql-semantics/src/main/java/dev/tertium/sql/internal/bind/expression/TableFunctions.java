package dev.tertium.sql.internal.bind.expression;

import dev.tertium.sql.core.Binding;
import dev.tertium.sql.core.Quantifier;
import dev.tertium.sql.core.ScalarFunction;
import dev.tertium.sql.internal.analysis.Series;
import dev.tertium.sql.internal.bind.scope.BoundQuery;
import dev.tertium.sql.internal.bind.scope.Field;
import dev.tertium.sql.internal.bind.scope.NameScope;
import dev.tertium.sql.internal.bind.scope.OpenFrom;
import dev.tertium.sql.internal.catalog.Catalog;
import dev.tertium.sql.internal.dialect.Call;
import dev.tertium.sql.internal.dialect.IndexedRows;
import dev.tertium.sql.internal.macro.Opaque;
import dev.tertium.sql.internal.parse.Rejection;
import dev.tertium.sql.internal.parse.SqlParser.CallContext;
import dev.tertium.sql.internal.parse.SqlParser.ExpressionContext;
import dev.tertium.sql.internal.parse.SqlParser.QueryContext;
import dev.tertium.sql.internal.typing.Shape;
import dev.tertium.sql.internal.typing.Typed;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.List;
import java.util.function.Function;
import org.antlr.v4.runtime.ParserRuleContext;

/** Binds a call of a function that gives rows, as a SELECT over their positions. */
public record TableFunctions(Binder binder, NameScope scope) {
  /** The name of the column that WITH ORDINALITY adds. */
  public static final String POSITION = "ordinality";

  /**
   * Its columns, and then the position.
   *
   * @param table what the column is called, if the function does not name its own
   * @param named how many columns the query names, which is all that is known of some functions;
   *     none if it takes all that there are
   */
  public BoundQuery rows(
      String function, List<ExpressionContext> arguments, String table, Option<Integer> named) {
    Operation call = Operation.call(binder, function, binder.in(scope).values(arguments));
    IndexedRows rows =
        Catalog.of(binder.schema).routines(function).isEmpty()
                && binder.profile.functions.givesRows(function)
            ? Rejection.unlessUnsupported(
                () ->
                    binder.profile.functions.rows(
                        new Call(
                            binder.profile, function, call.operands(), binder.parameters::clock)),
                reason -> opaque(call, named, Opaque.Kind.SCALAR, reason))
            : opaque(call, named, Opaque.Kind.UNKNOWN, "the function " + function);
    OpenFrom series =
        new BoundQuery(Series.upTo(rows.count().term()), Vector.of(Shape.bigInteger()))
            .open(binder.freshId(), "series");
    Typed position = series.fields().head().value();
    return BoundQuery.select(
        series,
        Quantifier.ALL,
        rows.names()
            .orElse(Vector.of(table))
            .zipWith(rows.row().apply(position), Field::of)
            .append(Field.of(POSITION, position)));
  }

  /** The calls in a part of a query, but for those in its subqueries. */
  public static Seq<CallContext> callsIn(ParserRuleContext part) {
    Seq<CallContext> below =
        Vector.ofAll(part.getRuleContexts(ParserRuleContext.class))
            .reject(QueryContext.class::isInstance)
            .flatMap(TableFunctions::callsIn);
    return part instanceof CallContext call ? below.prepend(call) : below;
  }

  private static IndexedRows opaque(
      Operation call, Option<Integer> named, Opaque.Kind kind, String reason) {
    int columns =
        call.name().equals("unnest")
            ? Math.max(call.operands().size(), named.getOrElse(1))
            : Math.max(
                1,
                named.getOrElseThrow(
                    () ->
                        Rejection.unsupported("all the columns of " + call.name())
                            .hinting("name those that are needed")));
    Seq<String> names = Binding.numbered("c", columns);
    String from = " FROM " + call.sql() + names.mkString(" AS f (", ", ", ")");
    String last = "$" + (call.operands().size() + 1);
    Function<String, Opaque> function =
        sql ->
            new Opaque(
                "(SELECT " + sql + ")",
                call.signature(),
                ScalarFunction.Nulls.ARBITRARY,
                kind,
                reason);
    return new IndexedRows(
        Typed.opaque(
            function.apply("count(*)" + from), call.operands(), Option.of(Shape.bigInteger())),
        columns == 1 ? Vector.empty() : names,
        position ->
            names.map(
                name ->
                    Typed.opaque(
                        function.apply(name + from + " LIMIT 1 OFFSET " + last + " - 1"),
                        call.operands().append(position),
                        Option.none())));
  }
}
