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
import dev.tertium.sql.internal.bind.scope.Field;
import dev.tertium.sql.internal.bind.scope.NameScope;
import dev.tertium.sql.internal.bind.scope.OpenFrom;
import dev.tertium.sql.internal.dialect.Convention;
import dev.tertium.sql.internal.parse.Rejection;
import dev.tertium.sql.internal.parse.SqlParser.UpsertContext;
import dev.tertium.sql.internal.typing.Typed;
import dev.tertium.sql.schema.Constraint;
import dev.tertium.sql.schema.Schema;
import dev.tertium.sql.schema.Statement;
import dev.tertium.sql.schema.TableDefinition;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import org.antlr.v4.runtime.tree.ParseTree;

/**
 * Binds ON CONFLICT and ON DUPLICATE KEY, for one new row and a table with one key. Of several
 * rows, each would see those before it; of several keys, an engine may meet any first.
 */
record UpsertBinder(Binder binder, NameScope scope, UpsertContext upsert, TableDefinition table) {
  Statement.Change bind(String alias, Query rows) {
    Constraint.Key key = key();
    if (!Facts.of(Schema.EMPTY).atMostOneRow(rows)) {
      throw Rejection.unsupported("an upsert of several rows");
    }
    Binding offeredRows = Binding.of(rows, "excluded");
    OpenFrom offered = OpenFrom.of(binder.freshId(), offeredRows, binder.shapes(table));
    OpenFrom stored = binder.from(table, alias);
    Condition clash =
        Condition.all(key.columns().map(i -> Comparison.EQUAL.on(key(stored, i), key(offered, i))));
    Condition isNew = new Condition.Not(new Condition.Exists(all(stored.where(clash))));
    // A row that breaks NOT NULL or a CHECK is an error even if it clashes, so it is let in.
    Condition inserts = Condition.any(faults().prepend(isNew));
    Seq<String> names = table.binding().names();
    if (upsert.assignments() == null) {
      return new Statement.Insert(
          table,
          offered
              .where(inserts)
              .select(Quantifier.ALL, offered.attributes().zipWith(names, Item::new)));
    }
    Seq<Field> beside =
        upsert.CONFLICT() == null ? Vector.empty() : offered.fields().map(UpsertBinder::qualified);
    Seq<Term> row =
        new Assignments(binder, scope, table)
            .applied(
                upsert.assignments(),
                stored.fields(),
                beside,
                upsert.CONFLICT() == null ? offered.fields() : Vector.empty());
    if (key.columns().exists(i -> !row.get(i).equals(stored.attributes().get(i)))) {
      throw Rejection.unsupported("an upsert that changes the key");
    }
    Condition wanted =
        binder.in(scope.nested(stored.fields().appendAll(beside))).where(upsert.where());
    OpenFrom rival = stored.where(clash);
    Seq<Term> result =
        offered
            .attributes()
            .zipWith(
                row,
                (given, updated) ->
                    new Term.Case(
                        Vector.of(new Term.Branch(inserts, given)),
                        new Term.Scalar(
                            rival.select(Quantifier.ALL, Vector.of(new Item(updated, "value"))))));
    return new Statement.Replace(
        table,
        offered
            .where(new Condition.Or(inserts, new Condition.Exists(all(rival.where(wanted)))))
            .select(Quantifier.ALL, result.zipWith(names, Item::new)));
  }

  private Constraint.Key key() {
    String words = Vector.ofAll(upsert.WORD()).map(ParseTree::getText).mkString(" ");
    boolean isMySql = binder.follows(Convention.JOINS_BEFORE_SET);
    if ((upsert.CONFLICT() == null) != isMySql
        || !words.matches(isMySql ? "(?i)duplicate" : "(?i)do( nothing)?")) {
      throw Rejection.uncertain("this clause after an INSERT");
    }
    Seq<Constraint.Key> keys = table.constraints(Constraint.Key.class);
    if (keys.size() != 1 || !table.constraints(Constraint.Unmodelled.class).isEmpty()) {
      throw Rejection.unsupported("an upsert into a table that has not just one plain key");
    }
    if (upsert.nameList() != null
        && !binder
            .columns(table, upsert.nameList())
            .toSet()
            .equals(keys.head().columns().toSet())) {
      throw Rejection.uncertain("no key of " + table.name() + " has these columns");
    }
    return keys.head();
  }

  private Term key(OpenFrom row, int column) {
    return table.columns().get(column).domain().collation().key(row.attributes().get(column));
  }

  /** The ways in which a row, as table 0, can be unfit for the table. */
  private Seq<Condition> faults() {
    return table
        .columns()
        .zip(table.binding().attributes(0))
        .reject(it -> it._1.isNullable())
        .map(it -> Typed.of(it._2).isNull())
        .appendAll(
            table.constraints(Constraint.Check.class).map(it -> new Condition.Not(it.condition())));
  }

  private static Query all(OpenFrom rows) {
    return new Query.SelectStar(Quantifier.ALL, rows.tables(), rows.closedCondition());
  }

  private static Field qualified(Field field) {
    return new Field(field.table(), field.name(), field.value(), Field.Visibility.QUALIFIED_ONLY);
  }
}
