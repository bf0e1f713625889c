package dev.tertium.sql.internal.bind;

import dev.tertium.sql.core.Binding;
import dev.tertium.sql.core.Quantifier;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.SetOperator;
import dev.tertium.sql.core.SortKey;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.function.Numbers;
import dev.tertium.sql.internal.parse.Rejection;
import dev.tertium.sql.internal.parse.SqlParser.LimitContext;
import dev.tertium.sql.internal.parse.SqlParser.QualifiedNameContext;
import dev.tertium.sql.internal.parse.SqlParser.QueryContext;
import dev.tertium.sql.internal.parse.SqlParser.QueryTermContext;
import dev.tertium.sql.internal.parse.SqlParser.SelectContext;
import dev.tertium.sql.internal.parse.SqlParser.SetOperatorContext;
import dev.tertium.sql.internal.parse.SqlParser.SortItemContext;
import dev.tertium.sql.internal.parse.SqlParser.ValueContext;
import dev.tertium.sql.value.SqlType;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Binds a query: WITH, a chain of set operations, ORDER BY and LIMIT. */
record QueryBinder(Binder binder, Scope scope) {
  Bound query(QueryContext query) {
    return query(query, SelectBinder.Use.ROWS);
  }

  /** A query under EXISTS, where a star may be ambiguous. */
  Query existential(QueryContext query) {
    return query(query, SelectBinder.Use.EXISTS).query();
  }

  /** A query whose one value is used in an expression. */
  Bound scalar(QueryContext query) {
    return query(query, SelectBinder.Use.VALUE);
  }

  /** A query whose result is shown or stored. An outermost sort stays outermost. */
  Bound settled(QueryContext query) {
    return query(query).mapColumns(binder.freshId(), binder.coercions::settled);
  }

  /** TABLE name. */
  Bound table(QualifiedNameContext name) {
    From all = new FromBinder(binder, scope).named(name, null);
    return Bound.select(all, Quantifier.ALL, all.fields());
  }

  /** Terms with the operators between them. */
  Bound chain(Seq<QueryTermContext> terms, Seq<SetOperatorContext> operators) {
    if (operators.isEmpty()) {
      return Rejection.locating(terms.head(), () -> term(terms.head()));
    }
    boolean byPrecedence =
        binder.switches.setPrecedence() == Switches.SetPrecedence.INTERSECT_FIRST;
    int last =
        operators
            .lastIndexWhereOption(it -> byPrecedence && it.INTERSECT() == null)
            .getOrElse(operators.size() - 1);
    SetOperatorContext operator = operators.get(last);
    Bound left = chain(terms.take(last + 1), operators.take(last));
    Bound right = chain(terms.drop(last + 1), operators.drop(last + 1));
    SetOperator kind = SetOperator.valueOf(operator.operator.getText().toUpperCase(Locale.ROOT));
    return Rejection.locating(
        operator, () -> new Duplicates(binder).combined(kind, quantifier(operator), left, right));
  }

  static Quantifier quantifier(SetOperatorContext operator) {
    return operator.quantifier() != null && operator.quantifier().ALL() != null
        ? Quantifier.ALL
        : Quantifier.DISTINCT;
  }

  Bound values(Seq<Seq<Typed>> rows) {
    int arity = rows.head().size();
    rows.forEach(row -> Comparisons.requireSameLength(arity, row.size()));
    Seq<Seq<Typed>> columns =
        Vector.tabulate(
            arity,
            i -> binder.coercions.merged(rows.map(row -> binder.coercions.settled(row.get(i)))));
    Seq<Seq<Term>> terms =
        Vector.tabulate(rows.size(), i -> columns.map(column -> column.get(i).term()));
    return new Bound(
        new Query.Values(Binding.numbered("column", arity), terms),
        columns.map(column -> column.head().shape()));
  }

  private Bound query(QueryContext query, SelectBinder.Use use) {
    QueryBinder inner =
        new QueryBinder(binder, new CommonTables(binder).define(query.with(), scope));
    return Rejection.locating(query, () -> inner.body(query, use));
  }

  private Bound body(QueryContext query, SelectBinder.Use use) {
    Seq<SortItemContext> order =
        query.orderBy() == null ? Vector.empty() : Vector.ofAll(query.orderBy().sortItem());
    SelectContext only = query.setOperator().isEmpty() ? query.queryTerm(0).select() : null;
    SelectBinder.Ordered ordered =
        only != null
            ? new SelectBinder(binder, scope, only, use).bind(order)
            : byOutputs(
                chain(Vector.ofAll(query.queryTerm()), Vector.ofAll(query.setOperator())), order);
    if (order.isEmpty()
        && !query.limit().isEmpty()
        && only != null
        && only.groupBy() != null
        && only.groupBy().groupingElement().stream()
            .anyMatch(key -> key.DESC() != null || key.ASC() != null)) {
      throw Rejection.unsupported("a direction in GROUP BY")
          .hinting("write ORDER BY")
          .at(only.groupBy());
    }
    Seq<Integer> distinctOn = ordered.sortColumns().drop(order.size());
    if (order.isEmpty() && query.limit().isEmpty() && distinctOn.isEmpty()) {
      return ordered.rows();
    }
    Bound settled =
        use == SelectBinder.Use.VALUE
            ? ordered.rows()
            : ordered.rows().mapColumns(binder.freshId(), binder.coercions::settled);
    From rows = settled.open(binder.freshId(), "s");
    Seq<SortKey> keys =
        order.zipWith(
            ordered.sortColumns(),
            (item, column) -> binder.in(scope).sortKey(item, rows.fields().get(column).value()));
    Seq<LimitContext> limits = Vector.ofAll(query.limit());

    long offset = limits.flatMap(limit -> count(limit.skip)).getOrElse(0L);
    Option<Long> most =
        limits
            .flatMap(
                limit ->
                    limit.FETCH() != null && limit.count == null
                        ? Option.of(1L)
                        : count(limit.count))
            .headOption();
    Seq<SortKey> closed = rows.close().keys(keys, 0);
    Binding input = Binding.of(settled.query(), "s");
    if (order.isEmpty() && settled.query() instanceof Query.Sort inner && !inner.cuts()) {
      // The LIMIT after a query in parentheses belongs with the ORDER BY inside them.
      input = inner.input();
      closed = inner.keys();
    }
    if (!distinctOn.isEmpty()) {
      input = Binding.of(Leaders.firstOfEach(input, distinctOn, closed), "s");
    }
    if (limits.exists(limit -> limit.TIES() != null) && most.isDefined()) {
      long count = most.get() == 0 ? 0 : offset + Math.min(most.get(), Long.MAX_VALUE - offset);
      input = Binding.of(Leaders.withTies(input, count, closed), "s");
      most = Option.none();
    }
    return new Bound(
        new Query.Sort(input, closed, offset, most, ordered.arity()),
        settled.shapes().take(ordered.arity()));
  }

  /** Above a set operation, ORDER BY sees the result's columns only. */
  private SelectBinder.Ordered byOutputs(Bound result, Seq<SortItemContext> order) {
    From rows = result.open(binder.freshId(), "u");
    Seq<Typed> keys =
        order.map(
            item ->
                SelectBinder.output(binder, item.expression(), rows.fields())
                    .getOrElse(
                        () -> binder.in(scope.nested(rows.fields())).value(item.expression())));
    Seq<Field> extra =
        keys.distinct()
            .removeAll(rows.fields().map(Field::value))
            .zipWithIndex((key, i) -> Field.of("sort" + i, key));
    Seq<Field> all = rows.fields().appendAll(extra);
    return new SelectBinder.Ordered(
        extra.isEmpty() ? result : Bound.select(rows, Quantifier.ALL, all),
        keys.map(all.map(Field::value)::indexOf),
        result.shapes().size());
  }

  /** NULL, and in SQLite a negative number, is no bound. */
  private Option<Long> count(@Nullable ValueContext written) {
    if (written == null) {
      return Option.none();
    }
    Value count =
        Rejection.locating(
                written,
                () -> binder.casts.convert(binder.in(scope).value(written), SqlType.INTEGER))
            .constant()
            .getOrElseThrow(
                () -> Rejection.unsupported("a LIMIT or OFFSET that is not constant").at(written));
    Option<Long> number = Option.when(count.isNotNull(), () -> Numbers.whole(count));
    if (number.exists(n -> n < 0) && !binder.switches.isDynamic()) {
      throw Rejection.invalid("a LIMIT or OFFSET cannot be negative").at(written);
    }
    return number.filter(n -> n >= 0);
  }

  private Bound term(QueryTermContext term) {
    if (term.select() != null) {
      SelectBinder.Ordered select =
          new SelectBinder(binder, scope, term.select(), SelectBinder.Use.ROWS)
              .bind(Vector.empty());
      if (select.sortColumns().isEmpty()) {
        return select.rows();
      }
      Query first =
          Leaders.firstOfEach(
              Binding.of(select.rows().query(), "s"), select.sortColumns(), Vector.empty());
      From rows = new Bound(first, select.rows().shapes()).open(binder.freshId(), "s");
      return Bound.select(rows, Quantifier.ALL, rows.fields().take(select.arity()));
    }
    if (term.VALUES() != null) {
      return values(
          Vector.ofAll(term.expression()).map(binder.in(scope.nested(Vector.empty()))::row));
    }
    return term.TABLE() != null ? table(term.qualifiedName()) : query(term.query());
  }
}
