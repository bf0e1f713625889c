package dev.tertium.rules.internal.language;

import dev.tertium.sql.internal.bind.expression.Placeholders.Role;
import dev.tertium.sql.value.SqlType;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;

/**
 * A table with parameters, as a filter and a projection of a table without: {@code s(x)} is {@code
 * SELECT f(x, s) FROM s WHERE p(x, s)}. That covers any query with parameters, since on one
 * database s can hold its results for all the arguments that occur.
 *
 * @param columns a function for each of the columns that were declared
 */
record ParameterisedTable(
    TableVariable rows, Seq<String> names, Seq<Symbol> columns, Symbol filter) {
  /** It is in the names of the functions, where no declaration can have it. */
  static final String MARK = "$";

  static ParameterisedTable of(TableVariable declared, Seq<Slot> parameters) {
    TableVariable rows = new TableVariable(declared.name(), Vector.of(Slot.others()));
    Seq<Slot> all = parameters.appendAll(rows.parameters());
    String prefix = declared.name() + MARK;
    return new ParameterisedTable(
        rows,
        declared.columns().map(Slot::name),
        declared
            .columns()
            .map(
                it ->
                    new Symbol(
                        Role.EXPRESSION, new Slot(prefix + it.name(), it.range(), it.type()), all)),
        new Symbol(Role.PREDICATE, new Slot(prefix, Slot.Range.TYPED, SqlType.BOOLEAN), all));
  }

  /** Whether a symbol is the filter of such a table. */
  static boolean filters(Symbol symbol, TableVariable table) {
    return symbol.label().equals(table.name() + MARK);
  }

  /** The subquery for which a call with these arguments stands. */
  String subquery(String arguments) {
    String alias = rows.name() + MARK + "rows";
    String call = "(" + arguments + ", " + alias + ")";
    return columns
        .zipWith(names, (column, name) -> column.label() + call + " AS " + name)
        .mkString(
            "(SELECT ",
            ", ",
            " FROM " + rows.name() + " " + alias + " WHERE " + filter.label() + call + ")");
  }
}
