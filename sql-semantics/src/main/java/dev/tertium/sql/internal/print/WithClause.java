package dev.tertium.sql.internal.print;

import dev.tertium.sql.core.Binding;
import dev.tertium.sql.core.Node;
import dev.tertium.sql.core.Nodes;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.Table;
import dev.tertium.sql.internal.analysis.SharedTables;
import dev.tertium.sql.internal.analysis.Subtrees;
import dev.tertium.sql.internal.dialect.Spelling;
import dev.tertium.sql.internal.macro.Macros;
import dev.tertium.sql.schema.Column;
import dev.tertium.sql.schema.Domain;
import dev.tertium.sql.schema.Schema;
import dev.tertium.sql.schema.TableDefinition;
import io.vavr.collection.Seq;
import io.vavr.collection.Set;
import io.vavr.collection.Vector;

/** Prints a query with each subquery that it repeats written once, as a common table. */
public final class WithClause {
  private static final String RECURSIVE = "WITH RECURSIVE ";

  private WithClause() {}

  /** A closed query as SQL. */
  public static String query(Spelling spelling, Schema schema, Query written) {
    Query query = Macros.expandUnlessFor(spelling.engine(), written);
    Seq<Table.Derived> shared = SharedTables.in(query);
    if (shared.isEmpty() || query.arity() == 0) {
      return Printing.of(spelling, schema, query, Vector.empty());
    }
    Printing plain = Printing.around(spelling, schema, query);
    Set<String> taken = plain.stored();
    Seq<TableDefinition> tables = Vector.empty();
    Seq<Query> bodies = Vector.of(query);
    for (Table.Derived table : shared) {
      Binding use = mostTelling(query, table);
      TableDefinition common =
          new TableDefinition(
              PrintScope.of(plain).taking(taken).fresh(use.alias()),
              PrintScope.distinct(use.names())
                  .zipWith(table.types(), (name, type) -> Column.of(name, Domain.of(type))),
              Vector.empty());
      taken = taken.add(PrintScope.key(common.name()));
      tables = tables.append(common);
      bodies =
          bodies
              .map(body -> SharedTables.replaced(body, table, common.binding().table()))
              .append(table.query());
    }
    PrintScope scope =
        PrintScope.of(
            new Printing(
                spelling, tables.foldLeft(schema, Schema::with), taken, plain.castsSums()));
    String definitions =
        tables
            .zipWith(
                bodies.tail(),
                (table, body) ->
                    spelling.name(table.name())
                        + " AS "
                        + Lines.parenthesised(
                            scope.of(body).named(table.binding().names()).text(spelling)))
            .reverse()
            .mkString(",\n");
    String rest = scope.of(bodies.head()).text(spelling);
    return rest.startsWith(RECURSIVE)
        ? RECURSIVE + definitions + ",\n" + rest.substring(RECURSIVE.length())
        : "WITH " + definitions + "\n" + rest;
  }

  /**
   * The core keeps no name of a common table, but a use without an alias has it, and aliases are
   * short.
   */
  private static Binding mostTelling(Query query, Table table) {
    return Nodes.of(Node.class, query)
        .flatMap(
            node ->
                node instanceof Table.Lateral lateral
                    ? Vector.of(lateral.left(), lateral.right())
                    : Subtrees.boundBy(node))
        .filter(use -> use.table().equals(table))
        .maxBy(use -> use.alias().length())
        .get();
  }
}
