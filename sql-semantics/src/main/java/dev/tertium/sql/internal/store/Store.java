package dev.tertium.sql.internal.store;

import dev.tertium.relation.Tuple;
import dev.tertium.sql.Budget;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.catalog.Catalog;
import dev.tertium.sql.internal.catalog.CatalogTable;
import dev.tertium.sql.internal.plan.Plan;
import dev.tertium.sql.internal.plan.runtime.Run;
import dev.tertium.sql.logic.Logic;
import dev.tertium.sql.schema.Constraint;
import dev.tertium.sql.schema.Database;
import dev.tertium.sql.schema.Schema;
import dev.tertium.sql.schema.TableDefinition;
import dev.tertium.sql.value.Value;
import io.vavr.Lazy;
import io.vavr.Tuple2;
import io.vavr.collection.HashMap;
import io.vavr.collection.LinkedHashMap;
import io.vavr.collection.Map;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Either;
import io.vavr.control.Option;
import java.util.function.Function;
import org.eclipse.collections.api.factory.Lists;
import org.eclipse.collections.api.list.ImmutableList;
import org.eclipse.collections.api.list.ListIterable;

/** A database as a persistent value, whose every change is checked against the constraints. */
public final class Store {
  private final Schema schema;
  private final Map<String, Lazy<TableRules>> rules;
  private final Map<String, Contents> contents;

  private Store(
      Schema schema, Map<String, Lazy<TableRules>> rules, Map<String, Contents> contents) {
    this.schema = schema;
    this.rules = rules;
    this.contents = contents;
  }

  /** The rows of a database, taken as they are. */
  public static Store of(Database database) {
    Schema schema = database.schema();
    return new Store(
        schema,
        rulesOf(schema),
        schema.tables().toMap(TableDefinition::name, t -> Contents.of(database.rows(t.name()))));
  }

  private static Map<String, Lazy<TableRules>> rulesOf(Schema schema) {
    return schema
        .tables()
        .toMap(TableDefinition::name, t -> Lazy.of(() -> new TableRules(t, schema)));
  }

  public Schema schema() {
    return schema;
  }

  public ImmutableList<Tuple> rows(String table) {
    return contents(table).rows();
  }

  public int size(String table) {
    return contents(table).size();
  }

  public Database database() {
    return contents.foldLeft(
        Database.empty(schema), (database, table) -> database.with(table._1, table._2.rows()));
  }

  /** Adds rows. Only they need checking, since no constraint is broken by another row's coming. */
  public Either<Breach, Store> insert(String table, ListIterable<Tuple> rows) {
    TableRules own = rules.get(table).get().get();
    Breach breach = own.ofRows(rows);
    if (breach != null) {
      return Either.left(breach);
    }
    Contents grown = contents(table);
    for (TableRules.Unique key : own.keys()) {
      grown = grown.indexedBy(key.columns());
    }
    for (Tuple row : rows) {
      for (TableRules.Unique key : own.keys()) {
        Tuple values = key.columns().of(row);
        if (values != null && grown.has(key.columns(), values)) {
          return Either.left(own.duplicate(key, row));
        }
      }
      grown = grown.plus(row);
    }
    Store filled = with(table, grown);
    // A constraint that can only be tested may be about several rows, so all are tested again.
    breach =
        own.table().constraints(Constraint.Unmodelled.class).isEmpty()
            ? null
            : own.ofRows(filled.rows(table));
    Either<Breach, Store> result = breach == null ? Either.right(filled) : Either.left(breach);
    for (TableRules.Reference reference : own.references()) {
      result = result.flatMap(store -> store.findParents(own, reference, rows));
    }
    return result;
  }

  /** Gives a table other rows. Those that refer to it must still find their parents. */
  public Either<Breach, Store> replace(String table, ListIterable<Tuple> rows) {
    Store after = with(table, Contents.of(Lists.immutable.withAll(rows)));
    Breach breach = rules.get(table).get().get().ofTable(rows);
    for (Tuple2<String, Lazy<TableRules>> child : rules) {
      if (breach == null) {
        breach =
            child
                ._2
                .get()
                .ofReferences(
                    after::rows, parent -> parent.equals(table) || child._1.equals(table));
      }
    }
    return breach == null ? Either.right(after) : Either.left(breach);
  }

  /** The same rows under another schema. Those of a table that has changed are checked again. */
  public Either<Breach, Store> define(Schema next) {
    Map<String, Contents> kept = HashMap.empty();
    Map<String, ListIterable<Tuple>> altered = LinkedHashMap.empty();
    for (TableDefinition before : schema.tables().filter(it -> size(it.name()) > 0)) {
      for (TableDefinition after : successor(before, next)) {
        ImmutableList<Tuple> rows = rows(before.name());
        if (before.equals(after)) {
          kept = kept.put(after.name(), contents(before.name()));
        } else {
          altered = altered.put(after.name(), rows.collect(reshaping(before, after, next)));
          kept =
              kept.put(
                  after.name(),
                  Contents.of(Lists.immutable.withAll(altered.get(after.name()).get())));
        }
      }
    }
    return altered.foldLeft(
        Either.right(new Store(next, rulesOf(next), kept)),
        (result, table) -> result.flatMap(s -> s.replace(table._1, table._2)));
  }

  /** What a table has become: it is known by its id if statements made it, and else by its name. */
  private Option<TableDefinition> successor(TableDefinition table, Schema next) {
    return entry(schema, table)
        .filter(any -> next.origin().isDefined())
        .fold(
            () -> next.table(table.name()),
            old ->
                Catalog.of(next)
                    .tables()
                    .values()
                    .find(it -> it.id() == old.id())
                    .flatMap(it -> next.table(it.name())));
  }

  private static Option<CatalogTable> entry(Schema schema, TableDefinition table) {
    return Catalog.of(schema).tables().get(table.name()).filter(it -> it.bound().contains(table));
  }

  /** A column that was there keeps its values, and a new one has its default. */
  private org.eclipse.collections.api.block.function.Function<Tuple, Tuple> reshaping(
      TableDefinition before, TableDefinition after, Schema next) {
    Option<Seq<Integer>> byId =
        entry(schema, before)
            .flatMap(
                old ->
                    entry(next, after)
                        .map(
                            now ->
                                now.columns()
                                    .map(
                                        column ->
                                            old.columns()
                                                .indexWhere(it -> it.id() == column.id()))));
    boolean sameShape = before.columns().size() == after.columns().size();
    Seq<Function<Tuple, Value>> columns =
        after
            .columns()
            .zipWithIndex(
                (column, place) -> {
                  int namesake = before.columns().indexWhere(c -> c.name().equals(column.name()));
                  int old =
                      byId.fold(
                          () -> namesake < 0 && sameShape ? place : namesake, it -> it.get(place));
                  if (old >= 0) {
                    return row -> Value.at(row, old);
                  }
                  Value byDefault = valueOf(column.byDefault());
                  return row -> byDefault;
                });
    return row -> Tuple.ofAll(columns.map(column -> column.apply(row)));
  }

  private static Value valueOf(Term closed) {
    Query query = new Query.Values(Vector.of("default"), Vector.of(Vector.of(closed)));
    Run run =
        Plan.of(query, Logic.THREE_VALUED).start(any -> Contents.EMPTY.rows(), Budget.DEFAULT);
    return Value.at(run.rows().get(0), 0);
  }

  private Either<Breach, Store> findParents(
      TableRules child, TableRules.Reference reference, ListIterable<Tuple> rows) {
    String name = reference.constraint().parent();
    Contents parent = contents(name).indexedBy(reference.parent());
    for (Tuple row : rows) {
      Tuple values = reference.child().of(row);
      if (values != null && !parent.has(reference.parent(), values)) {
        return Either.left(child.orphan(reference, row));
      }
    }
    return Either.right(rules.containsKey(name) ? with(name, parent) : this);
  }

  private Contents contents(String table) {
    return contents.getOrElse(table, Contents.EMPTY);
  }

  private Store with(String table, Contents rows) {
    return new Store(schema, rules, contents.put(table, rows));
  }
}
