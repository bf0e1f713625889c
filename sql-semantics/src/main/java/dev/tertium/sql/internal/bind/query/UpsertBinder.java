package dev.tertium.sql.internal.bind.query;

import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.Item;
import dev.tertium.sql.core.Node;
import dev.tertium.sql.core.Nodes;
import dev.tertium.sql.core.Quantifier;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.Table;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.analysis.Facts;
import dev.tertium.sql.internal.bind.expression.Binder;
import dev.tertium.sql.internal.bind.scope.Field;
import dev.tertium.sql.internal.bind.scope.NameScope;
import dev.tertium.sql.internal.bind.scope.OpenFrom;
import dev.tertium.sql.internal.dialect.Convention;
import dev.tertium.sql.internal.parse.Rejection;
import dev.tertium.sql.internal.parse.SqlParser.UpsertContext;
import dev.tertium.sql.schema.Collation;
import dev.tertium.sql.schema.Constraint;
import dev.tertium.sql.schema.Statement;
import dev.tertium.sql.schema.TableDefinition;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import org.antlr.v4.runtime.tree.ParseTree;

/** Binds ON CONFLICT and ON DUPLICATE KEY. */
record UpsertBinder(Binder binder, NameScope scope, UpsertContext upsert, TableDefinition table) {
  Statement.Change bind(String alias, Query rows) {
    Seq<Constraint.Key> keys = keys();
    Conflicts conflicts = new Conflicts(binder, table);
    if (upsert.assignments() == null) {
      return conflicts.doingNothing(rows, keys);
    }
    Constraint.Key key = keys.head();
    if (!conflicts.cannotClash(rows, key)) {
      throw Rejection.unsupported("an upsert of rows that may update each other");
    }
    // SQLite's "excluded" has the values as they were given, with no affinity and no collation.
    if (binder.follows(Convention.DYNAMIC_TYPING)
        && upsert.getText().matches("(?is).*excluded.*")
        && (upsert.getText().matches("(?is).*('|typeof).*")
            || table.columns().exists(it -> it.domain().collation() != Collation.BINARY))) {
      throw Rejection.unsupported("the row \"excluded\" beside a text or a collation");
    }
    OpenFrom offered = conflicts.offered(rows);
    OpenFrom stored = binder.from(table, alias);
    Condition clash = conflicts.clash(key, stored, offered);
    Condition inserts = conflicts.isInserted(offered, keys);
    Seq<String> names = table.binding().names();
    Seq<Field> beside =
        Vector.of(upsert.CONFLICT() == null ? Field.OFFERED : "excluded")
            .appendAll(Option.of(upsert.name()).map(binder.names::of))
            .flatMap(
                row ->
                    offered
                        .fields()
                        .map(
                            it ->
                                new Field(
                                    Option.of(row),
                                    it.name(),
                                    it.value(),
                                    Field.Visibility.QUALIFIED_ONLY)));
    Seq<Term> row =
        new Assignments(binder, scope, table)
            .applied(upsert.assignments(), stored.fields(), beside);

    if (key.columns().exists(i -> !row.get(i).equals(stored.attributes().get(i)))) {
      throw Rejection.unsupported("an upsert that changes the key");
    }
    Condition wanted =
        binder.in(scope.nested(stored.fields().appendAll(beside))).where(upsert.where());
    if (binder.follows(Convention.UPSERT_SEES_OWN_WRITES)
        && !Facts.of(binder.schema).atMostOneRow(rows)
        && Vector.<Node>ofAll(row)
            .append(wanted)
            .flatMap(it -> Nodes.of(Table.Stored.class, it))
            .exists(it -> it.name().equals(table.name()))) {
      throw Rejection.unsupported("a subquery in an upsert that reads the table while it changes");
    }
    OpenFrom rival = stored.where(clash);
    Seq<Term> result =
        offered
            .attributes()
            .zipWith(
                row,
                (given, updated) ->
                    key.columns().contains(offered.attributes().indexOf(given))
                            && table
                                    .columns()
                                    .get(offered.attributes().indexOf(given))
                                    .domain()
                                    .collation()
                                == Collation.BINARY
                        ? given
                        : new Term.Case(
                            Vector.of(new Term.Branch(inserts, given)),
                            new Term.Scalar(
                                rival.select(
                                    Quantifier.ALL, Vector.of(new Item(updated, "value"))))));
    return new Statement.Replace(
        table,
        offered
            .where(new Condition.Or(inserts, Conflicts.exists(rival.where(wanted))))
            .select(Quantifier.ALL, result.zipWith(names, Item::new)));
  }

  /** The keys whose clash the clause is about. */
  private Seq<Constraint.Key> keys() {
    String words = Vector.ofAll(upsert.WORD()).map(ParseTree::getText).mkString(" ");
    boolean onAnyKey = binder.follows(Convention.ON_DUPLICATE_KEY);
    if ((upsert.CONFLICT() == null) != onAnyKey
        || !words.matches(onAnyKey ? "(?i)duplicate" : "(?i)do( nothing)?")) {
      throw Rejection.uncertain("this clause after an INSERT");
    }
    Seq<Constraint.Key> all = new Conflicts(binder, table).keys();
    if (all.size() > 1 && upsert.assignments() != null) {
      throw Rejection.unsupported("an upsert that updates a table with several keys");
    }
    Seq<Constraint.Key> named =
        all.filter(
            key ->
                upsert.nameList() == null
                    || binder
                        .columns(table, upsert.nameList())
                        .toSet()
                        .equals(key.columns().toSet()));
    if (named.isEmpty()) {
      throw Rejection.uncertain("no key of " + table.name() + " has these columns");
    }
    return named;
  }
}
