package dev.tertium.sql.internal.bind.definition;

import dev.tertium.sql.internal.catalog.Catalog;
import dev.tertium.sql.internal.catalog.CatalogConstraint;
import dev.tertium.sql.internal.catalog.CatalogConstraint.Kind;
import dev.tertium.sql.internal.dialect.DefinitionRule;
import dev.tertium.sql.internal.parse.Rejection;
import dev.tertium.sql.internal.parse.TokenReader;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;

/** CREATE, ALTER and DROP INDEX. An index that is not unique matters only for its name. */
record IndexStatements(WorkingCatalog db) {
  void create(TokenReader in, TokenReader modifiers) {
    in.accept("CONCURRENTLY");
    boolean isTolerant = in.accept("IF NOT EXISTS");
    TokenReader place = in.copy();
    String name = in.at("ON") ? "" : db.path(in).last();
    in.until("ON");
    in.expect("ON");
    boolean isOnly = in.accept("ONLY");
    String table = db.existing(in);
    if (db.table(table).omission().isDefined()) {
      return;
    }
    ConstraintChanges constraints = new ConstraintChanges(db);
    Option<CatalogConstraint> own = constraints.find(table, name, constraints::isNamedIndex);
    if (own.isDefined() && modifiers.has("OR REPLACE")) {
      constraints.drop(table, own.get());
    } else if (own.exists(it -> isTolerant || !it.is(CatalogConstraint.Flag.IMPLICIT))
        || (!db.rules.follows(DefinitionRule.INDEXES_BELONG_TO_TABLES)
            && isInSchema(Catalog.beside(table, name)))) {
      if (isTolerant) {
        return;
      }
      throw place.place(Rejection.invalid("\"" + name + "\" exists already"));
    }
    CatalogConstraint index =
        CatalogConstraint.of(modifiers.has("UNIQUE") ? Kind.UNIQUE : Kind.INDEX, Vector.empty())
            .withName(name)
            .with(CatalogConstraint.Flag.STANDALONE);
    db.following(
        table,
        () -> {
          if (isTolerant && index.isKey()) {
            db.requireNoSequence(name);
          }
          ConstraintSyntax syntax = new ConstraintSyntax(db, table);
          syntax.index(
              in,
              isOnly && !db.snapshot().children(table).isEmpty()
                  ? index.with(CatalogConstraint.Flag.NO_INHERIT)
                  : index);
          constraints.add(table, syntax.declared());
        });
  }

  void alter(TokenReader in) {
    in.accept("IF EXISTS");
    Seq<String> index = db.path(in);
    ConstraintChanges constraints = new ConstraintChanges(db);
    for (String table : constraints.owner(index).filter(any -> in.accept("RENAME TO"))) {
      CatalogConstraint found =
          constraints.find(table, index.last(), CatalogConstraint::hasIndex).get();
      constraints.replace(
          table, found, found.withName(db.rules.givenName(found.withName(db.name(in)))));
    }
  }

  void drop(TokenReader in, boolean isTolerant) {
    TokenReader place = in.copy();
    Seq<String> index = db.path(in);
    ConstraintChanges constraints = new ConstraintChanges(db);
    Option<String> table = in.accept("ON") ? Option.of(db.existing(in)) : constraints.owner(index);
    Option<CatalogConstraint> found =
        table.flatMap(it -> constraints.find(it, index.last(), constraints::isNamedIndex));
    if (found.isEmpty() && !isTolerant && !db.isIncomplete()) {
      throw place.place(Rejection.invalid("no index \"" + index.last() + "\""));
    }
    found.forEach(it -> constraints.drop(table.get(), it));
  }

  private boolean isInSchema(String name) {
    return db.relation(name).isDefined() || new ConstraintChanges(db).owner(name).isDefined();
  }
}
