package dev.tertium.sql.internal.bind.definition;

import dev.tertium.sql.internal.catalog.Catalog;
import dev.tertium.sql.internal.catalog.CatalogColumn;
import dev.tertium.sql.internal.catalog.CatalogConstraint;
import dev.tertium.sql.internal.catalog.CatalogConstraint.Kind;
import dev.tertium.sql.internal.catalog.CatalogConstraint.Target;
import dev.tertium.sql.internal.catalog.CatalogTable;
import dev.tertium.sql.internal.catalog.CatalogTable.Setting;
import dev.tertium.sql.internal.catalog.CatalogView;
import dev.tertium.sql.internal.dialect.DefinitionRule;
import dev.tertium.sql.internal.parse.Rejection;
import dev.tertium.sql.internal.parse.TokenReader;
import dev.tertium.sql.schema.View;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.Locale;
import java.util.function.Predicate;

/** Creates, renames and drops tables, and ties them to their parents. */
record TableStatements(WorkingCatalog db) {
  /** What follows CREATE TABLE. A temporary table may hide another. */
  void create(TokenReader in, TokenReader modifiers) {
    boolean isTolerant = in.accept("IF NOT EXISTS");
    TokenReader place = in.copy();
    String name = db.newName(db.path(in));
    for (String existing : db.relation(name)) {
      if (modifiers.has("TEMP|TEMPORARY")) {
        db.omit(existing, "a temporary table that hides another");
        return;
      }
      if (isTolerant) {
        return;
      }
      if (!modifiers.has("OR REPLACE") && !db.isLeftOut(existing)) {
        throw place.place(Rejection.invalid("\"" + name + "\" exists already"));
      }
      drop(existing);
    }
    CatalogTable table = CatalogTable.named(db.freshId(), name);
    db.put(
        table.withSettings(
            table
                .settings()
                .merge(
                    db.settings
                        .get(TableOptions.DEFAULT_ENGINE)
                        .toMap(any -> Setting.ENGINE, it -> it))
                .merge(
                    db.settings
                        .get(TableOptions.collationSetting(Catalog.schemaOf(name)))
                        .toMap(any -> Setting.COLLATION, it -> it))));
    db.following(
        name,
        () -> {
          if (modifiers.has("FOREIGN|VIRTUAL|MATERIALIZED")
              || in.has("AS|SELECT")
              || in.at("OF|( SELECT")) {
            throw Rejection.unsupported("this kind of table");
          }
          define(in, name);
        });
  }

  void rename(String name, String other) {
    if (db.relation(other).exists(it -> !it.equals(name) && !db.isLeftOut(it))) {
      throw Rejection.invalid("\"" + other + "\" exists already");
    }
    db.relation(other).filter(it -> !it.equals(name)).forEach(this::drop);
    for (CatalogView view : db.views.get(name)) {
      db.views =
          db.views
              .remove(name)
              .put(
                  other,
                  view.withName(other)
                      .withBound(
                          view.bound().map(it -> new View(other, it.columns(), it.query()))));
      return;
    }
    CatalogTable table = db.table(name);
    db.tables = db.tables.remove(name);
    db.put(
        table
            .withName(other)
            .withConstraints(
                table
                    .constraints()
                    .map(it -> it.withName(db.rules.nameAfterRenaming(it, name, other)))));
    db.snapshot()
        .children(name)
        .forEach(child -> db.put(child.withParents(child.parents().replace(name, other))));
    db.updateConstraints(
        it -> it.target().exists(target -> db.names.same(target.table(), name)),
        it ->
            Option.of(
                it.withTarget(it.target().map(target -> new Target(other, target.columns())))));
  }

  /** One of the names in DROP TABLE or DROP VIEW. */
  void drop(TokenReader in, boolean isView, boolean isTolerant) {
    TokenReader place = in.copy();
    Seq<String> path = db.path(in);
    in.finish();
    Option<String> found =
        (isTolerant ? db.relation(path) : db.likelyRelation(path))
            .filter(it -> db.views.containsKey(it) == isView || db.isLeftOut(it));
    if (found.isEmpty() && !isTolerant && !db.isIncomplete()) {
      throw place.place(db.noTable(db.newName(path)));
    }
    found.forEach(this::drop);
  }

  /** Leaves out the tables and views whose SQL has some text in it. */
  void omitUsers(String text, String cause) {
    Predicate<String> has =
        sql -> sql.toLowerCase(Locale.ROOT).contains(text.toLowerCase(Locale.ROOT));
    SqlText sql = new SqlText(db);
    db.tables
        .values()
        .filter(
            table ->
                table
                    .constraints()
                    .map(sql::of)
                    .appendAll(
                        table
                            .columns()
                            .flatMap(it -> it.value().toVector().appendAll(it.collation())))
                    .appendAll(table.settings().get(Setting.PARTITION_BOUND))
                    .exists(has))
        .map(CatalogTable::name)
        .appendAll(
            db.views
                .values()
                .filter(view -> view.words().exists(word -> has.test("'" + word + "'")))
                .map(CatalogView::name))
        .forEach(name -> db.omit(name, cause));
  }

  void drop(String name) {
    db.views = db.views.remove(name);
    // A foreign key to a partitioned table depends on each partition.
    for (CatalogTable part :
        db.snapshot().lineage(name).takeWhile(it -> it.has(Setting.PARTITION_BOUND))) {
      db.updateConstraints(it -> it.refersTo(part.parents().head()), it -> Option.none());
    }
    for (String member : db.family(name)) {
      if (!db.rules.follows(DefinitionRule.DANGLING_FOREIGN_KEYS)) {
        db.updateConstraints(it -> it.refersTo(member), it -> Option.none());
      }
      db.tables = db.tables.remove(member);
    }
  }

  /** Makes a table a child of another. It gains the columns that it lacks. */
  void inherit(String child, String parent) {
    db.requireNoRows("a table that inherits from another");
    if (db.family(child).contains(parent)) {
      throw Rejection.unsupported("a table that inherits from itself");
    }
    db.update(child, it -> it.withParents(it.parents().append(parent)));
    for (CatalogColumn column : db.table(parent).columns()) {
      db.update(
          child,
          table ->
              table.with(
                  db.findColumn(table, column.name())
                      .map(
                          own ->
                              own.is(CatalogColumn.Flag.INHERITED)
                                  ? own.withValue(own.value().orElse(column.value()))
                                  : own)
                      .map(
                          own ->
                              column.is(CatalogColumn.Flag.NOT_NULL)
                                  ? own.with(CatalogColumn.Flag.NOT_NULL)
                                  : own)
                      .getOrElse(
                          () -> column.withId(db.freshId()).with(CatalogColumn.Flag.INHERITED))));
    }
  }

  /** Makes a table a partition, with the bounds that come next. */
  void attach(TokenReader in, String partition, String parent) {
    inherit(partition, parent);
    String bound = in.until("PARTITION BY|USING|WITH ( FILLFACTOR|TABLESPACE").text();
    db.update(
        partition,
        it ->
            it.with(Setting.PARTITION_BOUND, bound)
                .withColumns(
                    it.columns().map(column -> column.with(CatalogColumn.Flag.INHERITED))));
    // An index that spared the earlier partitions reaches this one, for as long as it lasts.
    adopt(
        partition,
        db.table(parent)
            .constraints()
            .filter(it -> it.hasIndex() && it.is(CatalogConstraint.Flag.NO_INHERIT))
            .map(
                it ->
                    it.without(CatalogConstraint.Flag.NO_INHERIT)
                        .with(CatalogConstraint.Flag.UNCERTAIN)));
  }

  /** Parts a table from a parent. What it inherited becomes its own. */
  void disinherit(String child, String parent) {
    Seq<CatalogConstraint> before = db.snapshot().inherited(db.table(child));
    db.update(
        child,
        table ->
            table.withParents(table.parents().remove(parent)).without(Setting.PARTITION_BOUND));
    db.update(
        child,
        table ->
            table.withColumns(
                table
                    .columns()
                    .map(
                        column ->
                            table
                                    .parents()
                                    .exists(
                                        it ->
                                            db.findColumn(db.table(it), column.name()).isDefined())
                                ? column
                                : column.without(CatalogColumn.Flag.INHERITED))));
    adopt(child, before.removeAll(db.snapshot().inherited(db.table(child))));
  }

  /** Gives a table constraints of another that it lacks. Indexes get new names. */
  void adopt(String name, Seq<CatalogConstraint> constraints) {
    new ConstraintChanges(db)
        .add(
            name,
            constraints
                .reject(
                    it ->
                        db.table(name)
                            .constraints()
                            .exists(
                                own ->
                                    own.kind() == it.kind()
                                        && (it.hasIndex()
                                            ? own.parts().equals(it.parts())
                                            : own.name().equals(it.name()))))
                .map(it -> it.hasIndex() ? it.withName("") : it));
  }

  private void define(TokenReader in, String name) {
    if (in.at("LIKE")) {
      copy(in, name);
      in.finish();
      return;
    }
    Option<String> whole = Option.when(in.accept("PARTITION OF"), () -> model(in, name));
    TokenReader elements =
        whole.isDefined()
            ? in.optionalGroup().getOrElse(() -> in.until("FOR|DEFAULT"))
            : in.group();
    whole.forEach(parent -> attach(in, name, parent));
    if (in.accept("INHERITS")) {
      in.group().items().forEach(parent -> inherit(name, model(parent, name)));
    }
    db.update(name, table -> new TableOptions(db).read(in, table));
    if (db.table(name).parents().exists(it -> db.table(it).omission().isDefined())) {
      throw Rejection.unsupported("its parent is left out");
    }

    ConstraintSyntax constraints = new ConstraintSyntax(db, name);
    elements.items().forEach(element -> element(element, name, constraints));

    new ConstraintChanges(db)
        .add(
            name,
            db.rules.follows(DefinitionRule.EQUAL_KEYS_MERGE)
                ? ConstraintChanges.merged(constraints.declared())
                : constraints.declared());
    ConstraintBinder.validate(db, name, constraints.expressions());
  }

  /** The table whose name comes next, which the one that is being made does not yet hide. */
  private String model(TokenReader in, String made) {
    CatalogTable table = db.table(made);
    db.tables = db.tables.remove(made);
    String model = db.existing(in);
    db.put(table);
    return model;
  }

  private void element(TokenReader in, String name, ConstraintSyntax constraints) {
    if (constraints.isAtConstraint(in)) {
      constraints.ofTable(in);
    } else if (in.at("LIKE")) {
      copy(in, name);
    } else if (in.at("PERIOD FOR")) {
      in.finish("a table with periods");
    } else {
      column(in, db.table(name), constraints);
    }
    in.finish();
  }

  private void column(TokenReader in, CatalogTable table, ConstraintSyntax constraints) {
    TokenReader place = in.copy();
    String name = db.name(in);
    Option<CatalogColumn> inherited = db.findColumn(table, name);
    if (inherited.exists(it -> !it.is(CatalogColumn.Flag.INHERITED))) {
      throw place.place(Rejection.invalid("two columns have this name"));
    }
    if (table.has(Setting.PARTITION_BOUND)) {
      in.accept("WITH OPTIONS");
      db.put(table.with(new ColumnSyntax(db, constraints, db.column(table, name)).options(in)));
    } else {
      CatalogColumn start =
          inherited
              .map(it -> it.without(CatalogColumn.Flag.INHERITED, CatalogColumn.Flag.OWN_TYPE))
              .getOrElse(() -> ColumnSyntax.bare(db.freshId(), name));
      db.put(
          table.with(
              new ColumnSyntax(db, constraints, start)
                  .declaration(in, table.settings().get(Setting.COLLATION))));
    }
  }

  /**
   * LIKE copies all but foreign keys in MySQL, and in PostgreSQL the columns and what it is told
   * to.
   */
  private void copy(TokenReader in, String name) {
    in.expect("LIKE");
    CatalogTable model = db.table(model(in, name));
    if (model.omission().isDefined() || model.has(Setting.UNCERTAIN)) {
      throw Rejection.unsupported("a copy of a table that is not known in full");
    }
    if (db.rules.follows(DefinitionRule.TABLE_OPTIONS)) {
      db.update(name, it -> it.withColumns(model.columns()).withSettings(model.settings()));
      new ConstraintChanges(db)
          .add(
              name,
              model
                  .constraints()
                  .reject(it -> it.kind() == Kind.FOREIGN_KEY)
                  .map(
                      it ->
                          it.kind() == Kind.CHECK
                                  && !db.rules.follows(DefinitionRule.CHECKS_BELONG_TO_COLUMNS)
                              ? it.withName("")
                              : it));
      return;
    }
    boolean all = in.accept("INCLUDING ALL");
    in.finish("this option of LIKE");
    model
        .columns()
        .map(it -> it.withId(db.freshId()).without(CatalogColumn.Flag.INHERITED))
        .map(
            it ->
                all
                    ? it
                    : it.withValue(Option.none())
                        .withFlags(
                            it.flags()
                                .retainAll(
                                    Vector.of(
                                        CatalogColumn.Flag.NOT_NULL, CatalogColumn.Flag.OWN_TYPE))))
        .forEach(column -> new ColumnChanges(db).add(name, column));
    adopt(
        name,
        model
            .constraints()
            .appendAll(db.snapshot().inherited(model))
            .filter(it -> all && it.kind() != Kind.FOREIGN_KEY));
  }
}
