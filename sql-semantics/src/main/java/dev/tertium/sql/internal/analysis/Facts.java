package dev.tertium.sql.internal.analysis;

import dev.tertium.sql.core.Aggregate;
import dev.tertium.sql.core.AggregateFunction;
import dev.tertium.sql.core.Binding;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.ScalarFunction;
import dev.tertium.sql.core.SetOperator;
import dev.tertium.sql.core.Table;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.schema.Collation;
import dev.tertium.sql.schema.Constraint;
import dev.tertium.sql.schema.Schema;
import dev.tertium.sql.schema.TableDefinition;
import io.vavr.collection.HashSet;
import io.vavr.collection.Seq;
import io.vavr.collection.Set;
import io.vavr.collection.Vector;

/**
 * A context Γ, and what is known of the terms and queries in it. Nothing is known of an attribute
 * that lies outside it.
 *
 * @param homes for each table, the context that it is itself in
 */
public record Facts(Schema schema, Seq<Binding> tables, Seq<Facts> homes) {

  /** The empty context. */
  public static Facts of(Schema schema) {
    return new Facts(schema, Vector.empty(), Vector.empty());
  }

  /** (from, Γ). */
  public Facts inside(Seq<Binding> from) {
    return new Facts(schema, from.appendAll(tables), from.map(table -> this).appendAll(homes));
  }

  /** (unknown, Γ), where nothing is known of the new tables. */
  public Facts insideUnknown(Seq<Binding> unknown) {
    return new Facts(
        schema, unknown.appendAll(tables), unknown.map(table -> of(Schema.EMPTY)).appendAll(homes));
  }

  /** Whether no two rows are identical in some columns, among those with a value in some others. */
  public boolean isUnique(Query query, Set<Integer> columns, Set<Integer> valued) {
    return new Keys(this).isUnique(query, columns, valued);
  }

  /**
   * Whether no two rows of a query, which has the columns of a table, can clash in a key of that.
   */
  public boolean fitsKey(Query rows, TableDefinition table, Constraint.Key key) {
    if (rows instanceof Query.Values values
        && values
            .rows()
            .forAll(row -> key.columns().forAll(i -> row.get(i) instanceof Term.Constant))) {
      return values
              .rows()
              .distinctBy(
                  row ->
                      key.columns()
                          .map(
                              i ->
                                  table
                                      .columns()
                                      .get(i)
                                      .domain()
                                      .collation()
                                      .key(((Term.Constant) row.get(i)).value())))
              .size()
          == values.rows().size();
    }
    Set<Integer> columns =
        key.columns()
            .filter(i -> table.columns().get(i).domain().collation() == Collation.BINARY)
            .toSet();
    return isUnique(rows, columns, columns)
        || (rows instanceof Query.Select select
            && keepsKeyOf(select, key)
            && fitsKey(((Table.Derived) select.from().head().table()).query(), table, key));
  }

  private static boolean keepsKeyOf(Query.Select select, Constraint.Key key) {
    return select.from().size() == 1
        && select.from().head().table() instanceof Table.Derived
        && key.columns()
            .forAll(
                i ->
                    select.terms().get(i) instanceof Term.Attribute column
                        && column.table() == 0
                        && column.column() == i);
  }

  /** Whether a query has at most one row, so that no column is needed for a key. */
  public boolean atMostOneRow(Query query) {
    return isUnique(query, HashSet.empty(), HashSet.empty());
  }

  /** Whether a term is never NULL where a condition is true. */
  public boolean neverNull(Term term, Condition where) {
    if (term instanceof Term.Attribute column) {
      return new NullRejection(column::equals).rejects(where)
          || (column.table() >= 0
              && column.table() < tables.size()
              && homes
                  .get(column.table())
                  .neverNull(tables.get(column.table()).table(), column.column()));
    }
    if (term instanceof Term.Apply call) {
      return call.function().nulls() == ScalarFunction.Nulls.EXACTLY_FROM_NULL
          && call.arguments().forAll(it -> neverNull(it, where));
    }
    if (term instanceof Term.Coalesce coalesce) {
      return coalesce.terms().exists(it -> neverNull(it, where));
    }
    if (term instanceof Term.Case choice) {
      return choice
          .branches()
          .map(Term.Branch::then)
          .append(choice.otherwise())
          .forAll(it -> neverNull(it, where));
    }
    if (term instanceof Term.TruthOf truth) {
      return neverUnknown(truth.condition(), where);
    }
    return term instanceof Term.Constant constant && constant.value().isNotNull();
  }

  /** Whether a column of a query is never NULL. */
  public boolean neverNull(Query query, int column) {
    if (query instanceof Query.SelectStar star) {
      return neverNull(star.expand(), column);
    }
    if (query instanceof Query.Select select) {
      return inside(select.from()).neverNull(select.terms().get(column), select.where());
    }
    if (query instanceof Query.Group group) {
      Facts rows = inside(group.from());
      if (column < group.keys().size()) {
        return rows.neverNull(group.keys().get(column), group.where());
      }
      Aggregate aggregate = group.aggregates().get(column - group.keys().size());
      return aggregate.function() == AggregateFunction.COUNT
          || (!group.keys().isEmpty()
              && aggregate.arguments().forAll(it -> rows.neverNull(it, group.where())));
    }
    if (query instanceof Query.SetOperation operation) {
      return neverNull(operation.left(), column)
          && (operation.operator() != SetOperator.UNION || neverNull(operation.right(), column));
    }
    if (query instanceof Query.Values values) {
      return values.rows().forAll(row -> neverNull(row.get(column), Condition.TRUE));
    }
    return query instanceof Query.Sort sort && neverNull(sort.input().table(), column);
  }

  private boolean neverNull(Table table, int column) {
    if (table instanceof Table.Stored stored) {
      return schema.table(stored.name()).exists(it -> !it.columns().get(column).isNullable());
    }
    if (table instanceof Table.OuterJoin join) {
      int split = join.left().arity();
      return column < split
          ? join.side() == Table.Side.LEFT && neverNull(join.left().table(), column)
          : join.side() == Table.Side.RIGHT && neverNull(join.right().table(), column - split);
    }
    return table instanceof Table.Derived derived && neverNull(derived.query(), column);
  }

  private boolean neverUnknown(Condition condition, Condition where) {
    if (condition instanceof Condition.Holds holds) {
      return holds.arguments().forAll(it -> neverNull(it, where));
    }
    if (condition instanceof Condition.In in) {
      return in.terms()
          .zipWithIndex()
          .forAll(it -> neverNull(it._1, where) && neverNull(in.query(), it._2));
    }
    if (condition instanceof Condition.And
        || condition instanceof Condition.Or
        || condition instanceof Condition.Not) {
      return Subtrees.of(condition)
          .forAll(operand -> neverUnknown((Condition) operand.node(), where));
    }
    return condition instanceof Condition.Literal
        || condition instanceof Condition.IsNull
        || condition instanceof Condition.Exists
        || condition instanceof Condition.IsTrue
        || condition instanceof Condition.Same;
  }
}
