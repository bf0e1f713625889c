package dev.tertium.equivalence.internal.problem;

import dev.tertium.equivalence.Assumption;
import dev.tertium.equivalence.RowOrder;
import dev.tertium.sql.Dialect;
import dev.tertium.sql.core.Nodes;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.Table;
import dev.tertium.sql.internal.analysis.Lineage;
import dev.tertium.sql.internal.analysis.Lineages;
import dev.tertium.sql.internal.analysis.Subtrees;
import dev.tertium.sql.internal.dialect.Convention;
import dev.tertium.sql.internal.dialect.Profile;
import dev.tertium.sql.internal.macro.Macros;
import dev.tertium.sql.logic.Logic;
import dev.tertium.sql.schema.Constraint;
import dev.tertium.sql.schema.Schema;
import dev.tertium.sql.schema.Statement;
import dev.tertium.sql.schema.TableDefinition;
import dev.tertium.sql.value.SqlType;
import io.vavr.collection.HashSet;
import io.vavr.collection.Seq;
import io.vavr.collection.Set;
import io.vavr.collection.Vector;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * Whether two closed queries have the same results on every database of a schema. They may differ
 * in their types, and even in their number of columns.
 *
 * @param changes the statements that the queries stand for, if any. The queries give the rows that
 *     each leaves in the table of the first; a database on which one of them fails is no
 *     counterexample
 * @param withheld the assumptions that a proof may not make
 */
public record Problem(
    Schema schema,
    Query left,
    Query right,
    Logic logic,
    RowOrder order,
    ColumnOrder columns,
    Dialect dialect,
    Seq<Statement.Change> changes,
    Set<Assumption.Kind> withheld) {
  /** Whether columns are compared by position, or in whichever order makes the results equal. */
  public enum ColumnOrder {
    SIGNIFICANT,
    IGNORED
  }

  /** Only the meaning of a macro matters here. */
  public Problem {
    left = Macros.expand(left);
    right = Macros.expand(right);
  }

  /** Two queries, on PostgreSQL. */
  public Problem(Schema schema, Query left, Query right, Logic logic, RowOrder order) {
    this(
        schema,
        left,
        right,
        logic,
        order,
        ColumnOrder.SIGNIFICANT,
        Dialect.POSTGRES,
        Vector.empty(),
        HashSet.empty());
  }

  public Problem withSchema(Schema other) {
    return new Problem(other, left, right, logic, order, columns, dialect, changes, withheld);
  }

  public Problem withQueries(Seq<Query> sides) {
    return new Problem(
        schema, sides.head(), sides.last(), logic, order, columns, dialect, changes, withheld);
  }

  /** The same with each query rewritten from the leaves up, by a replacement made for it. */
  public Problem rewritten(Function<Query, Lineages.Replacement> replacement) {
    return withQueries(
        queries()
            .map(query -> (Query) Lineages.of(schema).rewrite(query, replacement.apply(query))));
  }

  public Problem comparing(RowOrder other) {
    return new Problem(schema, left, right, logic, other, columns, dialect, changes, withheld);
  }

  public Problem withTable(String name, UnaryOperator<TableDefinition> change) {
    return withSchema(schema.with(change.apply(schema.table(name).get())));
  }

  public Problem without(String table, Constraint constraint) {
    return withTable(
        table, it -> new TableDefinition(table, it.columns(), it.constraints().remove(constraint)));
  }

  /** The same with another right query, whose columns are compared by position. */
  public Problem byPosition(Query reordered) {
    return new Problem(
        schema, left, reordered, logic, order, ColumnOrder.SIGNIFICANT, dialect, changes, withheld);
  }

  public Problem withholding(Set<Assumption.Kind> kinds) {
    return new Problem(schema, left, right, logic, order, columns, dialect, changes, kinds);
  }

  /** The tables that are read or changed and those that they refer to, parents before children. */
  public Seq<String> relevantTables() {
    Seq<String> named = namedTables();
    java.util.Set<String> visited = new java.util.HashSet<>();
    return schema
        .tables()
        .map(TableDefinition::name)
        .filter(named::contains)
        .flatMap(name -> withParents(name, visited));
  }

  /** The definitions of the {@linkplain #relevantTables relevant tables}. */
  public Seq<TableDefinition> tables() {
    return relevantTables().flatMap(schema::table);
  }

  /** The tables that are read or changed. */
  public Seq<String> namedTables() {
    return queries()
        .appendAll(changes.map(Statement.Change::contents))
        .flatMap(query -> Nodes.of(Table.Stored.class, query))
        .map(Table.Stored::name)
        .distinct();
  }

  private Seq<String> withParents(String table, java.util.Set<String> visited) {
    return visited.add(table)
        ? schema
            .table(table)
            .get()
            .constraints(Constraint.ForeignKey.class)
            .flatMap(key -> withParents(key.parent(), visited))
            .append(table)
        : Vector.empty();
  }

  /** Whether results are compared as sequences. */
  public boolean ordered() {
    return order == RowOrder.SIGNIFICANT;
  }

  public boolean follows(Convention convention) {
    return Profile.of(dialect).follows(convention);
  }

  /**
   * A text that two values of the queries share only if, where they are equal, they are also
   * written alike, as 1.0 and 1.00 are not.
   */
  public String origin(Lineage value, Query query) {
    Set<String> varying =
        value
            .sources()
            .filter(
                it ->
                    it.column().type() != SqlType.INTEGER && it.column().domain().scale().isEmpty())
            .flatMap(Lineage.Source::table);
    Seq<String> read = Nodes.of(Table.Stored.class, query).map(Table.Stored::name);
    // A table that is read twice gives the values of two rows one lineage.
    // So do two aggregates that differ only in their conditions.
    Seq<String> aggregated =
        value.has(Lineage.Trait.REPRESENTATIVE)
            ? Lineages.of(schema)
                .collect(
                    query,
                    (node, context) ->
                        Subtrees.aggregatesOf(node)
                            .filter(it -> Lineage.canBeWrittenOtherwise(it.type()))
                            .map(it -> context.inside(node).of(it).text()))
            : Vector.empty();
    String side =
        varying.exists(table -> read.count(table::equals) > 1)
                || (!varying.isEmpty() && aggregated.distinct().size() < aggregated.size())
            ? (query.equals(left) ? " on the left" : " on the right")
            : "";
    return value.text() + (value.has(Lineage.Trait.REPRESENTATIVE) ? " for its equals" : "") + side;
  }

  /** The left query and the right one. */
  public Seq<Query> queries() {
    return Vector.of(left, right);
  }
}
