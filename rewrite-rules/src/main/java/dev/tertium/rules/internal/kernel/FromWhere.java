package dev.tertium.rules.internal.kernel;

import dev.tertium.equivalence.internal.problem.Selects;
import dev.tertium.sql.core.Binding;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.Item;
import dev.tertium.sql.core.Node;
import dev.tertium.sql.core.Quantifier;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.Rewriter;
import dev.tertium.sql.core.Substitution;
import dev.tertium.sql.core.Term;
import io.vavr.collection.Seq;
import io.vavr.control.Option;

/** A query with a FROM and a WHERE clause: a SELECT, with its star written out, or a grouping. */
public record FromWhere(Query query, Seq<Binding> from, Condition where) {

  /** The query as a block, if it is one. */
  public static Option<FromWhere> of(Node node) {
    if (node instanceof Query.SelectStar star) {
      return of(star.expand());
    }
    if (node instanceof Query.Select select) {
      return Option.of(new FromWhere(select, select.from(), select.where()));
    }
    return node instanceof Query.Group group
        ? Option.of(new FromWhere(group, group.from(), group.where()))
        : Option.none();
  }

  /** The query as a SELECT without DISTINCT, if it is one. */
  public static Option<Query.Select> plain(Node node) {
    return of(node)
        .flatMap(
            block ->
                block.query instanceof Query.Select select && select.quantifier() == Quantifier.ALL
                    ? Option.of(select)
                    : Option.none());
  }

  /** SELECT * FROM table. */
  public static Query.Select allOf(Binding table) {
    return Selects.star(table).expand();
  }

  /** The table of which a query is {@link #allOf}, if there is one. */
  static Option<Binding> onlyTable(Query query) {
    return plain(query)
        .filter(
            it ->
                it.from().size() == 1
                    && it.where().conjuncts().isEmpty()
                    && it.terms().equals(Binding.attributes(it.from())))
        .map(it -> it.from().head());
  }

  /** The block over other tables and rows, with what it computes from them rewritten. */
  public Query over(Seq<Binding> tables, Condition filter, Rewriter outputs) {
    if (query instanceof Query.Group group) {
      return new Query.Group(
          outputs.terms(group.keys(), 0),
          group.aggregates().map(it -> outputs.aggregate(it, 0)),
          tables,
          filter);
    }
    Query.Select select = (Query.Select) query;
    return new Query.Select(
        select.quantifier(),
        select.items().map(item -> new Item(outputs.term(item.term(), 0), item.name())),
        tables,
        filter);
  }

  /** Theorem 1: the same result, with the tables in this order. */
  public Query shuffled(Seq<Integer> order) {
    Rewriter moved =
        Substitution.renumber(index -> index < order.size() ? order.indexOf(index) : index);
    return over(order.map(from::get), moved.condition(where, 0), moved);
  }

  /** Theorem 2: the result that it has with a plain SELECT for one table, without the nesting. */
  public Query unnested(int index, Query.Select inner) {
    int size = inner.from().size();
    Rewriter spliced = Substitution.renumber(i -> i < size ? index + i : i + from.size() - 1);
    Rewriter substituted =
        Substitution.of(
            free ->
                free.table() == index
                    ? spliced.term(inner.terms().get(free.column()), 0)
                    : new Term.Attribute(
                        free.table() < index ? free.table() : free.table() + size - 1,
                        free.column(),
                        free.type()));
    Seq<Condition> both =
        spliced
            .condition(inner.where(), 0)
            .conjuncts()
            .appendAll(substituted.condition(where, 0).conjuncts());
    return over(from.patch(index, inner.from(), 1), Condition.all(both), substituted);
  }
}
