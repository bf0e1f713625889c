package dev.tertium.sql.internal.bind.definition;

import dev.tertium.sql.internal.catalog.Catalog;
import dev.tertium.sql.internal.catalog.CatalogColumn;
import dev.tertium.sql.internal.catalog.CatalogConstraint;
import dev.tertium.sql.internal.catalog.CatalogConstraint.Kind;
import dev.tertium.sql.internal.catalog.CatalogTable.Setting;
import dev.tertium.sql.internal.dialect.DefinitionRule;
import dev.tertium.sql.internal.parse.Rejection;
import dev.tertium.sql.internal.parse.TokenReader;
import dev.tertium.sql.schema.TableDefinition;
import io.vavr.collection.Seq;
import io.vavr.collection.Set;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/** Runs one ALTER TABLE. Its actions are read first, and then taken in the engine's order. */
final class AlterTable {
  /** Actions that change how rows are stored, or who owns them. */
  private static final String STORAGE =
      "OWNER TO|CLUSTER ON|SET WITHOUT|SET TABLESPACE|SET LOGGED|SET UNLOGGED|SET ACCESS METHOD|SET (|RESET (|REPLICA IDENTITY"
          + "|ENABLE KEYS|DISABLE KEYS|FORCE|NO FORCE|ORDER BY|ALTER INDEX|ENABLE RULE|DISABLE RULE|WITH VALIDATION|WITHOUT VALIDATION"
          + "|ANALYZE PARTITION|OPTIMIZE PARTITION|REBUILD PARTITION|TRUNCATE PARTITION|COALESCE PARTITION";

  /** Actions that bear on other tables, and so are followed even in one that is left out. */
  private static final String OUTWARD = "RENAME TO|RENAME AS|SET SCHEMA|INHERIT|ATTACH PARTITION";

  private enum Phase {
    DROP,
    RETIRE_NAME,
    NAME,
    COLUMN,
    PROPERTY,
    CONSTRAINT,
    LAST
  }

  private record Action(Phase phase, TokenReader place, Runnable effect) {}

  private final WorkingCatalog db;
  private final String name;
  private final boolean isOnly;
  private final ColumnChanges columns;
  private final ConstraintChanges constraints;
  private final TableStatements tables;
  private final ConstraintSyntax declared;
  private Seq<Action> actions = Vector.empty();
  private TokenReader place;

  private AlterTable(WorkingCatalog db, String name, TokenReader head) {
    this.db = db;
    this.name = name;
    this.isOnly = head.at("ONLY|IF EXISTS ONLY");
    this.columns = new ColumnChanges(db);
    this.constraints = new ConstraintChanges(db);
    this.tables = new TableStatements(db);
    this.declared = new ConstraintSyntax(db, name);
    this.place = head;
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
    db.following(name, () -> new AlterTable(db, name, head).run(in));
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
      place = item.copy();
      if (isFollowed || item.at(OUTWARD)) {
        read(item);
        item.finish("this kind of ALTER");
      } else if (isView && !item.at(STORAGE + "|ALTER")) {
        item.finish("this kind of ALTER");
      }
    }
    if (isFollowed) {
      at(
          Phase.CONSTRAINT,
          () -> {
            boolean spares = isOnly && !db.snapshot().children(name).isEmpty();
            constraints.add(
                name,
                declared
                    .declared()
                    .map(it -> spares ? it.with(CatalogConstraint.Flag.NO_INHERIT) : it)
                    .map(it -> isLazy(it) ? it.with(CatalogConstraint.Flag.NOT_VALID) : it));
            ConstraintBinder.validate(db, name, declared.expressions());
          });
    }
    for (Action action : actions.sortBy(Action::phase)) {
      try {
        action.effect.run();
      } catch (Rejection rejection) {
        throw action.place.place(rejection);
      }
    }
  }

  private boolean isLazy(CatalogConstraint constraint) {
    return db.rules.follows(DefinitionRule.LAZY_COLUMN_CHECKS)
        && constraint.kind() == Kind.CHECK
        && constraint.is(CatalogConstraint.Flag.ON_COLUMN);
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
    } else if (in.accept("DROP")) {
      drop(in);
    } else if (in.accept("RENAME")) {
      rename(in);
    } else if (in.at("MODIFY|CHANGE")) {
      redeclare(in);
    } else if (in.accept("ALTER CONSTRAINT|ALTER CHECK")) {
      alterConstraint(in);
    } else if (in.accept("VALIDATE CONSTRAINT")) {
      change(db.name(in), it -> true, it -> it.without(CatalogConstraint.Flag.NOT_VALID));
    } else if (in.accept("ALTER")) {
      in.accept("COLUMN");
      String column = db.name(in);
      Phase phase =
          in.at("DROP") && !db.rules.follows(DefinitionRule.TABLE_OPTIONS)
              ? Phase.DROP
              : Phase.PROPERTY;
      UnaryOperator<CatalogColumn> change = new AlterColumn(db, declared).read(in, column);
      at(phase, () -> columns.update(reach(), column, change));
    } else if (in.at("ENABLE|DISABLE")) {
      toggle(in);
    } else {
      wholeTable(in);
    }
  }

  private void wholeTable(TokenReader in) {
    if (in.accept("SET SCHEMA")) {
      String other = db.newName(Vector.of(db.name(in), TableDefinition.unqualified(name)));
      at(Phase.LAST, () -> tables.rename(name, other));
    } else if (in.accept("INHERIT")) {
      String parent = db.existing(in);
      at(Phase.LAST, () -> tables.inherit(name, parent));
    } else if (in.accept("NO INHERIT")) {
      String parent = db.existing(in);
      at(Phase.LAST, () -> tables.disinherit(name, parent));
    } else if (in.accept("ATTACH PARTITION")) {
      tables.attach(in, db.existing(in), name);
    } else if (in.accept("DETACH PARTITION")) {
      tables.disinherit(db.existing(in), name);
      in.accept("CONCURRENTLY|FINALIZE");
    } else if (in.accept("CONVERT TO")) {
      Option<String> collation = new TableOptions(db).collation(in);
      db.update(
          name, table -> table.with(Setting.COLLATION, collation.getOrElseThrow(in::unexpected)));
      at(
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
    if (in.has("PRIMARY KEY USING INDEX|UNIQUE USING INDEX") && declared.isAtConstraint(in)) {
      String label = declared.label(in);
      Kind kind = in.at("UNIQUE") ? Kind.UNIQUE : Kind.PRIMARY_KEY;
      in.expect("PRIMARY KEY USING INDEX|UNIQUE USING INDEX");
      String index = db.name(in);
      Set<CatalogConstraint.Flag> flags =
          ConstraintSyntax.traits(in, CatalogConstraint.of(kind, Vector.empty())).flags();
      change(
          index,
          CatalogConstraint::isKey,
          it ->
              it.withKind(kind)
                  .withName(label.isEmpty() ? it.name() : label)
                  .withFlags(it.flags().union(flags))
                  .without(CatalogConstraint.Flag.STANDALONE));
      at(Phase.LAST, () -> constraints.requirePrimaryKey(name));
    } else if (declared.isAtConstraint(in)) {
      declared.ofTable(in);
    } else {
      in.accept("COLUMN");
      boolean isTolerant = in.accept("IF NOT EXISTS");
      for (TokenReader item : in.at("(") ? in.group().items() : Vector.of(in)) {
        String column = db.name(item);
        if (isTolerant && db.findColumn(db.table(name), column).isDefined()) {
          item.rest();
        } else if (db.rules.follows(DefinitionRule.KEYS_FOLLOW_NAMES)
            && db.findColumn(db.table(name), column).isDefined()) {
          throw Rejection.unsupported("adding a column under a name that the table has");
        } else {
          CatalogColumn added = declaration(item, db.freshId(), column);
          at(Phase.COLUMN, () -> columns.add(name, added));
          position(item, column);
          item.finish();
        }
      }
    }
  }

  private void drop(TokenReader in) {
    if (in.accept("PRIMARY KEY")) {
      at(
          Phase.DROP,
          () ->
              constraints.drop(
                  name,
                  db.table(name)
                      .primaryKey()
                      .getOrElseThrow(() -> Rejection.invalid(name + " has no primary key"))));
      return;
    }
    Option<Predicate<CatalogConstraint>> among = kindOfConstraint(in);
    in.accept("COLUMN");
    boolean isTolerant =
        in.accept("IF EXISTS") || (place.at("DROP FOREIGN KEY") && !db.keepsForeignKeys(name));
    String dropped = db.name(in);
    in.accept("CASCADE|RESTRICT");
    // Another action of the statement may take it away first.
    boolean wasThere = among.exists(it -> constraints.find(name, dropped, it).isDefined());
    at(
        Phase.DROP,
        () -> {
          if (among.isEmpty()) {
            if (!isTolerant || db.findColumn(db.table(name), dropped).isDefined()) {
              columns.drop(name, dropped, reach());
            }
            return;
          }
          Option<CatalogConstraint> found = constraints.find(name, dropped, among.get());
          if (found.isEmpty()
              && !isTolerant
              && !wasThere
              && !db.table(name).has(Setting.UNCERTAIN)) {
            throw constraints.missing(name, dropped);
          }
          for (CatalogConstraint constraint : found) {
            if (isOnly
                && constraint.kind() == Kind.CHECK
                && !constraint.is(CatalogConstraint.Flag.NO_INHERIT)) {
              db.snapshot()
                  .children(name)
                  .forEach(it -> tables.adopt(it.name(), Vector.of(constraint)));
            }
            constraints.drop(name, constraint);
          }
        });
  }

  /** Which constraints the next words speak of; none if they speak of a column. */
  private Option<Predicate<CatalogConstraint>> kindOfConstraint(TokenReader in) {
    boolean ownsIndexes = db.rules.follows(DefinitionRule.INDEXES_BELONG_TO_TABLES);
    if (in.accept("CONSTRAINT")) {
      return Option.of(
          it -> ownsIndexes ? it.kind() != Kind.INDEX : !it.is(CatalogConstraint.Flag.STANDALONE));
    }
    if (in.accept("FOREIGN KEY")) {
      return Option.of(it -> it.kind() == Kind.FOREIGN_KEY);
    }
    if (in.accept("CHECK")) {
      return Option.of(it -> it.kind() == Kind.CHECK);
    }
    return Option.when(ownsIndexes && in.accept("INDEX|KEY"), () -> CatalogConstraint::hasIndex);
  }

  private void rename(TokenReader in) {
    if (in.accept("TO|AS") || !in.has("TO")) {
      Seq<String> path = db.path(in);
      String other =
          path.size() > 1 || db.rules.follows(DefinitionRule.TABLE_OPTIONS)
              ? db.newName(path)
              : Catalog.beside(name, path.head());
      at(Phase.LAST, () -> tables.rename(name, other));
      return;
    }
    Option<Predicate<CatalogConstraint>> among = kindOfConstraint(in);
    in.accept("COLUMN");
    String old = db.name(in);
    in.expect("TO");
    String other = db.name(in);
    among
        .peek(
            it ->
                change(
                    old,
                    it,
                    found -> found.withName(other).without(CatalogConstraint.Flag.IMPLICIT)))
        .onEmpty(() -> renameColumn(old, other));
  }

  /** Two columns may swap their names, so each first takes one that no other has. */
  private void renameColumn(String old, String other) {
    String interim = "renamed column " + actions.size();
    at(Phase.RETIRE_NAME, () -> columns.rename(name, old, interim));
    at(Phase.NAME, () -> columns.rename(name, interim, other));
  }

  private void redeclare(TokenReader in) {
    boolean renames = in.at("CHANGE");
    in.next();
    in.accept("COLUMN");
    boolean isTolerant = in.accept("IF EXISTS");
    String old = db.name(in);
    String other = renames ? db.name(in) : old;
    if (isTolerant && db.findColumn(db.table(name), old).isEmpty()) {
      in.rest();
      return;
    }
    CatalogColumn column = declaration(in, db.column(db.table(name), old).id(), other);
    if (renames) {
      renameColumn(old, other);
    }
    at(Phase.COLUMN, () -> columns.redeclare(name, column));
    position(in, other);
  }

  private CatalogColumn declaration(TokenReader in, int id, String column) {
    return new ColumnSyntax(db, declared, ColumnSyntax.bare(id, column))
        .declaration(in, db.table(name).settings().get(Setting.COLLATION));
  }

  private void position(TokenReader in, String column) {
    if (in.at("FIRST|AFTER")) {
      Option<String> after = Option.when(in.accept("AFTER"), () -> db.name(in));
      in.accept("FIRST");
      at(Phase.COLUMN, () -> columns.move(name, column, after));
    }
  }

  private void alterConstraint(TokenReader in) {
    String constraint = db.name(in);
    CatalogConstraint.Flag stated =
        in.has("ENFORCED")
            ? CatalogConstraint.Flag.NOT_ENFORCED
            : CatalogConstraint.Flag.DEFERRABLE;
    Set<CatalogConstraint.Flag> flags =
        ConstraintSyntax.traits(in, CatalogConstraint.check("", "")).flags();
    change(constraint, it -> true, it -> it.withFlags(it.flags().remove(stated).union(flags)));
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

  private void change(
      String constraint,
      Predicate<CatalogConstraint> among,
      UnaryOperator<CatalogConstraint> change) {
    at(
        Phase.PROPERTY,
        () -> {
          CatalogConstraint found =
              constraints
                  .find(name, constraint, among)
                  .getOrElseThrow(() -> constraints.missing(name, constraint));
          constraints.replace(name, found, change.apply(found));
        });
  }

  /** The tables that the statement is about. */
  private Seq<String> reach() {
    return isOnly ? Vector.of(name) : db.family(name);
  }

  private void at(Phase phase, Runnable effect) {
    actions = actions.append(new Action(phase, place, effect));
  }
}
