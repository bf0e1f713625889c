package dev.tertium.sql.internal.bind.definition;

import dev.tertium.sql.Diagnostic;
import dev.tertium.sql.internal.catalog.Catalog;
import dev.tertium.sql.internal.catalog.CatalogColumn;
import dev.tertium.sql.internal.catalog.CatalogConstraint.Kind;
import dev.tertium.sql.internal.catalog.CatalogTable;
import dev.tertium.sql.internal.catalog.CatalogTable.Setting;
import dev.tertium.sql.internal.parse.Rejection;
import dev.tertium.sql.internal.parse.TokenReader;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.function.UnaryOperator;

/** Creates and alters the schema's own types. Any but an enumeration or a domain is left out. */
record TypeStatements(WorkingCatalog db) {
  static Seq<String> labels(WorkingCatalog db, CatalogTable enumeration) {
    return db.reader(enumeration.settings().get(Setting.LABELS).get()).items().map(db::name);
  }

  void createType(TokenReader in) {
    CatalogTable type =
        CatalogTable.named(db.freshId(), db.newName(db.path(in)))
            .with(ColumnSyntax.bare(0, ColumnBinder.VALUE));
    put(
        in.accept("AS ENUM") && !in.at("( )")
            ? labelled(type, in.group().items().map(db::name))
            : leftOut(type));
  }

  void createDomain(TokenReader in) {
    String name = db.newName(db.path(in));
    in.accept("AS");
    ConstraintSyntax checks = new ConstraintSyntax(db, name);
    CatalogColumn value =
        new ColumnSyntax(db, checks, ColumnSyntax.bare(0, ColumnBinder.VALUE))
            .declaration(in, Option.none());
    in.finish();
    if (db.types.containsKey(name)) {
      throw Rejection.invalid("the type \"" + name + "\" exists already");
    }
    // A domain keeps the default that its base has now.
    Option<String> inherited =
        db.types
            .get(value.type())
            .filter(any -> value.is(CatalogColumn.Flag.OWN_TYPE))
            .map(base -> base.columns().head().value().getOrElse("NULL"));
    put(
        withChecks(
            CatalogTable.named(db.freshId(), name)
                .with(value.withValue(value.value().orElse(inherited))),
            checks));
  }

  /** What follows ALTER TYPE or ALTER DOMAIN. */
  void alter(TokenReader in) {
    Seq<String> path = db.path(in);
    for (CatalogTable type : db.find(path, db.types).flatMap(db.types::get)) {
      if (in.accept("RENAME TO")) {
        rename(type, Catalog.beside(type.name(), db.name(in)));
      } else if (in.accept("SET SCHEMA")) {
        rename(type, db.newName(Vector.of(db.name(in), path.last())));
      } else if (!in.at("OWNER TO") && type.omission().isEmpty()) {
        CatalogTable altered = type.has(Setting.LABELS) ? enumeration(in, type) : domain(in, type);
        put(in.isDone() ? altered : leftOut(type));
      }
    }
  }

  /** Drops a type, with the columns and the domains that have it. */
  void drop(String name) {
    db.types = db.types.remove(name);
    db.types.values().filter(it -> has(it.columns().head(), name)).forEach(it -> drop(it.name()));
    for (String table : db.tables.keySet()) {
      for (CatalogColumn column : db.table(table).columns().filter(it -> has(it, name))) {
        if (db.findColumn(db.table(table), column.name()).isDefined()) {
          new ColumnChanges(db).drop(table, column.name(), db.family(table));
        }
      }
    }
  }

  private CatalogTable enumeration(TokenReader in, CatalogTable type) {
    Seq<String> labels = labels(db, type);
    if (in.accept("ADD VALUE IF NOT EXISTS|ADD VALUE")) {
      String added = db.name(in);
      int place =
          in.accept("BEFORE")
              ? labels.indexOf(db.name(in))
              : in.accept("AFTER") ? labels.indexOf(db.name(in)) + 1 : labels.size();
      return labels.contains(added)
          ? type
          : labelled(type, labels.insert(Math.max(0, place), added));
    }
    if (in.accept("RENAME VALUE")) {
      db.requireNoRows("renaming a label");
      String old = db.name(in);
      in.expect("TO");
      new TableStatements(db)
          .omitUsers("'" + old + "'", "it may name the label " + old + ", which is renamed");
      return labelled(type, labels.replace(old, db.name(in)));
    }
    return type;
  }

  private CatalogTable domain(TokenReader in, CatalogTable type) {
    ConstraintSyntax checks = new ConstraintSyntax(db, type.name());
    if (in.accept("ADD") && checks.ofColumn(in, checks.label(in), ColumnBinder.VALUE)) {
      return withChecks(type, checks);
    }
    if (in.accept("DROP CONSTRAINT IF EXISTS|DROP CONSTRAINT")) {
      String name = db.name(in);
      in.accept("CASCADE|RESTRICT");
      return type.withConstraints(type.constraints().reject(it -> it.name().equals(name)));
    }
    return type.with(
        new AlterColumn(db, checks).read(in, ColumnBinder.VALUE).apply(type.columns().head()));
  }

  private CatalogTable withChecks(CatalogTable domain, ConstraintSyntax checks) {
    return checks
        .declared()
        .filter(it -> it.kind() == Kind.CHECK)
        .foldLeft(
            domain,
            (result, check) ->
                result.with(
                    check
                        .withParts(Vector.empty())
                        .withName(
                            check.name().isEmpty()
                                ? db.rules.name(
                                    domain,
                                    check,
                                    Vector.empty(),
                                    name ->
                                        result.constraints().exists(it -> it.name().equals(name)))
                                : check.name())));
  }

  private void rename(CatalogTable type, String other) {
    UnaryOperator<CatalogTable> retyped =
        table ->
            table.withColumns(
                table.columns().map(it -> has(it, type.name()) ? it.withType(other) : it));
    db.types = db.types.remove(type.name()).put(other, type.withName(other)).mapValues(retyped);
    db.tables = db.tables.mapValues(retyped);
  }

  private void put(CatalogTable type) {
    db.types = db.types.put(type.name(), type);
    db.tables =
        db.tables.mapValues(
            table ->
                table.columns().exists(it -> it.is(CatalogColumn.Flag.OWN_TYPE))
                    ? table.withBound(Option.none())
                    : table);
  }

  private static boolean has(CatalogColumn column, String type) {
    return column.is(CatalogColumn.Flag.OWN_TYPE) && column.type().equals(type);
  }

  private static CatalogTable labelled(CatalogTable type, Seq<String> labels) {
    return type.with(
        Setting.LABELS, labels.map(it -> "'" + it.replace("'", "''") + "'").mkString(", "));
  }

  private static CatalogTable leftOut(CatalogTable type) {
    return type.withOmission(
        Option.of(Diagnostic.of(Diagnostic.Kind.UNSUPPORTED, "this kind of type")));
  }
}
