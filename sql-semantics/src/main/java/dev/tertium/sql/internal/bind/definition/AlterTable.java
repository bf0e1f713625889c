package dev.tertium.sql.internal.bind.definition;

import dev.tertium.sql.internal.bind.definition.Alteration.Phase;
import dev.tertium.sql.internal.catalog.Catalog;
import dev.tertium.sql.internal.catalog.CatalogConstraint;
import dev.tertium.sql.internal.catalog.CatalogTable.Setting;
import dev.tertium.sql.internal.dialect.DefinitionRule;
import dev.tertium.sql.internal.parse.Rejection;
import dev.tertium.sql.internal.parse.TokenReader;
import dev.tertium.sql.schema.TableDefinition;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.Locale;
import java.util.function.Predicate;

/** Runs one ALTER TABLE. Its actions are read first, and then taken in the engine's order. */
final class AlterTable {
  /** Actions that change how rows are stored, or who owns them. */
  private static final String STORAGE =
      "OWNER TO|CLUSTER ON|SET WITHOUT|SET TABLESPACE|SET LOGGED|SET UNLOGGED|SET ACCESS METHOD|SET (|RESET (|REPLICA IDENTITY"
          + "|ENABLE KEYS|DISABLE KEYS|FORCE|NO FORCE|ORDER BY|ALTER INDEX|ENABLE RULE|DISABLE RULE|WITH VALIDATION|WITHOUT VALIDATION"
          + "|ANALYZE PARTITION|OPTIMIZE PARTITION|REBUILD PARTITION|TRUNCATE PARTITION|COALESCE PARTITION";

  /** Actions that bear on other tables, and so are followed even in one that is left out. */
  private static final String OUTWARD = "RENAME TO|RENAME AS|SET SCHEMA|INHERIT|ATTACH PARTITION";

  private final Alteration alteration;
  private final WorkingCatalog db;
  private final String name;
  private final ColumnActions columns;
  private final ConstraintActions constraints;
  private final TableStatements tables;

  private AlterTable(Alteration alteration) {
    this.alteration = alteration;
    this.db = alteration.db;
    this.name = alteration.table;
    this.columns = new ColumnActions(alteration);
    this.constraints = new ConstraintActions(alteration);
    this.tables = new TableStatements(db);
  }

  /** What follows ALTER TABLE, or ALTER VIEW. */
  static void run(WorkingCatalog db, TokenReader in) {
    TokenReader head = in.copy();
    boolean isTolerant = in.accept("IF EXISTS");
    in.accept("ONLY");
    if (in.at("ALL IN")) {
      return;
    }
    Seq<String> path = db.path(in.copy());
    if (db.relation(path).isEmpty()) {
      // PostgreSQL takes the statement for indexes and sequences too.
      if (new ConstraintChanges(db).owner(path).isDefined()) {
        new IndexStatements(db).alter(in);
        return;
      }
      if (isTolerant
          || in.has("OWNER TO")
          || (path.last().matches(".*_seq\\d*") && in.has("RENAME TO|SET SCHEMA"))) {
        return;
      }
    }
    String name = db.existing(in);
    in.accept("*");
    db.following(name, () -> new AlterTable(new Alteration(db, name, head)).run(in));
  }

  private void run(TokenReader in) {
    if (in.isDone()) {
      throw in.unexpected();
    }
    boolean isView = db.views.containsKey(name);
    boolean isFollowed = !isView && db.table(name).omission().isEmpty();
    Seq<TokenReader> written = in.items();
    // Of several new names, only the last counts.
    Seq<TokenReader> items =
        written.removeAll(written.filter(it -> it.at("RENAME TO|RENAME AS")).dropRight(1));
    if (items.exists(
        it -> it.at("DROP|CHANGE|RENAME") && items.exists(other -> namesAlike(it, other)))) {
      throw Rejection.unsupported("adding on a condition what the same statement takes away");
    }
    // The options of a table hold for the columns that the same statement adds.
    for (TokenReader item :
        items.sortBy(it -> !it.at("ENGINE|DEFAULT|CHARACTER SET|CHARSET|COLLATE|CONVERT"))) {
      alteration.place = item.copy();
      if (isFollowed || item.at(OUTWARD)) {
        read(item);
        item.finish("this kind of ALTER");
      } else if (isView && !item.at(STORAGE + "|ALTER")) {
        item.finish("this kind of ALTER");
      }
    }
    if (isFollowed) {
      constraints.addDeclared();
    }
    alteration.run();
  }

  private boolean namesAlike(TokenReader action, TokenReader conditional) {
    TokenReader added = conditional.copy();
    added.until("IF NOT EXISTS");
    return added.accept("IF NOT EXISTS")
        && new SqlText(db)
            .words(action.text())
            .contains(db.names.of(added.next()).toLowerCase(Locale.ROOT));
  }

  private void read(TokenReader in) {
    if (db.rules.follows(DefinitionRule.TABLE_OPTIONS)
        && in.at("ADD COLUMN IF|ADD IF|MODIFY|CHANGE")
        && in.has("EXISTS")
        && in.has("KEY|UNIQUE|REFERENCES")) {
      in.finish("a key on a column that is declared on a condition");
    }
    if (in.accept(STORAGE)) {
      in.rest();
    } else if (in.at(
        "ADD PARTITION|DROP PARTITION|REORGANIZE PARTITION|EXCHANGE PARTITION|REMOVE PARTITIONING|ADD PERIOD|ADD SYSTEM")) {
      in.finish("this change of partitions");
    } else if (in.accept("ADD")) {
      add(in);
    } else if (in.accept("DROP PRIMARY KEY")) {
      constraints.dropPrimaryKey();
    } else if (in.accept("DROP")) {
      drop(in);
    } else if (in.accept("RENAME")) {
      rename(in);
    } else if (in.at("MODIFY|CHANGE")) {
      columns.redeclare(in);
    } else if (in.accept("ALTER CONSTRAINT|ALTER CHECK")) {
      constraints.alter(in);
    } else if (in.accept("VALIDATE CONSTRAINT")) {
      constraints.validate(in);
    } else if (in.accept("ALTER")) {
      columns.alter(in);
    } else if (in.at("ENABLE|DISABLE")) {
      toggle(in);
    } else {
      wholeTable(in);
    }
  }

  private void wholeTable(TokenReader in) {
    if (in.accept("SET SCHEMA")) {
      String other = db.newName(Vector.of(db.name(in), TableDefinition.unqualified(name)));
      alteration.schedule(Phase.LAST, () -> tables.rename(name, other));
    } else if (in.accept("INHERIT")) {
      String parent = db.existing(in);
      alteration.schedule(Phase.LAST, () -> tables.inherit(name, parent));
    } else if (in.accept("NO INHERIT")) {
      String parent = db.existing(in);
      alteration.schedule(Phase.LAST, () -> tables.disinherit(name, parent));
    } else if (in.accept("ATTACH PARTITION")) {
      tables.attach(in, db.existing(in), name);
    } else if (in.accept("DETACH PARTITION")) {
      tables.disinherit(db.existing(in), name);
      in.accept("CONCURRENTLY|FINALIZE");
    } else if (in.accept("CONVERT TO")) {
      Option<String> collation = new TableOptions(db).collation(in);
      db.update(
          name, table -> table.with(Setting.COLLATION, collation.getOrElseThrow(in::unexpected)));
      alteration.schedule(
          Phase.PROPERTY,
          () ->
              db.update(
                  name,
                  table ->
                      table.withColumns(
                          table
                              .columns()
                              .map(
                                  it ->
                                      it.collation().contains("binary")
                                          ? it
                                          : it.withCollation(collation)))));
    } else {
      db.update(name, table -> new TableOptions(db).read(in, table));
    }
  }

  private void add(TokenReader in) {
    if (alteration.declared.isAtConstraint(in)) {
      constraints.add(in);
    } else {
      columns.add(in);
    }
  }

  private void drop(TokenReader in) {
    Option<Predicate<CatalogConstraint>> among = constraints.kind(in);
    in.accept("COLUMN");
    boolean isTolerant =
        in.accept("IF EXISTS")
            || (alteration.place.at("DROP FOREIGN KEY") && !db.keepsForeignKeys(name));
    String dropped = db.name(in);
    in.accept("CASCADE|RESTRICT");
    among
        .peek(it -> constraints.drop(dropped, it, isTolerant))
        .onEmpty(() -> columns.drop(dropped, isTolerant));
  }

  private void rename(TokenReader in) {
    if (in.accept("TO|AS") || !in.has("TO")) {
      Seq<String> path = db.path(in);
      String other =
          path.size() > 1 || db.rules.follows(DefinitionRule.TABLE_OPTIONS)
              ? db.newName(path)
              : Catalog.beside(name, path.head());
      alteration.schedule(Phase.LAST, () -> tables.rename(name, other));
      return;
    }
    Option<Predicate<CatalogConstraint>> among = constraints.kind(in);
    in.accept("COLUMN");
    String old = db.name(in);
    in.expect("TO");
    String other = db.name(in);
    among.peek(it -> constraints.rename(old, it, other)).onEmpty(() -> columns.rename(old, other));
  }

  private void toggle(TokenReader in) {
    boolean enables = in.at("ENABLE");
    in.next();
    Option<Setting> setting =
        in.at("ROW LEVEL SECURITY")
            ? Option.of(Setting.ROW_SECURITY)
            : Option.when(in.at("TRIGGER ALL"), Setting.TRIGGERS_DISABLED);
    in.rest();
    if (setting.contains(Setting.ROW_SECURITY)) {
      db.caveat("row-level security");
      db.update(
          name,
          it -> enables ? it.with(Setting.ROW_SECURITY, "") : it.without(Setting.ROW_SECURITY));
    } else if (setting.isDefined()) {
      db.update(
          name,
          it ->
              enables
                  ? it.without(Setting.TRIGGERS_DISABLED)
                  : it.with(Setting.TRIGGERS_DISABLED, ""));
    }
  }
}
