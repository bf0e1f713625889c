package dev.tertium.equivalence.internal.prover;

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
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;

/** The laws of LIMIT, as a rewriting of the core that keeps a query's possible results. */
final class LimitLaws extends Rewriter {

  @Override
  public Query query(Query query, int depth) {
    if (query instanceof Query.Sort sort && !ordersInside(sort).isEmpty()) {
      return query;
    }
    Query rewritten = super.query(query, depth);
    if (rewritten instanceof Query.Sort sort) {
      return sort.cuts()
          ? merged(sort)
          : PairedOperator.select(sort.input().attributes(0).take(sort.arity()), sort.input());
    }
    return rewritten instanceof Query.Select select ? belowLimit(select) : rewritten;
  }

  /** The ORDER BY clauses that a LIMIT follows, if it has none of its own. */
  static Seq<Query.Sort> ordersInside(Query.Sort sort) {
    return sort.keys().isEmpty()
        ? Orders.statedIn(sort).filter(inner -> !inner.cuts())
        : Vector.empty();
  }

  /** A projection maps rows one to one, so it can go below a LIMIT. */
  private static Query belowLimit(Query.Select select) {
    if (!isProjection(select)
        || !(queryOf(select.from().head().table()).getOrElse(select) instanceof Query.Sort sort)) {
      return select;
    }
    Binding input =
        Binding.of(
            PairedOperator.select(
                select.terms().appendAll(sort.keys().map(SortKey::term)), sort.input()),
            "s");
    Seq<SortKey> keys =
        sort.keys().zipWith(input.attributes(0).drop(select.arity()), SortKey::withTerm);
    return new Query.Sort(input, keys, sort.offset(), sort.limit(), select.arity());
  }

  private Query merged(Query.Sort outer) {
    if (outer.input().table() instanceof Table.Derived derived
        && derived.query() instanceof Query.Sort inner
        && outer.offset() == 0
        && inner.limit().exists(rows -> outer.limit().forAll(most -> rows <= most))) {

      return belowLimit(
          (Query.Select)
              PairedOperator.select(
                  outer.input().attributes(0).take(outer.arity()), outer.input()));
    }
    return outer
        .limit()
        .filter(limit -> limit <= Long.MAX_VALUE - outer.offset())
        .map(
            limit ->
                outer
                    .input()
                    .withTable(uncut(outer.input().table(), outer.keys(), limit + outer.offset())))
        .<Query>map(
            input ->
                new Query.Sort(input, outer.keys(), outer.offset(), outer.limit(), outer.arity()))
        .getOrElse(outer);
  }

  /**
   * Removes the LIMITs that cut off only what comes after the first rows of a table in some order.
   * That order passes through a projection, a UNION ALL and the preserved side of an outer join,
   * since each of these gives at least one row for each row that it reads.
   */
  private Table uncut(Table table, Seq<SortKey> keys, long rows) {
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

  private Query uncut(Query query, Seq<SortKey> keys, long rows) {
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
    if (query instanceof Query.Sort sort
        && sort.offset() == 0
        && sort.limit().exists(limit -> limit >= rows)
        && resolved(sort.input().table(), sort.keys())
            .equals(resolved(sort.input().table(), keys))) {

      return uncut(
          PairedOperator.select(sort.input().attributes(0).take(sort.arity()), sort.input()),
          keys,
          rows);
    }
    return query;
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
