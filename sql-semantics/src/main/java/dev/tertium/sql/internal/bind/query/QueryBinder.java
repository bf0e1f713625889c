package dev.tertium.sql.internal.bind.query;

import dev.tertium.sql.core.Binding;
import dev.tertium.sql.core.Quantifier;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.ScalarFunction;
import dev.tertium.sql.core.SetOperator;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.bind.expression.Binder;
import dev.tertium.sql.internal.bind.expression.ColumnNames;
import dev.tertium.sql.internal.bind.expression.ExpressionBinder;
import dev.tertium.sql.internal.bind.expression.Parameters;
import dev.tertium.sql.internal.bind.expression.Subqueries;
import dev.tertium.sql.internal.bind.scope.BoundQuery;
import dev.tertium.sql.internal.bind.scope.NameScope;
import dev.tertium.sql.internal.bind.scope.OpenFrom;
import dev.tertium.sql.internal.bind.scope.QueryUse;
import dev.tertium.sql.internal.dialect.Comparisons;
import dev.tertium.sql.internal.dialect.Convention;
import dev.tertium.sql.internal.dialect.Profile;
import dev.tertium.sql.internal.limit.Limit;
import dev.tertium.sql.internal.macro.Opaque;
import dev.tertium.sql.internal.parse.Parsing;
import dev.tertium.sql.internal.parse.Rejection;
import dev.tertium.sql.internal.parse.SqlParser;
import dev.tertium.sql.internal.parse.SqlParser.AskContext;
import dev.tertium.sql.internal.parse.SqlParser.ExpressionContext;
import dev.tertium.sql.internal.parse.SqlParser.GroupByContext;
import dev.tertium.sql.internal.parse.SqlParser.LimitContext;
import dev.tertium.sql.internal.parse.SqlParser.QualifiedNameContext;
import dev.tertium.sql.internal.parse.SqlParser.QueryContext;
import dev.tertium.sql.internal.parse.SqlParser.QueryTermContext;
import dev.tertium.sql.internal.parse.SqlParser.SelectContext;
import dev.tertium.sql.internal.parse.SqlParser.SetOperatorContext;
import dev.tertium.sql.internal.parse.SqlParser.SortItemContext;
import dev.tertium.sql.internal.typing.Shape;
import dev.tertium.sql.internal.typing.Typed;
import dev.tertium.sql.schema.Schema;
import dev.tertium.sql.value.SqlType;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Binds a query: WITH and a chain of set operations. */
public record QueryBinder(Binder binder, NameScope scope) implements Subqueries {
  /** A binder for one statement. */
  public static Binder binder(Profile profile, Schema schema) {
    return new Binder(profile, schema, QueryBinder::new);
  }

  public BoundQuery query(QueryContext query) {
    return query(query, QueryUse.ROWS);
  }

  /** A query whose result is shown or stored. An outermost sort stays outermost. */
  public BoundQuery settled(QueryContext query) {
    return query(query).mapColumns(binder.freshId(), binder.coercions::settled);
  }

  /**
   * The query of a view. Its columns have no room for places that are hidden, or that differ by
   * row.
   */
  public BoundQuery ofView(QueryContext query) {
    Opaque hidden =
        Opaque.implicit(
            "hidden places",
            ScalarFunction.Nulls.EXACTLY_FROM_NULL,
            "a quotient, or a choice among timestamps, in a view that is merged");
    return query(query)
        .mapColumns(
            binder.freshId(),
            column ->
                column.rounded().equals(column)
                        && !(column.type() == SqlType.TIMESTAMP
                            && column.shape().has(Shape.Mark.MIXED))
                    ? binder.coercions.settled(column)
                    : Typed.opaque(
                        hidden, Vector.of(column), Option.of(column.shape().unrounded())));
  }

  /** A query whose result is shown. */
  public Query shown(QueryContext query) {
    return settled(query).mapResult(binder.freshId(), binder.coercions::shown);
  }

  /** TABLE name. */
  @Override
  public BoundQuery table(QualifiedNameContext name) {
    OpenFrom all = new FromBinder(binder, scope).named(name, null);
    return BoundQuery.select(all, Quantifier.ALL, all.fields());
  }

  /** Terms with the operators between them. */
  BoundQuery chain(Seq<QueryTermContext> terms, Seq<SetOperatorContext> operators) {
    return chain(terms, operators, QueryUse.ROWS);
  }

  /** If only the members of a UNION are wanted, so are only those of its terms. */
  private BoundQuery chain(
      Seq<QueryTermContext> terms, Seq<SetOperatorContext> operators, QueryUse whole) {
    QueryUse use =
        whole == QueryUse.MEMBERS && operators.forAll(it -> it.UNION() != null)
            ? whole
            : QueryUse.ROWS;
    if (terms.size() > Limit.QUERIES.most()) {
      throw Rejection.beyond(Limit.QUERIES);
    }
    if (operators.isEmpty()) {
      return Rejection.locating(terms.head(), () -> term(terms.head(), use));
    }
    boolean byPrecedence = !binder.follows(Convention.SET_OPERATORS_LEFT_TO_RIGHT);
    int last =
        operators
            .lastIndexWhereOption(it -> byPrecedence && it.INTERSECT() == null)
            .getOrElse(operators.size() - 1);
    SetOperatorContext operator = operators.get(last);
    BoundQuery left = chain(terms.take(last + 1), operators.take(last), use);
    BoundQuery right = chain(terms.drop(last + 1), operators.drop(last + 1), use);
    SetOperator kind = SetOperator.valueOf(operator.operator.getText().toUpperCase(Locale.ROOT));
    BoundQuery both =
        Rejection.locating(
            operator,
            () -> new Duplicates(binder).combined(kind, quantifier(operator), left, right));
    if (!byPrecedence) {
      boolean isWhole =
          operator.getParent().getParent() instanceof AskContext
              && operators.take(last).forAll(it -> quantifier(it) == Quantifier.ALL);
      if ((!isWhole && differInCollation(left, both))
          || (whole == QueryUse.MEMBERS && differInCollation(left, right))) {
        throw Rejection.unsupported("a set operation on texts of several collations, in this place")
            .at(operator);
      }
    }
    return both;
  }

  /**
   * SQLite takes a collation from the first query, the first that has one, or the last, by the use.
   */
  private static boolean differInCollation(BoundQuery a, BoundQuery b) {
    return a.shapes()
        .zip(b.shapes())
        .exists(it -> it._1.domain().collation() != it._2.domain().collation());
  }

  /** A query without any parentheses that have nothing else around them. */
  static QueryContext core(QueryContext query) {
    return query.getChildCount() == 1 && query.queryTerm(0).query() != null
        ? core(query.queryTerm(0).query())
        : query;
  }

  static Quantifier quantifier(SetOperatorContext operator) {
    return operator.quantifier() != null && operator.quantifier().ALL() != null
        ? Quantifier.ALL
        : Quantifier.DISTINCT;
  }

  public BoundQuery values(Seq<Seq<Typed>> rows) {
    return values(Binding.numbered("column", rows.head().size()), rows);
  }

  private BoundQuery values(Seq<String> names, Seq<Seq<Typed>> rows) {
    int arity = rows.head().size();
    rows.forEach(row -> Comparisons.requireSameLength(arity, row.size()));
    Seq<Seq<Typed>> columns =
        Vector.tabulate(
            arity,
            i -> binder.coercions.merged(rows.map(row -> binder.coercions.settled(row.get(i)))));
    Seq<Seq<Term>> terms =
        Vector.tabulate(rows.size(), i -> columns.map(column -> column.get(i).term()));
    return new BoundQuery(
        new Query.Values(names, terms), columns.map(column -> column.head().shape()));
  }

  @Override
  public BoundQuery query(QueryContext query, QueryUse use) {
    return query(query, Vector.empty(), Vector.empty(), use);
  }

  /** A query, with any ORDER BY and LIMIT that follow its parentheses. */
  private BoundQuery query(
      QueryContext query, Seq<SortItemContext> order, Seq<LimitContext> limits, QueryUse use) {
    QueryBinder inner =
        new QueryBinder(binder, new CommonTables(binder).define(query.with(), scope));
    return Rejection.locating(
        query,
        () ->
            inner
                .body(
                    query,
                    query.orderBy() == null ? order : Vector.ofAll(query.orderBy().sortItem()),
                    query.limit(0) == null ? limits : limits.prependAll(query.limit()),
                    use)
                .checked());
  }

  private BoundQuery body(
      QueryContext query, Seq<SortItemContext> stated, Seq<LimitContext> limits, QueryUse wanted) {
    QueryTermContext first = query.queryTerm(0);
    if (query.setOperator().isEmpty()
        && first.query() != null
        && takesIn(first.query(), stated, limits)) {
      return query(first.query(), stated, limits, wanted);
    }
    QueryUse use = wanted == QueryUse.MEMBERS && !limits.isEmpty() ? QueryUse.ROWS : wanted;
    SelectContext only = query.setOperator().isEmpty() ? first.select() : null;
    if (use == QueryUse.EXISTS
        && binder.follows(Convention.EXISTS_SKIPS_MERGING)
        && limits.exists(it -> it.skip != null)
        && only != null
        && (only.quantifier() != null || (only.groupBy() != null && only.having == null))) {
      throw Rejection.unsupported(
              "OFFSET after DISTINCT or GROUP BY in EXISTS, where the engine may not merge rows")
          .hinting("put it in a subquery in FROM");
    }
    Seq<SortItemContext> order = stated.isEmpty() ? orderOfGroups(only) : stated;
    SelectBinder.Ordered ordered =
        only != null
            ? new SelectBinder(binder, scope, only, use).bind(order)
            : new SortBinder(binder, scope)
                .byOutputs(
                    chain(Vector.ofAll(query.queryTerm()), Vector.ofAll(query.setOperator()), use),
                    Vector.ofAll(query.queryTerm()).flatMap(it -> Option.of(it.select())),
                    order);
    return new SortBinder(binder, scope).sorted(ordered, order, limits, use);
  }

  /** Whether the clauses after a query's parentheses count as its own. */
  private boolean takesIn(
      QueryContext query, Seq<SortItemContext> order, Seq<LimitContext> limits) {
    if (query.orderBy() != null && !order.isEmpty()) {
      return false;
    }
    return query.limit().isEmpty()
        || (order.isEmpty() && limits.isEmpty())
        || (binder.follows(Convention.CLAUSES_ENTER_PARENTHESES)
            && !SortBinder.repeats(limits.prependAll(query.limit())));
  }

  /** A GROUP BY with a direction, as MariaDB has it, sorts too. */
  private static Seq<SortItemContext> orderOfGroups(@Nullable SelectContext select) {
    GroupByContext groups = select == null ? null : select.groupBy();
    if (groups == null
        || groups.groupingElement().stream()
            .allMatch(it -> it.ASC() == null && it.DESC() == null)) {
      return Vector.empty();
    }
    if (groups.ROLLUP() != null || !Parameters.in(groups).isEmpty()) {
      throw Rejection.unsupported("a direction in this GROUP BY")
          .hinting("write ORDER BY")
          .at(groups);
    }
    return Vector.ofAll(groups.groupingElement())
        .map(it -> Parsing.fragment(it, SqlParser::sortItem));
  }

  private BoundQuery term(QueryTermContext term, QueryUse use) {
    if (term.select() != null) {
      SelectBinder.Ordered select =
          new SelectBinder(binder, scope, term.select(), use).bind(Vector.empty());
      if (select.sortColumns().isEmpty()) {
        return select.rows();
      }
      BoundQuery first =
          new SortBinder(binder, scope).sorted(select, Vector.empty(), Vector.empty(), use);
      OpenFrom rows = first.open(binder.freshId(), "s");
      return BoundQuery.select(rows, Quantifier.ALL, rows.fields());
    }
    if (term.VALUES() != null) {
      Seq<Seq<Typed>> rows =
          Vector.ofAll(term.expression()).map(binder.in(scope.nested(Vector.empty()))::row);
      if (rows.size() > 1
          && binder.follows(Convention.DYNAMIC_TYPING)
          && rows.flatMap(row -> row)
              .exists(
                  it ->
                      it.shape().has(Shape.Mark.AFFINITY)
                          || it.shape().has(Shape.Mark.STATED_COLLATION))) {
        throw Rejection.unsupported("a cast, a column or a collation among several rows of VALUES");
      }
      return values(namesOfValues(term.expression(0), rows.head()), rows);
    }
    return term.TABLE() != null ? table(term.qualifiedName()) : query(term.query());
  }

  private Seq<String> namesOfValues(ExpressionContext first, Seq<Typed> row) {
    if (binder.follows(Convention.VALUES_NAMED_BY_FIRST_ROW)) {
      return ExpressionBinder.parts(first).zipWith(row, new ColumnNames(binder)::of);
    }
    return binder.follows(Convention.VALUES_NUMBERED_FROM_ZERO)
        ? Vector.tabulate(row.size(), i -> "column_" + i)
        : Binding.numbered("column", row.size());
  }
}
