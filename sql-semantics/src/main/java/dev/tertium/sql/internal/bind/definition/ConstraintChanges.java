package dev.tertium.sql.internal.bind.definition;

import dev.tertium.sql.internal.bind.scope.Names;
import dev.tertium.sql.internal.catalog.Catalog;
import dev.tertium.sql.internal.catalog.CatalogColumn;
import dev.tertium.sql.internal.catalog.CatalogConstraint;
import dev.tertium.sql.internal.catalog.CatalogConstraint.Kind;
import dev.tertium.sql.internal.catalog.CatalogConstraint.Part;
import dev.tertium.sql.internal.catalog.CatalogTable;
import dev.tertium.sql.internal.catalog.CatalogTable.Setting;
import dev.tertium.sql.internal.dialect.Comparisons;
import dev.tertium.sql.internal.dialect.DefinitionRule;
import dev.tertium.sql.internal.parse.Rejection;
import dev.tertium.sql.schema.TableDefinition;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.function.Function;
import java.util.function.Predicate;

/** Adds, finds and drops the constraints and indexes of tables, under the engine's own names. */
record ConstraintChanges(WorkingCatalog db) {
  /** Adds what one statement declares. */
  void add(String name, Seq<CatalogConstraint> declared) {
    CatalogTable table = db.table(name);
    boolean keepsForeignKeys = db.keepsForeignKeys(name);
    Seq<CatalogConstraint> added =
        declared.filter(it -> keepsForeignKeys || it.kind() != Kind.FOREIGN_KEY);
    if (db.rules.follows(DefinitionRule.INDEXES_BELONG_TO_TABLES)) {
      Seq<CatalogConstraint> all = table.constraints().appendAll(added);
      Seq<Integer> needed = Vector.range(0, all.size()).reject(i -> isServed(all, i));
      int old = table.constraints().size();
      db.put(table.withConstraints(needed.filter(i -> i < old).map(all::get)));
      added = needed.filter(i -> i >= old).map(all::get);
    } else {
      added =
          added.sortBy(
              it -> it.hasIndex() && it.kind() != Kind.PRIMARY_KEY ? Kind.UNIQUE : it.kind());
    }
    added.forEach(constraint -> add(name, constraint));
  }

  /** Some keys, less those that repeat an earlier one, to which they may lend their names. */
  static Seq<CatalogConstraint> merged(Seq<CatalogConstraint> declared) {
    Function<CatalogConstraint, Object> essence =
        it -> Vector.of(it.parts(), it.flags().remove(CatalogConstraint.Flag.ON_COLUMN));
    Seq<CatalogConstraint> keys =
        declared.filter(CatalogConstraint::isKey).sortBy(CatalogConstraint::kind);
    return keys.distinctBy(
            it -> it.kind() == Kind.PRIMARY_KEY && !it.equals(keys.head()) ? it : essence.apply(it))
        .map(
            key ->
                key.withName(
                    keys.filter(it -> essence.apply(it).equals(essence.apply(key)))
                        .map(CatalogConstraint::name)
                        .find(it -> !it.isEmpty())
                        .getOrElse("")))
        .appendAll(declared.reject(CatalogConstraint::isKey));
  }

  /** The constraint of a table that has a name, among some. */
  Option<CatalogConstraint> find(String table, String name, Predicate<CatalogConstraint> among) {
    String stored = stored(name);
    return db.table(table)
        .constraints()
        .filter(among)
        .sortBy(CatalogConstraint::hasIndex)
        .find(it -> db.names.same(it.name(), stored));
  }

  /** The table that has an index, where an index's name is that of a whole schema. */
  Option<String> owner(Seq<String> index) {
    return db.snapshot().candidates(index).flatMap(this::owner).headOption();
  }

  Option<String> owner(String index) {
    String name = stored(TableDefinition.unqualified(index));
    return db.tables
        .keysIterator()
        .filter(table -> db.names.same(Catalog.schemaOf(table), Catalog.schemaOf(index)))
        .find(
            table ->
                db.table(table)
                    .constraints()
                    .find(it -> isNamedIndex(it) && db.names.same(it.name(), name))
                    .isDefined());
  }

  /** SQLite's names for the indexes of its keys are beyond the reach of statements. */
  boolean isNamedIndex(CatalogConstraint constraint) {
    return constraint.hasIndex()
        && (constraint.is(CatalogConstraint.Flag.STANDALONE)
            || !db.rules.follows(DefinitionRule.ROW_IDS));
  }

  Rejection missing(String table, String name) {
    return Names.unknown(
        "no constraint or index \"" + name + "\" in " + table,
        name,
        db.table(table).constraints().map(CatalogConstraint::name));
  }

  void replace(String table, CatalogConstraint old, CatalogConstraint replacement) {
    db.update(table, it -> it.withConstraints(it.constraints().replace(old, replacement)));
  }

  /**
   * Drops a constraint, and the foreign keys that depend on it: those for which it is the oldest
   * key.
   */
  void drop(String name, CatalogConstraint constraint) {
    CatalogTable table = db.table(name);
    if (constraint.isKey() && db.rules.follows(DefinitionRule.FOREIGN_KEYS_DEPEND_ON_KEYS)) {
      db.updateConstraints(
          it ->
              it.refersTo(name) && keyFor(table, it.target().get().columns()).contains(constraint),
          it -> Option.none());
    }
    db.update(name, it -> it.withConstraints(it.constraints().remove(constraint)));
    // The engine may have tied a like constraint of a partition to it, which then goes too.
    for (String partition :
        db.family(name).tail().filter(any -> table.has(Setting.PARTITION_KEY))) {
      db.table(partition)
          .constraints()
          .filter(
              it ->
                  it.kind() == Kind.CHECK
                      ? it.name().equals(constraint.name())
                      : it.hasIndex() == constraint.hasIndex()
                          && it.parts().equals(constraint.parts()))
          .forEach(it -> replace(partition, it, it.with(CatalogConstraint.Flag.UNCERTAIN)));
    }
  }

  /** The key by which a foreign key finds the rows of its parent. */
  static Option<CatalogConstraint> keyFor(CatalogTable parent, Seq<String> columns) {
    return columns.isEmpty()
        ? parent.primaryKey()
        : parent
            .constraints()
            .find(
                it ->
                    it.isKey()
                        && it.isPlain()
                        && !it.is(CatalogConstraint.Flag.DEFERRABLE)
                        && it.columns().toSet().equals(columns.toSet()));
  }

  /** Makes the columns of a table's primary key NOT NULL, as far as the engine does. */
  void requirePrimaryKey(String name) {
    CatalogTable table = db.table(name);
    for (CatalogConstraint key : table.primaryKey()) {
      Seq<CatalogColumn> columns = key.columns().map(column -> db.column(table, column));
      boolean hasRowIds =
          db.rules.follows(DefinitionRule.ROW_IDS) && !table.has(Setting.WITHOUT_ROWID);
      boolean isRowId =
          hasRowIds
              && columns.size() == 1
              && columns.head().type().matches("(?i)[\"'`\\[]?integer[\"'`\\]]?")
              && !key.is(CatalogConstraint.Flag.DESCENDING);
      if (!hasRowIds || isRowId || table.has(Setting.STRICT)) {
        columns.forEach(
            column ->
                new ColumnChanges(db)
                    .update(
                        key.is(CatalogConstraint.Flag.NO_INHERIT)
                            ? Vector.of(name)
                            : db.family(name),
                        column.name(),
                        it ->
                            isRowId
                                ? it.with(CatalogColumn.Flag.NOT_NULL)
                                    .with(CatalogColumn.Flag.NUMBERED)
                                : it.with(CatalogColumn.Flag.NOT_NULL)));
      }
    }
  }

  private void add(String name, CatalogConstraint declared) {
    CatalogTable table = db.table(name);
    if (declared.kind() == Kind.PRIMARY_KEY && table.primaryKey().isDefined()) {
      throw Rejection.invalid(name + " has a primary key already");
    }
    if (db.rules.follows(DefinitionRule.FOREIGN_KEYS_DEPEND_ON_KEYS)
        && find(
                name,
                declared.name(),
                it ->
                    !it.is(CatalogConstraint.Flag.STANDALONE)
                        && !declared.is(CatalogConstraint.Flag.STANDALONE))
            .isDefined()) {
      throw Rejection.invalid("the constraint \"" + declared.name() + "\" exists already");
    }
    CatalogConstraint constraint =
        declared.withParts(
            declared
                .parts()
                .filter(
                    any ->
                        declared.kind() != Kind.CHECK
                            || db.rules.follows(DefinitionRule.CHECKS_BELONG_TO_COLUMNS))
                .map(
                    part ->
                        part.expression().isDefined()
                            ? part
                            : new Part(
                                db.column(table, part.name()).name(),
                                Option.none(),
                                part.isPayload())));
    constraint.target().forEach(target -> validate(constraint, target));
    Seq<String> columns =
        constraint.kind() == Kind.CHECK
            ? new SqlText(db).columns(table, constraint.condition().get())
            : constraint.parts().map(Part::name);
    db.put(
        table.with(
            constraint.withName(
                constraint.name().isEmpty()
                    ? db.rules.name(
                        table, constraint, columns, it -> isTaken(table, constraint, it))
                    : db.rules.givenName(constraint))));
    if (constraint.kind() == Kind.PRIMARY_KEY) {
      requirePrimaryKey(name);
    }
  }

  private void validate(CatalogConstraint key, CatalogConstraint.Target target) {
    for (CatalogTable parent :
        db.tables
            .get(target.table())
            .filter(
                it ->
                    it.omission().isEmpty()
                        && !it.has(CatalogTable.Setting.UNCERTAIN)
                        && !db.rules.follows(DefinitionRule.DANGLING_FOREIGN_KEYS))) {
      Seq<String> columns =
          target
              .columns()
              .orElse(
                  () ->
                      parent
                          .primaryKey()
                          .orElse(
                              () ->
                                  db.snapshot()
                                      .inherited(parent)
                                      .find(it -> it.kind() == Kind.PRIMARY_KEY))
                          .getOrElseThrow(
                              () ->
                                  Rejection.invalid(
                                      parent.name() + " has no primary key to refer to"))
                          .columns());
      columns.forEach(column -> db.column(parent, column));
      Comparisons.requireSameLength(key.columns().size(), columns.size());
    }
  }

  /**
   * Indexes share their names with tables, and constraints with each other, unless each table has
   * its own.
   */
  private boolean isTaken(CatalogTable table, CatalogConstraint added, String name) {
    if (db.rules.follows(DefinitionRule.INDEXES_BELONG_TO_TABLES)) {
      return find(
              table.name(),
              name,
              it ->
                  it.hasIndex() == added.hasIndex() && (it.hasIndex() || it.kind() == added.kind()))
          .isDefined();
    }
    if (added.hasIndex()) {
      db.requireNoSequence(name);
    }
    String qualified = Catalog.beside(table.name(), name);
    Predicate<CatalogConstraint> isRival =
        it ->
            db.names.same(it.name(), name)
                && ((added.hasIndex() && it.hasIndex())
                    || (!added.is(CatalogConstraint.Flag.STANDALONE)
                        && !it.is(CatalogConstraint.Flag.STANDALONE)));
    return (added.hasIndex() && db.relation(qualified).isDefined())
        || db.tables
            .valuesIterator()
            .concat(db.types.valuesIterator())
            .exists(
                other ->
                    other.constraints().exists(isRival)
                        && Catalog.beside(other.name(), name).equals(qualified));
  }

  /**
   * Whether an index that was made for a foreign key is not needed, since another begins with its
   * columns.
   */
  private boolean isServed(Seq<CatalogConstraint> all, int place) {
    CatalogConstraint index = all.get(place);
    return index.is(CatalogConstraint.Flag.IMPLICIT)
        && Vector.range(0, all.size())
            .exists(
                i -> {
                  CatalogConstraint other = all.get(i);
                  return other.hasIndex()
                      && other.parts().size() >= index.parts().size()
                      && other
                          .parts()
                          .take(index.parts().size())
                          .corresponds(
                              index.parts(),
                              (a, b) ->
                                  a.expression().isEmpty() && db.names.same(a.name(), b.name()))
                      && (!other.is(CatalogConstraint.Flag.IMPLICIT)
                          || other.parts().size() > index.parts().size()
                          || i > place);
                });
  }

  private String stored(String name) {
    return db.rules.givenName(CatalogConstraint.check(name, ""));
  }
}
