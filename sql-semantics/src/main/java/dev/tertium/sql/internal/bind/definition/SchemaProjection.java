package dev.tertium.sql.internal.bind.definition;

import dev.tertium.sql.Diagnostic;
import dev.tertium.sql.internal.catalog.CatalogColumn;
import dev.tertium.sql.internal.catalog.CatalogConstraint;
import dev.tertium.sql.internal.catalog.CatalogConstraint.Kind;
import dev.tertium.sql.internal.catalog.CatalogTable;
import dev.tertium.sql.internal.catalog.CatalogTable.Setting;
import dev.tertium.sql.internal.dialect.DefinitionRule;
import dev.tertium.sql.schema.Constraint;
import dev.tertium.sql.schema.Schema;
import dev.tertium.sql.schema.TableDefinition;
import dev.tertium.sql.schema.Warning;
import io.vavr.Tuple2;
import io.vavr.collection.HashSet;
import io.vavr.collection.Map;
import io.vavr.collection.Seq;
import io.vavr.collection.Set;
import io.vavr.collection.Vector;
import io.vavr.control.Option;

/** The schema that a catalogue amounts to. A table is bound again only if it has changed. */
record SchemaProjection(WorkingCatalog db) {
  Schema schema() {
    Schema types = types();
    Seq<CatalogTable> all = db.tables.values().toVector().sortBy(CatalogTable::id);
    Map<String, Diagnostic> omitted =
        all.flatMap(table -> omission(table).map(cause -> new Tuple2<>(table.name(), cause)))
            .toLinkedMap(it -> it);
    Set<String> related =
        all.filter(it -> !it.parents().isEmpty() || it.has(Setting.PARTITION_KEY))
            .flatMap(it -> it.parents().append(it.name()))
            .toSet();
    Set<String> changed = all.filter(it -> it.bound().isEmpty()).map(CatalogTable::name).toSet();
    Seq<CatalogTable> stale =
        all.reject(it -> omitted.containsKey(it.name()))
            .filter(
                table ->
                    changed.contains(table.name())
                        || (db.rules.follows(DefinitionRule.OPTIONAL_FOREIGN_KEYS)
                            && !mismatches(table).isEmpty())
                        || (related.contains(table.name()) && related.exists(changed::contains))
                        || table
                            .constraints()
                            .flatMap(CatalogConstraint::target)
                            .exists(
                                it ->
                                    changed.contains(it.table())
                                        || !db.tables.containsKey(it.table())));
    stale.forEach(table -> db.put(table.withBound(Option.of(columns(table, related)))));
    for (CatalogTable table : stale) {
      TableDefinition bare = db.table(table.name()).bound().get();
      ConstraintBinder binder = new ConstraintBinder(db, types, bare);
      Seq<Constraint> constraints =
          Vector.range(0, bare.columns().size())
              .flatMap(i -> new ColumnBinder(db).typeCheck(bare, i))
              .appendAll(
                  constraints(table, related)
                      .flatMap(
                          it ->
                              binder.bind(
                                  it,
                                  parent ->
                                      db.exact(parent, db.tables)
                                          .filter(name -> !omitted.containsKey(name))
                                          .flatMap(name -> db.table(name).bound()))));
      db.put(
          table.withBound(
              Option.of(new TableDefinition(table.name(), bare.columns(), constraints))));
    }
    Schema schema =
        all.reject(it -> omitted.containsKey(it.name()))
            .map(it -> db.table(it.name()).bound().get())
            .foldLeft(types, Schema::with);
    schema =
        db.views.values().flatMap(view -> view.bound().toOption()).foldLeft(schema, Schema::with);
    Seq<Warning> omissions =
        omitted
            .merge(
                db.views
                    .filterValues(it -> it.bound().isLeft())
                    .mapValues(it -> it.bound().getLeft()))
            .map(
                it ->
                    new Warning(
                        it._1 + " is left out: " + it._2,
                        Option.of(new Warning.Omission(it._1, it._2))));
    Seq<Warning> doubts =
        all.flatMap(
            table ->
                table
                    .settings()
                    .get(Setting.UNCERTAIN)
                    .map(
                        place ->
                            Warning.of(
                                "the statement at "
                                    + place
                                    + " is not followed and may change the constraints of "
                                    + table.name()
                                    + ", so proofs do without them")));
    return db.caveats
        .appendAll(doubts)
        .appendAll(omissions)
        .foldLeft(schema, Schema::with)
        .withOrigin(db.snapshot());
  }

  /** The types that a cast can name: those whose name alone says which is meant. */
  private Schema types() {
    ColumnBinder columns = new ColumnBinder(db);
    return db.types
        .values()
        .groupBy(type -> TableDefinition.unqualified(type.name()))
        .filter(
            it ->
                it._2.size() == 1
                    && it._2.head().omission().isEmpty()
                    && !columns.isBuiltIn(new SqlText(db).quoted(it._1)))
        .map(
            it ->
                it._2
                    .head()
                    .bound()
                    .getOrElse(
                        () -> {
                          CatalogColumn value =
                              new CatalogColumn(
                                  0,
                                  ColumnBinder.VALUE,
                                  it._2.head().name(),
                                  Option.none(),
                                  Option.none(),
                                  HashSet.of(CatalogColumn.Flag.OWN_TYPE));
                          TableDefinition bare =
                              new TableDefinition(
                                  it._1, Vector.of(columns.bind(value)), Vector.empty());
                          return columns
                              .domainChecks(value)
                              .flatMap(
                                  check ->
                                      new ConstraintBinder(db, Schema.EMPTY, bare)
                                          .bind(check, any -> Option.none()))
                              .appendAll(columns.typeCheck(bare, 0))
                              .foldLeft(bare, TableDefinition::with);
                        }))
        .foldLeft(Schema.EMPTY, Schema::withType);
  }

  /**
   * A table shows the rows of those that inherit from it, so one that is left out takes its
   * relatives along.
   */
  private Option<Diagnostic> omission(CatalogTable table) {
    if (table.columns().isEmpty() && table.omission().isEmpty() && table.bound().isEmpty()) {
      return Option.of(Diagnostic.of(Diagnostic.Kind.UNSUPPORTED, "a table without columns"));
    }
    return table
        .omission()
        .orElse(
            () ->
                db.tables
                    .valuesIterator()
                    .find(
                        other ->
                            other.omission().isDefined()
                                && (!other.parents().isEmpty() || !table.parents().isEmpty())
                                && db.snapshot().overlap(HashSet.of(table.name(), other.name())))
                    .map(
                        other ->
                            Diagnostic.of(
                                Diagnostic.Kind.UNSUPPORTED,
                                "it shares rows with " + other.name() + ", which is left out")));
  }

  /** A column is NOT NULL only if it is so in all the tables whose rows this one shows. */
  private TableDefinition columns(CatalogTable table, Set<String> related) {
    Seq<CatalogTable> family = family(table, related);
    return new TableDefinition(
        table.name(),
        table
            .columns()
            // In a STRICT table, ANY is no type at all.
            .map(
                it ->
                    table.has(CatalogTable.Setting.STRICT) && it.type().equalsIgnoreCase("any")
                        ? it.withType("")
                        : it)
            .map(
                column ->
                    new ColumnBinder(db)
                        .bind(
                            family.forAll(it -> isSurelyNotNull(it, column.name()))
                                ? column
                                : column.without(CatalogColumn.Flag.NOT_NULL))),
        Vector.empty());
  }

  /**
   * AUTO_INCREMENT turns a NULL into a number, but a dump does not tell whether an UPDATE may store
   * one.
   */
  private boolean mayRefuseNull(CatalogColumn column) {
    return column.is(CatalogColumn.Flag.NOT_NULL)
        || (column.is(CatalogColumn.Flag.NUMBERED)
            && db.rules.follows(DefinitionRule.AUTO_INCREMENT));
  }

  private boolean isSurelyNotNull(CatalogTable table, String column) {
    return !table.has(Setting.UNCERTAIN)
        && db.findColumn(table, column).exists(it -> it.is(CatalogColumn.Flag.NOT_NULL));
  }

  /** All that the rows of a table obey. What some of them may break is marked as uncertain. */
  private Seq<CatalogConstraint> constraints(CatalogTable table, Set<String> related) {
    Seq<CatalogTable> family = family(table, related);
    Seq<CatalogConstraint> ofColumns =
        table
            .columns()
            .flatMap(
                column ->
                    new ColumnBinder(db)
                        .domainChecks(column)
                        .appendAll(
                            Option.when(
                                column.is(CatalogColumn.Flag.GENERATED),
                                () ->
                                    CatalogConstraint.check(
                                        TableDefinition.unqualified(table.name())
                                            + "_"
                                            + column.name()
                                            + "_generated",
                                        "GENERATED ALWAYS AS (" + column.value().get() + ")")))
                        .appendAll(
                            Option.when(
                                mayRefuseNull(column)
                                    && !family.forAll(it -> isSurelyNotNull(it, column.name())),
                                () -> notNull(column).with(CatalogConstraint.Flag.UNCERTAIN))));
    Seq<CatalogConstraint> declared = table.constraints().appendAll(mismatches(table));
    if (related.contains(table.name())) {
      declared =
          declared
              .filter(
                  it ->
                      !(it.isKey() && table.has(Setting.PARTITION_KEY))
                          || holdsThroughout(it, table))
              .map(
                  it -> holdsThroughout(it, table) ? it : it.with(CatalogConstraint.Flag.UNCERTAIN))
              .appendAll(
                  db.snapshot()
                      .inherited(table)
                      .reject(
                          it ->
                              it.hasIndex()
                                  && table
                                      .constraints()
                                      .exists(
                                          own -> own.isKey() && own.parts().equals(it.parts()))))
              .appendAll(new Partitions(db).checks(table))
              .appendAll(
                  family
                      .tail()
                      .filter(it -> it.has(Setting.PARTITION_BOUND))
                      .flatMap(it -> ofPartition(it, table)));
    }
    boolean isUncertain =
        family
            .appendAll(db.snapshot().lineage(table.name()))
            .exists(it -> it.has(Setting.UNCERTAIN));
    return ofColumns
        .appendAll(declared)
        .map(
            it ->
                isUncertain || hasDoubtfulParent(it)
                    ? it.with(CatalogConstraint.Flag.UNCERTAIN)
                    : it);
  }

  /**
   * Where foreign keys are checked, a table takes no row while a deferred one refers to it and
   * finds no key.
   */
  private Seq<CatalogConstraint> mismatches(CatalogTable parent) {
    return !db.rules.follows(DefinitionRule.OPTIONAL_FOREIGN_KEYS)
        ? Vector.empty()
        : db.tables
            .values()
            .flatMap(CatalogTable::constraints)
            .filter(
                it ->
                    it.is(CatalogConstraint.Flag.DEFERRABLE)
                        && it.target()
                            .exists(
                                target ->
                                    db.names.same(target.table(), parent.name())
                                        && ConstraintChanges.keyFor(parent, target.columns())
                                            .isEmpty()))
            .map(it -> CatalogConstraint.check(it.name(), "a foreign key finds no key here"));
  }

  /** A row that is put into a child shows in its parent too, which no counterexample allows for. */
  private boolean hasDoubtfulParent(CatalogConstraint constraint) {
    return constraint
        .target()
        .flatMap(it -> db.tables.get(it.table()))
        .exists(it -> it.has(Setting.UNCERTAIN) || !it.parents().isEmpty());
  }

  /** Whether a constraint holds of the rows that a table shows, and not just of its own. */
  private boolean holdsThroughout(CatalogConstraint constraint, CatalogTable table) {
    Seq<CatalogTable> children = db.snapshot().children(table.name());
    return children.isEmpty()
        || table.bequeaths(constraint)
        || (table.has(Setting.PARTITION_KEY)
            && constraint.isKey()
            && children.forAll(
                child ->
                    child
                        .constraints()
                        .exists(
                            it ->
                                it.isKey()
                                    && it.isPlain()
                                    && !it.is(CatalogConstraint.Flag.UNCERTAIN)
                                    && it.parts().equals(constraint.parts())
                                    && holdsThroughout(it, child))));
  }

  /** What a partition asks of the rows that its parent passes on, beyond what the parent does. */
  private Seq<CatalogConstraint> ofPartition(CatalogTable partition, CatalogTable whole) {
    String elsewhere = "NOT (" + new Partitions(db).bound(partition) + ") OR (";
    return partition
        .constraints()
        .reject(
            it ->
                it.hasIndex()
                    && whole
                        .constraints()
                        .exists(
                            own ->
                                own.isKey()
                                    && own.parts().equals(it.parts())
                                    && holdsThroughout(own, whole)))
        .appendAll(
            partition
                .columns()
                .filter(
                    it -> it.is(CatalogColumn.Flag.NOT_NULL) && !isSurelyNotNull(whole, it.name()))
                .map(this::notNull))
        .map(
            it ->
                (it.kind() == Kind.CHECK
                        ? it.withCondition(it.condition().map(own -> elsewhere + own + ")"))
                        : it)
                    .with(CatalogConstraint.Flag.UNCERTAIN));
  }

  private CatalogConstraint notNull(CatalogColumn column) {
    return CatalogConstraint.check(
        column.name() + "_not_null", new SqlText(db).quoted(column.name()) + " IS NOT NULL");
  }

  private Seq<CatalogTable> family(CatalogTable table, Set<String> related) {
    return related.contains(table.name())
        ? db.family(table.name()).map(db::table)
        : Vector.of(table);
  }
}
