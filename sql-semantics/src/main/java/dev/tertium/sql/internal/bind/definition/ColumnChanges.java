package dev.tertium.sql.internal.bind.definition;

import dev.tertium.sql.internal.catalog.CatalogColumn;
import dev.tertium.sql.internal.catalog.CatalogConstraint;
import dev.tertium.sql.internal.catalog.CatalogConstraint.Kind;
import dev.tertium.sql.internal.catalog.CatalogConstraint.Part;
import dev.tertium.sql.internal.catalog.CatalogConstraint.Target;
import dev.tertium.sql.internal.catalog.CatalogTable;
import dev.tertium.sql.internal.catalog.CatalogTable.Setting;
import dev.tertium.sql.internal.dialect.DefinitionRule;
import dev.tertium.sql.internal.parse.Rejection;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.function.UnaryOperator;

/** Adds, drops, renames and redeclares columns, with all that depends on them. */
record ColumnChanges(WorkingCatalog db) {
  void add(String name, CatalogColumn column) {
    if (db.findColumn(db.table(name), column.name()).isDefined()) {
      throw Rejection.invalid(
          "the column \"" + column.name() + "\" of " + name + " exists already");
    }
    db.update(name, table -> table.with(column));
    for (String heir : db.family(name).tail()) {
      db.update(
          heir,
          it ->
              db.findColumn(it, column.name()).isDefined()
                  ? it
                  : it.with(column.with(CatalogColumn.Flag.INHERITED)));
    }
  }

  /** Changes the column of a name in some tables. */
  void update(Seq<String> tables, String column, UnaryOperator<CatalogColumn> change) {
    tables.forEach(
        name ->
            db.update(name, table -> table.with(changed(table, db.column(table, column), change))));
  }

  /** A default or a check keeps the types and functions that it took from the column. */
  private CatalogColumn changed(
      CatalogTable table, CatalogColumn old, UnaryOperator<CatalogColumn> change) {
    CatalogColumn column = change.apply(old);
    ColumnBinder types = new ColumnBinder(db);
    if (!column.type().equals(old.type())
        && types.bind(column).type() != types.bind(old).type()
        && table
            .constraints()
            .flatMap(CatalogConstraint::condition)
            .filter(it -> new SqlText(db).columns(table, it).contains(old.name()))
            .appendAll(old.value())
            .exists(it -> it.matches("(?s).*(['/]|\\w\\().*"))) {
      throw Rejection.unsupported(
          "a change of type under a default or a check with a quoted literal, a quotient or a call");
    }
    return column;
  }

  /** Puts a column after another, or first. */
  void move(String name, String column, Option<String> after) {
    CatalogTable table = db.table(name);
    CatalogColumn moved = db.column(table, column);
    Seq<CatalogColumn> others = table.columns().remove(moved);
    db.put(
        table.withColumns(
            others.insert(
                after.fold(() -> 0, it -> others.indexOf(db.column(table, it)) + 1), moved)));
  }

  /** Drops a column; and, from those of some tables that have it by this inheritance alone, too. */
  void drop(String name, String written, Seq<String> reach) {
    CatalogTable table = db.table(name);
    CatalogColumn column = db.column(table, written);
    SqlText text = new SqlText(db);
    ConstraintChanges constraints = new ConstraintChanges(db);
    for (CatalogConstraint constraint :
        table.constraints().filter(it -> text.columns(table, it).contains(column.name()))) {
      Seq<Part> rest = constraint.parts().reject(part -> db.names.same(part.name(), column.name()));
      if (constraint.hasIndex()
          && !rest.isEmpty()
          && db.rules.follows(DefinitionRule.DROPPED_COLUMNS_LEAVE_INDEXES)) {
        constraints.replace(name, constraint, constraint.withParts(rest));
      } else {
        constraints.drop(name, constraint);
      }
    }
    db.update(name, it -> it.withColumns(it.columns().remove(column)));
    for (CatalogColumn other : table.columns().remove(column)) {
      if (other.is(CatalogColumn.Flag.GENERATED)
          && text.columns(table, other.value().get()).contains(column.name())) {
        drop(name, other.name(), reach);
      }
    }
    for (CatalogTable child : db.snapshot().children(name)) {
      if (db.column(child, written).is(CatalogColumn.Flag.INHERITED)
          && child.parents().forAll(it -> db.findColumn(db.table(it), written).isEmpty())) {
        if (reach.contains(child.name())) {
          drop(child.name(), written, reach);
        } else {
          update(Vector.of(child.name()), written, it -> it.without(CatalogColumn.Flag.INHERITED));
        }
      }
    }
  }

  void rename(String name, String written, String other) {
    for (CatalogTable table : db.family(name).map(db::table)) {
      CatalogColumn column = db.column(table, written);
      if (db.findColumn(table, other).exists(it -> it.id() != column.id())) {
        throw Rejection.invalid("two columns of " + name + " have the name " + other);
      }
      UnaryOperator<String> inName = it -> db.names.same(it, written) ? other : it;
      UnaryOperator<String> inText = it -> new SqlText(db).renamed(it, written, other);
      db.put(
          table
              .withColumns(
                  table
                      .columns()
                      .map(
                          it ->
                              it.withName(inName.apply(it.name()))
                                  .withValue(
                                      it.is(CatalogColumn.Flag.GENERATED)
                                          ? it.value().map(inText)
                                          : it.value())))
              .withSettings(
                  table
                      .settings()
                      .computeIfPresent(Setting.PARTITION_KEY, (key, it) -> inText.apply(it))
                      ._2)
              .withConstraints(
                  table
                      .constraints()
                      .map(
                          it ->
                              it.withCondition(it.condition().map(inText))
                                  .withParts(
                                      it.parts()
                                          .map(
                                              part ->
                                                  new Part(
                                                      inName.apply(part.name()),
                                                      part.expression().map(inText),
                                                      part.isPayload()))))));
      db.updateConstraints(
          it -> it.refersTo(table.name()),
          it ->
              Option.of(
                  it.withTarget(
                      it.target()
                          .map(target -> new Target(table.name(), target.columns().map(inName))))));
    }
  }

  /** Gives a column a whole new declaration, as MySQL's MODIFY does. */
  void redeclare(String name, CatalogColumn column) {
    CatalogTable old = db.table(name);
    if (!column.is(CatalogColumn.Flag.NOT_NULL)
        && db.column(old, column.name()).is(CatalogColumn.Flag.NOT_NULL)
        && old.constraints()
            .flatMap(CatalogConstraint::parts)
            .exists(
                it ->
                    db.findColumn(old, it.name()).isEmpty()
                        && it.expression()
                            .exists(
                                sql ->
                                    new SqlText(db).columns(old, sql).contains(column.name())))) {
      throw Rejection.unsupported(
          "allowing NULL under an index on an expression, which goes on refusing it");
    }
    db.update(
        name,
        table ->
            table
                .with(column)
                .withConstraints(
                    table
                        .constraints()
                        .reject(
                            it ->
                                db.rules.follows(DefinitionRule.CHECKS_BELONG_TO_COLUMNS)
                                    && it.kind() == Kind.CHECK
                                    && it.is(CatalogConstraint.Flag.ON_COLUMN)
                                    && db.names.same(it.columns().head(), column.name()))));
    new ConstraintChanges(db).requirePrimaryKey(name);
  }
}
