package dev.tertium.sql.internal.bind;

import dev.tertium.sql.core.Binding;
import dev.tertium.sql.core.Quantifier;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.SetOperator;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.limit.Limit;
import dev.tertium.sql.internal.parse.Rejection;
import dev.tertium.sql.internal.parse.SqlParser.QualifiedNameContext;
import dev.tertium.sql.internal.parse.SqlParser.QueryContext;
import dev.tertium.sql.internal.parse.SqlParser.QueryTermContext;
import dev.tertium.sql.internal.parse.SqlParser.SelectContext;
import dev.tertium.sql.internal.parse.SqlParser.SetOperatorContext;
import dev.tertium.sql.internal.parse.SqlParser.SortItemContext;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.util.Locale;

/** Binds a query: WITH and a chain of set operations. */
record QueryBinder(Binder binder, Scope scope) {
  Bound query(QueryContext query) {
    return query(query, SelectBinder.Use.ROWS);
  }

  /** A query under EXISTS, where a star may be ambiguous. */
  Query existential(QueryContext query) {
    return query(query, SelectBinder.Use.EXISTS).query();
  }

  /** A query under IN, ANY or ALL. */
  Bound members(QueryContext query) {
    return query(query, query.limit().isEmpty() ? SelectBinder.Use.MEMBERS : SelectBinder.Use.ROWS);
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
    return chain(terms, operators, SelectBinder.Use.ROWS);
  }

  /** If only the members of a UNION are wanted, so are only those of its terms. */
  private Bound chain(
      Seq<QueryTermContext> terms, Seq<SetOperatorContext> operators, SelectBinder.Use whole) {
    SelectBinder.Use use =
        whole == SelectBinder.Use.MEMBERS && operators.forAll(it -> it.UNION() != null)
            ? whole
            : SelectBinder.Use.ROWS;
    if (terms.size() > Limit.QUERIES.most()) {
      throw Rejection.beyond(Limit.QUERIES);
    }
    if (operators.isEmpty()) {
      return Rejection.locating(terms.head(), () -> term(terms.head(), use));
    }
    boolean byPrecedence =
        binder.switches.setPrecedence() == Switches.SetPrecedence.INTERSECT_FIRST;
    int last =
        operators
            .lastIndexWhereOption(it -> byPrecedence && it.INTERSECT() == null)
            .getOrElse(operators.size() - 1);
    SetOperatorContext operator = operators.get(last);
    Bound left = chain(terms.take(last + 1), operators.take(last), use);
    Bound right = chain(terms.drop(last + 1), operators.drop(last + 1), use);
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
    return Rejection.locating(query, () -> inner.body(query, use).checked());
  }

  private Bound body(QueryContext query, SelectBinder.Use use) {
    if (query.getChildCount() == 1 && query.queryTerm(0).query() != null) {
      return query(query.queryTerm(0).query(), use);
    }
    Seq<SortItemContext> order =
        query.orderBy() == null ? Vector.empty() : Vector.ofAll(query.orderBy().sortItem());
    SelectContext only = query.setOperator().isEmpty() ? query.queryTerm(0).select() : null;
    SelectBinder.Ordered ordered =
        only != null
            ? new SelectBinder(binder, scope, only, use).bind(order)
            : new SortBinder(binder, scope)
                .byOutputs(
                    chain(Vector.ofAll(query.queryTerm()), Vector.ofAll(query.setOperator()), use),
                    order);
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
    return new SortBinder(binder, scope).sorted(ordered, order, Vector.ofAll(query.limit()), use);
  }

  private Bound term(QueryTermContext term, SelectBinder.Use use) {
    if (term.select() != null) {
      SelectBinder.Ordered select =
          new SelectBinder(binder, scope, term.select(), use).bind(Vector.empty());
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
