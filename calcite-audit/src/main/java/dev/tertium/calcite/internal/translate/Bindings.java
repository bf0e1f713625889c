package dev.tertium.calcite.internal.translate;

import dev.tertium.sql.core.Binding;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.Item;
import dev.tertium.sql.core.Quantifier;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.SetOperator;
import dev.tertium.sql.core.SortKey;
import dev.tertium.sql.core.Table;
import dev.tertium.sql.core.Term;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;

/** Builds tables whose columns are known only by position. */
final class Bindings {
  /** The one row without columns. */
  static final Binding UNIT = select(Vector.empty(), Condition.TRUE);

  private Bindings() {}

  static Binding of(Table table) {
    return new Binding(table, "t", Binding.numbered("c", table.types().size()));
  }

  static Binding of(Query query) {
    return of(new Table.Derived(query));
  }

  static Binding select(Seq<Term> terms, Condition where, Binding... from) {
    Seq<Item> items = terms.zipWith(Binding.numbered("c", terms.size()), Item::new);
    return of(new Query.Select(Quantifier.ALL, items, Vector.of(from), where));
  }

  static Binding filter(Binding rows, Condition where) {
    return where == Condition.TRUE ? rows : select(rows.attributes(0), where, rows);
  }

  static Query query(Binding rows) {
    return rows.table() instanceof Table.Derived derived
        ? derived.query()
        : query(select(rows.attributes(0), Condition.TRUE, rows));
  }

  static Binding setOperation(SetOperator operator, Quantifier quantifier, Seq<Binding> inputs) {
    return inputs.reduceLeft(
        (a, b) -> of(new Query.SetOperation(operator, quantifier, query(a), query(b))));
  }

  /**
   * The table as a sorted one, if it is. In Calcite an order lasts through projections and filters;
   * in the core it ends with the sort, so the keys are carried up as hidden columns.
   */
  static Option<Query.Sort> ordered(Binding rows) {
    Query query = query(rows);
    if (query instanceof Query.Sort sort && !sort.keys().isEmpty()) {
      return Option.of(sort);
    }
    if (!(rows.table() instanceof Table.Derived
        && query instanceof Query.Select select
        && select.quantifier() == Quantifier.ALL
        && select.from().size() == 1)) {
      return Option.none();
    }
    return ordered(select.from().head()).map(sort -> carried(sort, select));
  }

  /** A projection goes below the cut of a sort; a filter must stay above it. */
  private static Query.Sort carried(Query.Sort sort, Query.Select select) {
    if (sort.cuts() && select.where() != Condition.TRUE) {
      return carried(uncut(sort), select);
    }
    Binding rows =
        select(
            select.terms().appendAll(sort.keys().map(SortKey::term)), select.where(), sort.input());
    Seq<SortKey> keys =
        sort.keys().zipWith(rows.attributes(0).drop(select.arity()), SortKey::withTerm);
    return new Query.Sort(rows, keys, sort.offset(), sort.limit(), select.arity());
  }

  /** The same rows in the same order, as a sort that cuts none. */
  static Query.Sort uncut(Query.Sort sort) {
    Query kept =
        new Query.Sort(
            sort.input(), sort.keys(), sort.offset(), sort.limit(), sort.input().arity());
    return sort.cuts()
        ? new Query.Sort(of(kept), sort.keys(), 0, Option.none(), sort.arity())
        : sort;
  }
}
