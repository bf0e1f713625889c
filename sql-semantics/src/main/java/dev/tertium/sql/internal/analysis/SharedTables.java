package dev.tertium.sql.internal.analysis;

import dev.tertium.sql.core.Nodes;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.Rewriter;
import dev.tertium.sql.core.Table;
import dev.tertium.sql.internal.limit.TreeSize;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;

/**
 * The subqueries in FROM that a query has more than once, as it has a common table that is used
 * twice.
 */
public final class SharedTables {
  private SharedTables() {}

  /** The largest of them that reads nothing from around it, if there is one. */
  private static Option<Table.Derived> largest(Seq<Query> queries) {
    Seq<Table.Derived> all = queries.flatMap(query -> Nodes.of(Table.Derived.class, query));
    return all.groupBy(table -> table)
        .filterValues(copies -> copies.size() > 1)
        .keySet()
        .toVector()
        .filter(table -> !table.types().isEmpty() && isClosed(table))
        .maxBy(table -> TreeSize.size(table));
  }

  /**
   * All of them, the largest first, but for those that repeat only because one around them does.
   */
  public static Seq<Table.Derived> in(Query query) {
    Seq<Table.Derived> found = Vector.empty();
    Seq<Query> rest = Vector.of(query);
    for (Option<Table.Derived> next = largest(rest); next.isDefined(); next = largest(rest)) {
      Table.Derived shared = next.get();
      found = found.append(shared);
      rest =
          rest.map(it -> replaced(it, shared, new Table.Stored("", shared.types())))
              .append(shared.query());
    }
    return found;
  }

  /** A query with another table for each copy of one. */
  public static Query replaced(Query query, Table old, Table replacement) {
    return new Rewriter() {
      @Override
      public Table table(Table table, int depth) {
        return table.equals(old) ? replacement : super.table(table, depth);
      }
    }.query(query, 0);
  }

  private static boolean isClosed(Table table) {
    Seq<String> own = Nodes.of(Query.Recursion.class, table).map(Query.Recursion::name);
    return Nodes.freeAttributes(table).isEmpty()
        && Nodes.of(Table.Working.class, table).forAll(it -> own.contains(it.name()));
  }
}
