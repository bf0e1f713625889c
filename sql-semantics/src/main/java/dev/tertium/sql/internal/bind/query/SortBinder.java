package dev.tertium.sql.internal.bind.query;

import dev.tertium.sql.core.Binding;
import dev.tertium.sql.core.Quantifier;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.SortKey;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.analysis.RowLimit;
import dev.tertium.sql.internal.bind.expression.Binder;
import dev.tertium.sql.internal.bind.expression.ItemReferences;
import dev.tertium.sql.internal.bind.scope.BoundQuery;
import dev.tertium.sql.internal.bind.scope.Field;
import dev.tertium.sql.internal.bind.scope.NameScope;
import dev.tertium.sql.internal.bind.scope.OpenFrom;
import dev.tertium.sql.internal.bind.scope.QueryUse;
import dev.tertium.sql.internal.dialect.Convention;
import dev.tertium.sql.internal.macro.Macros;
import dev.tertium.sql.internal.parse.Parsing;
import dev.tertium.sql.internal.parse.Rejection;
import dev.tertium.sql.internal.parse.SqlParser.AskContext;
import dev.tertium.sql.internal.parse.SqlParser.ExpressionContext;
import dev.tertium.sql.internal.parse.SqlParser.LimitContext;
import dev.tertium.sql.internal.parse.SqlParser.SelectContext;
import dev.tertium.sql.internal.parse.SqlParser.SortItemContext;
import dev.tertium.sql.internal.parse.SqlParser.ValueContext;
import dev.tertium.sql.internal.scalar.Numbers;
import dev.tertium.sql.internal.typing.ParameterTables;
import dev.tertium.sql.internal.typing.Typed;
import dev.tertium.sql.value.SqlType;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Binds what orders and cuts the rows of a query: ORDER BY, DISTINCT ON, LIMIT and OFFSET. */
record SortBinder(Binder binder, NameScope scope) {
  BoundQuery sorted(
      SelectBinder.Ordered ordered,
      Seq<SortItemContext> order,
      Seq<LimitContext> limits,
      QueryUse use) {
    Seq<Integer> distinctOn = ordered.sortColumns().drop(order.size());
    if (order.isEmpty() && limits.isEmpty() && distinctOn.isEmpty()) {
      return ordered.rows();
    }
    BoundQuery settled =
        use == QueryUse.VALUE
            ? ordered.rows()
            : ordered.rows().mapColumns(binder.freshId(), binder.coercions::settled);
    OpenFrom rows = settled.open(binder.freshId(), "s");
    Seq<SortKey> keys =
        order.zipWith(
            ordered.sortColumns(),
            (item, column) ->
                binder
                    .in(scope)
                    .sortKey(
                        item,
                        rows.fields().get(column).value().withShape(settled.shapes().get(column))));

    Option<Typed> skip = limits.flatMap(limit -> bound(limit.skip)).headOption();
    Option<Typed> count =
        limits
            .flatMap(
                limit ->
                    limit.FETCH() != null && limit.count == null
                        ? Option.of(Typed.of(1))
                        : bound(limit.count))
            .headOption();
    if (repeats(limits)) {
      throw Rejection.invalid("a query has one LIMIT and one OFFSET at most").at(limits.last());
    }
    if (binder.follows(Convention.IGNORES_BARE_OFFSET)
        && count.isEmpty()
        && skip.isDefined()
        && !(limits.head().getParent().getParent() instanceof AskContext)) {
      throw Rejection.unsupported("in a subquery, an OFFSET without a limit")
          .hinting("add FETCH FIRST")
          .at(limits.head());
    }
    boolean isConstant = skip.toVector().appendAll(count).forAll(it -> it.constant().isDefined());
    long offset = skip.filter(any -> isConstant).map(SortBinder::number).getOrElse(0L);
    Option<Long> most = count.filter(any -> isConstant).map(SortBinder::number);
    Seq<SortKey> closed = rows.close().keys(keys, 0);
    Binding input = Binding.of(settled.query(), "s");

    if (!distinctOn.isEmpty()) {
      input =
          Binding.of(
              TopRows.firstOfEach(
                  input,
                  rows.close()
                      .terms(
                          distinctOn.map(i -> binder.comparisons.key(rows.fields().get(i).value())),
                          0),
                  closed),
              "s");
    }
    boolean withTies = limits.exists(limit -> limit.TIES() != null);
    if (!isConstant) {
      if (withTies) {
        throw Rejection.unsupported("WITH TIES after a parameter");
      }
      return new BoundQuery(
          new RowLimit(
                  input,
                  closed,
                  skip.fold(() -> RowLimit.ZERO, SortBinder::term),
                  count.map(SortBinder::term),
                  ordered.arity())
              .query(),
          settled.shapes().take(ordered.arity()));
    }
    if (withTies && most.isDefined()) {
      long last = most.get() == 0 ? 0 : offset + Math.min(most.get(), Long.MAX_VALUE - offset);
      input = Binding.of(TopRows.withTies(input, last, closed), "s");
      most = Option.none();
    }
    return new BoundQuery(
        new Query.Sort(input, closed, offset, most, ordered.arity()),
        settled.shapes().take(ordered.arity()));
  }

  static boolean repeats(Seq<LimitContext> limits) {
    return limits.count(it -> it.skip != null) > 1 || limits.count(it -> it.OFFSET() == null) > 1;
  }

  /** Above a set operation, ORDER BY sees the result's columns only. */
  SelectBinder.Ordered byOutputs(
      BoundQuery result, Seq<SelectContext> selects, Seq<SortItemContext> order) {
    OpenFrom rows = result.open(binder.freshId(), "u");
    Seq<Typed> keys =
        order.map(
            item ->
                ItemReferences.find(binder, item.expression(), rows.fields())
                    .orElse(
                        () ->
                            repeated(selects, item.expression())
                                .map(i -> rows.fields().get(i).value()))
                    .getOrElse(() -> beside(rows, item.expression())));
    Seq<Field> extra =
        keys.distinct()
            .removeAll(rows.fields().map(Field::value))
            .zipWithIndex((key, i) -> Field.of("sort" + i, key));
    Seq<Field> all = rows.fields().appendAll(extra);
    return new SelectBinder.Ordered(
        extra.isEmpty() ? result : BoundQuery.select(rows, Quantifier.ALL, all),
        keys.map(all.map(Field::value)::indexOf),
        result.shapes().size());
  }

  /** The position of the first item of any SELECT that a key names, or repeats word for word. */
  private Option<Integer> repeated(Seq<SelectContext> selects, ExpressionContext key) {
    return selects
        .filter(any -> binder.follows(Convention.NAMES_REACH_FORWARD))
        .map(select -> Vector.ofAll(select.selectItem()))
        .takeWhile(items -> items.forAll(item -> item.star == null))
        .flatMap(
            items ->
                items
                    .indexWhereOption(
                        it ->
                            it.alias() != null
                                && binder.names.same(binder.names.of(it.alias()), key.getText()))
                    .orElse(
                        () ->
                            items.indexWhereOption(
                                it -> Parsing.text(it.expression()).equals(Parsing.text(key)))))
        .headOption();
  }

  private Typed beside(OpenFrom rows, ExpressionContext key) {
    Supplier<Typed> value = () -> binder.in(scope.nested(rows.fields())).value(key);
    return binder.follows(Convention.NAMES_REACH_FORWARD) ? Rejection.doubting(value) : value.get();
  }

  /** A constant or a parameter. NULL, and in SQLite a negative number, is no bound. */
  private Option<Typed> bound(@Nullable ValueContext written) {
    if (written == null) {
      return Option.none();
    }
    // MySQL has no other way to write an OFFSET alone.
    if (written.getText().equals("18446744073709551615")
        && written.getParent() instanceof LimitContext limit
        && limit.count == written) {
      return Option.of(Typed.of(Long.MAX_VALUE));
    }
    Typed count =
        Rejection.locating(
            written, () -> binder.casts.convert(binder.in(scope).value(written), SqlType.INTEGER));
    if (count.constant().isEmpty()
        && !(ParameterTables.isNeverNull(count.term())
            || binder.placeholders.isCount(count.term()))) {
      throw Rejection.unsupported("a LIMIT or OFFSET that is not constant").at(written);
    }
    boolean isNegative = count.constant().exists(it -> it.isNotNull() && Numbers.whole(it) < 0);
    if (isNegative && !binder.follows(Convention.NEGATIVE_LIMIT)) {
      throw Rejection.invalid("a LIMIT or OFFSET cannot be negative").at(written);
    }
    return Option.when(!isNegative && !count.constant().exists(Value::isNull), count);
  }

  private static long number(Typed constant) {
    return Numbers.whole(constant.constant().get());
  }

  private static Term term(Typed count) {
    return count.constant().isDefined()
        ? RowLimit.count(number(count))
        : Macros.expand(count.term());
  }
}
