package dev.tertium.rules.internal.kernel;

import dev.tertium.sql.core.Binding;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.Item;
import dev.tertium.sql.core.Quantifier;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.Rewriter;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.bind.scope.OpenTables;
import dev.tertium.sql.value.SqlType;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;

/**
 * The rows of part of a pattern, under an instance: a filtered product of open tables, and for each
 * column of the pattern the terms that it stands for. Other attributes are in Γ.
 */
record InstantiatedRows(
    Seq<Integer> ids, Seq<Binding> tables, Seq<Condition> where, Seq<Seq<Term>> columns) {
  static final InstantiatedRows UNIT =
      new InstantiatedRows(Vector.empty(), Vector.empty(), Vector.empty(), Vector.empty());

  /** One table, whose columns are at these positions. */
  static InstantiatedRows of(int id, Binding table, Seq<Seq<Integer>> positions) {
    Seq<Term> attributes = table.attributes(id);
    return new InstantiatedRows(
        Vector.of(id),
        Vector.of(table),
        Vector.empty(),
        positions.map(column -> column.map(attributes::get)));
  }

  InstantiatedRows times(InstantiatedRows other) {
    return new InstantiatedRows(
        ids.appendAll(other.ids),
        tables.appendAll(other.tables),
        where.appendAll(other.where),
        columns.appendAll(other.columns));
  }

  InstantiatedRows filter(Condition condition) {
    return new InstantiatedRows(ids, tables, where.appendAll(condition.conjuncts()), columns);
  }

  InstantiatedRows withColumns(Seq<Seq<Term>> others) {
    return new InstantiatedRows(ids, tables, where, others);
  }

  boolean isOneTable() {
    return tables.size() == 1 && where.isEmpty();
  }

  Seq<Term> flat() {
    return columns.flatMap(column -> column);
  }

  Seq<Seq<SqlType>> types() {
    return columns.map(column -> column.map(Term::type));
  }

  Rewriter closing() {
    return Scoping.closing(ids);
  }

  Condition closedWhere() {
    return closing().condition(Condition.all(where), 0);
  }

  Query.Select select(Quantifier quantifier, Seq<Term> terms) {
    return new Query.Select(
        quantifier,
        closing().terms(terms, 0).zipWith(Scoping.distinct(terms.map(this::nameOf)), Item::new),
        tables,
        closedWhere());
  }

  /** The columns as those of one table, which begins with the columns of these tables. */
  Seq<Seq<Term>> columnsIn(int id) {
    Seq<Integer> offsets = tables.scanLeft(0, (offset, table) -> offset + table.arity());
    Rewriter move = OpenTables.move(ids.zip(offsets).toMap(entry -> entry), id);
    return columns.map(column -> move.terms(column, 0));
  }

  /**
   * Lays columns out in one list, in order. A single value that is there anyway is not repeated.
   */
  static <T> Seq<T> layOut(Seq<Seq<T>> columns) {
    Seq<T> inLists = columns.filter(column -> column.size() != 1).flatMap(column -> column);
    return columns.foldLeft(
        Vector.empty(),
        (all, column) ->
            column.size() == 1 && all.appendAll(inLists).containsAll(column)
                ? all
                : all.appendAll(column));
  }

  private String nameOf(Term term) {
    return term instanceof Term.Attribute column && ids.contains(column.table())
        ? tables.get(ids.indexOf(column.table())).names().get(column.column())
        : "c";
  }
}
