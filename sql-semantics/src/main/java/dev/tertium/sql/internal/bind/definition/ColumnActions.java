package dev.tertium.sql.internal.bind.definition;

import dev.tertium.sql.internal.bind.definition.Alteration.Phase;
import dev.tertium.sql.internal.catalog.CatalogColumn;
import dev.tertium.sql.internal.catalog.CatalogTable.Setting;
import dev.tertium.sql.internal.dialect.DefinitionRule;
import dev.tertium.sql.internal.parse.Rejection;
import dev.tertium.sql.internal.parse.TokenReader;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.function.UnaryOperator;

/** Reads the actions of an ALTER TABLE that are about columns. */
final class ColumnActions {
  private final Alteration alteration;
  private final WorkingCatalog db;
  private final String name;
  private final ColumnChanges columns;

  ColumnActions(Alteration alteration) {
    this.alteration = alteration;
    this.db = alteration.db;
    this.name = alteration.table;
    this.columns = new ColumnChanges(db);
  }

  void add(TokenReader in) {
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
        alteration.schedule(Phase.COLUMN, () -> columns.add(name, added));
        position(item, column);
        item.finish();
      }
    }
  }

  void drop(String column, boolean isTolerant) {
    alteration.schedule(
        Phase.DROP,
        () -> {
          if (!isTolerant || db.findColumn(db.table(name), column).isDefined()) {
            columns.drop(name, column, alteration.reach());
          }
        });
  }

  void alter(TokenReader in) {
    in.accept("COLUMN");
    String column = db.name(in);
    Phase phase =
        in.at("DROP") && !db.rules.follows(DefinitionRule.TABLE_OPTIONS)
            ? Phase.DROP
            : Phase.PROPERTY;
    UnaryOperator<CatalogColumn> change = new AlterColumn(db, alteration.declared).read(in, column);
    alteration.schedule(phase, () -> columns.update(alteration.reach(), column, change));
  }

  /** Two columns may swap their names, so each first takes one that no other has. */
  void rename(String old, String other) {
    String interim = "renamed column " + alteration.size();
    alteration.schedule(Phase.RETIRE_NAME, () -> columns.rename(name, old, interim));
    alteration.schedule(Phase.NAME, () -> columns.rename(name, interim, other));
  }

  void redeclare(TokenReader in) {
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
      rename(old, other);
    }
    alteration.schedule(Phase.COLUMN, () -> columns.redeclare(name, column));
    position(in, other);
  }

  private CatalogColumn declaration(TokenReader in, int id, String column) {
    return new ColumnSyntax(db, alteration.declared, ColumnSyntax.bare(id, column))
        .declaration(in, db.table(name).settings().get(Setting.COLLATION));
  }

  private void position(TokenReader in, String column) {
    if (in.at("FIRST|AFTER")) {
      Option<String> after = Option.when(in.accept("AFTER"), () -> db.name(in));
      in.accept("FIRST");
      alteration.schedule(Phase.COLUMN, () -> columns.move(name, column, after));
    }
  }
}
