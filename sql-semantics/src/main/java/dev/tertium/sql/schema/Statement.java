package dev.tertium.sql.schema;

import dev.tertium.sql.core.Binding;
import dev.tertium.sql.core.Comparison;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.Item;
import dev.tertium.sql.core.Quantifier;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.SetOperator;
import dev.tertium.sql.core.Term;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;

/** A statement, bound against a schema. */
public sealed interface Statement {
  /** A query. */
  record Ask(Query query) implements Statement {}

  /** CREATE, ALTER or DROP, as the schema that it leaves. */
  record Define(Schema schema) implements Statement {}

  /** A statement that changes the rows of one table. */
  sealed interface Change extends Statement {
    /** The table that changes. */
    TableDefinition table();

    /** Its rows afterwards, as a query on the database before. */
    Query contents();
  }

  /** INSERT: adds the result of a query, which has the table's columns. */
  record Insert(TableDefinition table, Query rows) implements Change {
    @Override
    public Query contents() {
      Query before =
          new Query.SelectStar(Quantifier.ALL, Vector.of(table.binding()), Condition.TRUE);
      return new Query.SetOperation(SetOperator.UNION, Quantifier.ALL, before, rows);
    }
  }

  /** REPLACE: an INSERT that first removes the rows that share a key with a new one. */
  record Replace(TableDefinition table, Query rows) implements Change {
    @Override
    public Query contents() {
      Condition clash =
          Condition.any(
              table
                  .constraints(Constraint.Key.class)
                  .map(key -> Condition.all(key.columns().map(this::agreeOn))));
      Query rivals =
          new Query.SelectStar(Quantifier.ALL, Vector.of(Binding.of(rows, "added")), clash);
      Query kept =
          new Query.SelectStar(
              Quantifier.ALL,
              Vector.of(table.binding()),
              new Condition.Not(new Condition.Exists(rivals)));
      return new Query.SetOperation(SetOperator.UNION, Quantifier.ALL, kept, rows);
    }

    private Condition agreeOn(int position) {
      Column column = table.columns().get(position);
      Collation collation = column.domain().collation();
      return Comparison.EQUAL.on(
          collation.key(new Term.Attribute(0, position, column.type())),
          collation.key(new Term.Attribute(1, position, column.type())));
    }
  }

  /** UPDATE: where a condition is true, a row becomes the given terms. Both see it as table 0. */
  record Update(TableDefinition table, Seq<Term> row, Condition where) implements Change {
    @Override
    public Query contents() {
      Binding self = table.binding();
      Seq<Term> after =
          row.zipWith(
              self.attributes(0),
              (changed, old) ->
                  changed.equals(old)
                      ? old
                      : new Term.Case(Vector.of(new Term.Branch(where, changed)), old));
      return new Query.Select(
          Quantifier.ALL, after.zipWith(self.names(), Item::new), Vector.of(self), Condition.TRUE);
    }
  }

  /** DELETE: removes the rows for which a condition, on the row as table 0, is true. */
  record Delete(TableDefinition table, Condition where) implements Change {
    @Override
    public Query contents() {
      return new Query.SelectStar(
          Quantifier.ALL,
          Vector.of(table.binding()),
          new Condition.Not(new Condition.IsTrue(where)));
    }
  }
}
