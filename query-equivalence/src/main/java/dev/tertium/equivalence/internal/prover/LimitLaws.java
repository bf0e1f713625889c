package dev.tertium.equivalence.internal.prover;

import dev.tertium.equivalence.internal.problem.Selects;
import dev.tertium.sql.core.Binding;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.Nodes;
import dev.tertium.sql.core.Quantifier;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.Rewriter;
import dev.tertium.sql.core.SetOperator;
import dev.tertium.sql.core.SortKey;
import dev.tertium.sql.core.Substitution;
import dev.tertium.sql.core.Table;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.analysis.Orders;
import dev.tertium.sql.internal.analysis.RowLimit;
import dev.tertium.sql.internal.function.Arithmetic;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;

/** The laws of LIMIT, as a rewriting of the core that keeps a query's possible results. */
final class LimitLaws extends Rewriter {

  @Override
  public Query query(Query query, int depth) {
    if (!(query instanceof Query.Sort sort)) {
      Query rewritten = super.query(query, depth);
      return rewritten instanceof Query.Select select ? belowLimit(select) : rewritten;
    }
    if (!ordersInside(sort).isEmpty()) {
      return query;
    }
    RowLimit cut = RowLimit.of(sort);
    RowLimit rewritten =
        cut.over(binding(cut.input(), depth), keys(cut.keys(), depth + 1), cut.arity());
    return cut.cuts() ? merged(rewritten) : shown(rewritten);
  }

  /** The ORDER BY clauses that a LIMIT follows, if it has none of its own. */
  static Seq<Query.Sort> ordersInside(Query.Sort sort) {
    return sort.keys().isEmpty()
        ? Orders.statedIn(sort).filter(inner -> !inner.cuts())
        : Vector.empty();
  }

  /** A projection maps rows one to one, so it can go below a LIMIT. */
  private static Query belowLimit(Query.Select select) {
    return Option.when(isProjection(select), select)
        .flatMap(it -> limitOf(it.from().head().table()))
        .map(cut -> projected(select.terms(), cut))
        .getOrElse(select);
  }

  private static Query projected(Seq<Term> terms, RowLimit cut) {
    Binding input =
        Binding.of(Selects.of(terms.appendAll(cut.keys().map(SortKey::term)), cut.input()), "s");
    Seq<SortKey> keys =
        cut.keys().zipWith(input.attributes(0).drop(terms.size()), SortKey::withTerm);
    return cut.over(input, keys, terms.size()).query();
  }

  private Query merged(RowLimit outer) {
    Option<Term> available =
        limitOf(outer.input().table())
            .flatMap(RowLimit::limit)
            .filter(any -> outer.offset().equals(RowLimit.ZERO));
    if (available.exists(rows -> outer.limit().forAll(most -> isAtMost(rows, most)))) {
      return belowLimit(shown(outer));
    }
    // Where it is not known which of two limits is the less, no more rows come than either allows.
    RowLimit cut =
        available
            .filter(rows -> !isAtMost(outer.limit().get(), rows))
            .map(
                rows ->
                    new RowLimit(
                        outer.input(),
                        outer.keys(),
                        outer.offset(),
                        outer.limit().map(most -> Arithmetic.LEAST.of(most, rows)),
                        outer.arity()))
            .getOrElse(outer);
    Binding input =
        cut.end()
            .map(rows -> cut.input().withTable(uncut(cut.input().table(), cut.keys(), rows)))
            .getOrElse(cut.input());
    RowLimit result = cut.over(input, cut.keys(), cut.arity());
    // A parameter makes a window, which is paired only with one that has the same columns.
    return RowLimit.numbered(result.query()).isDefined()
        ? projected(shown(result).terms(), result)
        : result.query();
  }

  /** Whether one count is at most another, whatever their parameters are. */
  private static boolean isAtMost(Term a, Term b) {
    if (a.equals(b)
        || RowLimit.number(a).exists(x -> x == 0 || RowLimit.number(b).exists(y -> x <= y))) {
      return true;
    }
    Seq<Term> summands = operands(Arithmetic.ADD, a);
    Seq<Term> others = operands(Arithmetic.ADD, b);
    return operands(Arithmetic.LEAST, a).exists(it -> isAtMost(it, b))
        || others.appendAll(operands(Arithmetic.GREATEST, b)).exists(it -> isAtMost(a, it))
        || (!summands.isEmpty()
            && Vector.of(others, others.reverse())
                .exists(order -> summands.corresponds(order, LimitLaws::isAtMost)));
  }

  private static Seq<Term> operands(Arithmetic function, Term term) {
    return term instanceof Term.Apply call && call.function() == function
        ? call.arguments()
        : Vector.empty();
  }

  /** The rows that a sort reads, with the columns that it shows. */
  private static Query.Select shown(RowLimit sort) {
    return Selects.of(sort.input().attributes(0).take(sort.arity()), sort.input());
  }

  private static Option<RowLimit> limitOf(Table table) {
    return queryOf(table)
        .flatMap(
            query ->
                query instanceof Query.Sort sort ? Option.of(RowLimit.of(sort)) : Option.none());
  }

  /**
   * Removes the LIMITs that cut off only what comes after the first rows of a table in some order.
   * That order passes through a projection, a UNION ALL and the preserved side of an outer join,
   * since each of these gives at least one row for each row that it reads.
   */
  private Table uncut(Table table, Seq<SortKey> keys, Term rows) {
    if (table instanceof Table.OuterJoin join && join.side() != Table.Side.FULL) {
      boolean left = join.side() == Table.Side.LEFT;
      int start = left ? 0 : join.left().arity();
      Binding side = left ? join.left() : join.right();
      if (!keys.flatMap(key -> Nodes.freeAttributes(key.term()))
          .forAll(
              it ->
                  it.table() > 0 || (it.column() >= start && it.column() < start + side.arity()))) {
        return table;
      }
      Rewriter shift =
          Substitution.of(
              it -> it.table() > 0 ? it : new Term.Attribute(0, it.column() - start, it.type()));
      Binding whole = side.withTable(uncut(side.table(), shift.keys(keys, 0), rows));
      return new Table.OuterJoin(
          join.side(), left ? whole : join.left(), left ? join.right() : whole, join.on());
    }
    return queryOf(table)
        .<Table>map(query -> new Table.Derived(uncut(query, keys, rows)))
        .getOrElse(table);
  }

  private Query uncut(Query query, Seq<SortKey> keys, Term rows) {
    if (query instanceof Query.SetOperation union
        && union.operator() == SetOperator.UNION
        && union.quantifier() == Quantifier.ALL) {
      return new Query.SetOperation(
          union.operator(),
          union.quantifier(),
          uncut(union.left(), keys, rows),
          uncut(union.right(), keys, rows));
    }
    if (query instanceof Query.Select select && isProjection(select)) {
      Binding from = select.from().head();
      Table whole =
          uncut(from.table(), Substitution.forInnermost(select.terms(), 1).keys(keys, 0), rows);
      return new Query.Select(
          Quantifier.ALL, select.items(), Vector.of(from.withTable(whole)), Condition.TRUE);
    }
    return limitOf(new Table.Derived(query))
        .filter(
            cut ->
                cut.offset().equals(RowLimit.ZERO)
                    && cut.limit().exists(limit -> isAtMost(rows, limit))
                    && resolved(cut.input().table(), cut.keys())
                        .equals(resolved(cut.input().table(), keys)))
        .map(cut -> uncut(shown(cut), keys, rows))
        .getOrElse(query);
  }

  /** Keys in terms of what lies below a table's projections, where two columns may be one. */
  private static Seq<SortKey> resolved(Table table, Seq<SortKey> keys) {
    return queryOf(table)
        .filter(query -> query instanceof Query.Select select && isProjection(select))
        .map(Query.Select.class::cast)
        .map(
            select ->
                resolved(
                    select.from().head().table(),
                    Substitution.forInnermost(select.terms(), 1).keys(keys, 0)))
        .getOrElse(keys);
  }

  private static boolean isProjection(Query.Select select) {
    return select.quantifier() == Quantifier.ALL
        && select.from().size() == 1
        && select.where() == Condition.TRUE;
  }

  private static Option<Query> queryOf(Table table) {
    return table instanceof Table.Derived derived ? Option.of(derived.query()) : Option.none();
  }
}
