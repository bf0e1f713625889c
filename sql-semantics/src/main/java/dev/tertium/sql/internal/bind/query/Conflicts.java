package dev.tertium.sql.internal.bind.query;

import dev.tertium.sql.core.Binding;
import dev.tertium.sql.core.Comparison;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.Item;
import dev.tertium.sql.core.Quantifier;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.analysis.Facts;
import dev.tertium.sql.internal.bind.expression.Binder;
import dev.tertium.sql.internal.bind.scope.OpenFrom;
import dev.tertium.sql.internal.parse.Rejection;
import dev.tertium.sql.internal.typing.Typed;
import dev.tertium.sql.schema.Constraint;
import dev.tertium.sql.schema.Statement;
import dev.tertium.sql.schema.TableDefinition;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;

/** How the new rows of an INSERT clash with the keys of a table, and with each other. */
record Conflicts(Binder binder, TableDefinition table) {
  Seq<Constraint.Key> keys() {
    requireModelled();
    return table.constraints(Constraint.Key.class);
  }

  /** A constraint that is not modelled may be one more key. */
  void requireModelled() {
    if (!table.constraints(Constraint.Unmodelled.class).isEmpty()) {
      throw Rejection.unsupported("a conflict in a table with a constraint that is not modelled");
    }
  }

  /** ON CONFLICT DO NOTHING. */
  Statement.Change doingNothing(Query rows, Seq<Constraint.Key> keys) {
    OpenFrom offered = offered(firstOfEach(rows, keys));
    return insert(offered.where(isInserted(offered, keys)));
  }

  /** SQLite's OR IGNORE, which also passes over a row that breaks NOT NULL or a CHECK. */
  Statement.Change ignoring(Query rows) {
    OpenFrom all = offered(rows);
    return doingNothing(
        ((Statement.Insert)
                insert(all.where(new Condition.Not(new Condition.IsTrue(Condition.any(faults()))))))
            .rows(),
        keys());
  }

  OpenFrom offered(Query rows) {
    return OpenFrom.of(binder.freshId(), Binding.of(rows, "excluded"), binder.shapes(table));
  }

  /** A row that breaks NOT NULL or a CHECK is an error even if it clashes, so it is let in. */
  Condition isInserted(OpenFrom offered, Seq<Constraint.Key> keys) {
    OpenFrom stored = binder.from(table, table.name());
    return Condition.any(
        faults()
            .prepend(
                new Condition.Not(
                    exists(
                        stored.where(
                            Condition.any(keys.map(key -> clash(key, stored, offered))))))));
  }

  Condition clash(Constraint.Key key, OpenFrom stored, OpenFrom offered) {
    return Condition.all(
        key.columns()
            .map(
                i ->
                    Comparison.EQUAL.on(
                        key(stored.attributes(), i), key(offered.attributes(), i))));
  }

  /** Whether no two of some rows can have one value in a key. */
  boolean cannotClash(Query rows, Constraint.Key key) {
    return Facts.of(binder.schema).fitsKey(rows, table, key);
  }

  static Condition exists(OpenFrom rows) {
    return new Condition.Exists(
        new Query.SelectStar(Quantifier.ALL, rows.tables(), rows.closedCondition()));
  }

  /** Of new rows that clash with each other, the first to arrive stays. */
  private Query firstOfEach(Query rows, Seq<Constraint.Key> keys) {
    if (keys.forAll(key -> cannotClash(rows, key))) {
      return rows;
    }
    if (keys.size() > 1 || keys.head().columns().exists(i -> table.columns().get(i).isNullable())) {
      throw Rejection.unsupported(
          "new rows that may clash with each other in several keys, or in one with NULLs");
    }
    Binding all = Binding.of(rows, "excluded");
    return TopRows.firstOfEach(
        all, keys.head().columns().map(i -> key(all.attributes(0), i)), Vector.empty());
  }

  private Statement.Change insert(OpenFrom rows) {
    return new Statement.Insert(
        table,
        rows.select(Quantifier.ALL, rows.attributes().zipWith(table.binding().names(), Item::new)));
  }

  private Term key(Seq<Term> row, int column) {
    return table.columns().get(column).domain().collation().key(row.get(column));
  }

  /** The ways in which a row, as table 0, can be unfit for the table. */
  private Seq<Condition> faults() {
    return table
        .columns()
        .zip(table.binding().attributes(0))
        .reject(it -> it._1.isNullable() || binder.numbersNulls(table, it._1))
        .map(it -> Typed.of(it._2).isNull())
        .appendAll(
            table.constraints(Constraint.Check.class).map(it -> new Condition.Not(it.condition())));
  }
}
