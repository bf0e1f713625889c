package dev.tertium.sql.internal.bind.definition;

import dev.tertium.sql.internal.bind.definition.Alteration.Phase;
import dev.tertium.sql.internal.catalog.CatalogConstraint;
import dev.tertium.sql.internal.catalog.CatalogConstraint.Kind;
import dev.tertium.sql.internal.catalog.CatalogTable.Setting;
import dev.tertium.sql.internal.dialect.DefinitionRule;
import dev.tertium.sql.internal.parse.Rejection;
import dev.tertium.sql.internal.parse.TokenReader;
import io.vavr.collection.Set;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/** Reads the actions of an ALTER TABLE that are about constraints and indexes. */
final class ConstraintActions {
  private final Alteration alteration;
  private final WorkingCatalog db;
  private final String name;
  private final ConstraintChanges constraints;

  ConstraintActions(Alteration alteration) {
    this.alteration = alteration;
    this.db = alteration.db;
    this.name = alteration.table;
    this.constraints = new ConstraintChanges(db);
  }

  /** Which constraints the next words speak of; none if they speak of a column. */
  Option<Predicate<CatalogConstraint>> kind(TokenReader in) {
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

  void add(TokenReader in) {
    if (!in.has("PRIMARY KEY USING INDEX|UNIQUE USING INDEX")) {
      alteration.declared.ofTable(in);
      return;
    }
    String label = alteration.declared.label(in);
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
    alteration.schedule(Phase.LAST, () -> constraints.requirePrimaryKey(name));
  }

  /** Adds the constraints that the actions have declared, once all are read. */
  void addDeclared() {
    alteration.schedule(
        Phase.CONSTRAINT,
        () -> {
          boolean spares = alteration.isOnly && !db.snapshot().children(name).isEmpty();
          constraints.add(
              name,
              alteration
                  .declared
                  .declared()
                  .map(it -> spares ? it.with(CatalogConstraint.Flag.NO_INHERIT) : it)
                  .map(it -> isLazy(it) ? it.with(CatalogConstraint.Flag.NOT_VALID) : it));
          ConstraintBinder.validate(db, name, alteration.declared.expressions());
        });
  }

  void dropPrimaryKey() {
    alteration.schedule(
        Phase.DROP,
        () ->
            constraints.drop(
                name,
                db.table(name)
                    .primaryKey()
                    .getOrElseThrow(() -> Rejection.invalid(name + " has no primary key"))));
  }

  void drop(String dropped, Predicate<CatalogConstraint> among, boolean isTolerant) {
    // Another action of the statement may take it away first.
    boolean wasThere = constraints.find(name, dropped, among).isDefined();
    alteration.schedule(
        Phase.DROP,
        () -> {
          Option<CatalogConstraint> found = constraints.find(name, dropped, among);
          if (found.isEmpty()
              && !isTolerant
              && !wasThere
              && !db.table(name).has(Setting.UNCERTAIN)) {
            throw constraints.missing(name, dropped);
          }
          for (CatalogConstraint constraint : found) {
            if (alteration.isOnly
                && constraint.kind() == Kind.CHECK
                && !constraint.is(CatalogConstraint.Flag.NO_INHERIT)) {
              db.snapshot()
                  .children(name)
                  .forEach(it -> new TableStatements(db).adopt(it.name(), Vector.of(constraint)));
            }
            constraints.drop(name, constraint);
          }
        });
  }

  void rename(String old, Predicate<CatalogConstraint> among, String other) {
    if (constraints
        .find(name, old, it -> it.kind() == Kind.CHECK && !it.is(CatalogConstraint.Flag.NO_INHERIT))
        .isDefined()) {
      // An heir's check of that name was merged with this one.
      for (String heir : db.family(name).tail()) {
        constraints
            .find(heir, old, it -> it.kind() == Kind.CHECK)
            .forEach(it -> constraints.replace(heir, it, it.withName(other)));
      }
    }
    change(old, among, it -> it.withName(other).without(CatalogConstraint.Flag.IMPLICIT));
  }

  void validate(TokenReader in) {
    change(db.name(in), it -> true, it -> it.without(CatalogConstraint.Flag.NOT_VALID));
  }

  void alter(TokenReader in) {
    String constraint = db.name(in);
    CatalogConstraint.Flag stated =
        in.has("ENFORCED")
            ? CatalogConstraint.Flag.NOT_ENFORCED
            : CatalogConstraint.Flag.DEFERRABLE;
    Set<CatalogConstraint.Flag> flags =
        ConstraintSyntax.traits(in, CatalogConstraint.check("", "")).flags();
    change(constraint, it -> true, it -> it.withFlags(it.flags().remove(stated).union(flags)));
  }

  private void change(
      String constraint,
      Predicate<CatalogConstraint> among,
      UnaryOperator<CatalogConstraint> change) {
    alteration.schedule(
        Phase.PROPERTY,
        () -> {
          CatalogConstraint found =
              constraints
                  .find(name, constraint, among)
                  .getOrElseThrow(() -> constraints.missing(name, constraint));
          constraints.replace(name, found, change.apply(found));
        });
  }

  private boolean isLazy(CatalogConstraint constraint) {
    return db.rules.follows(DefinitionRule.LAZY_COLUMN_CHECKS)
        && constraint.kind() == Kind.CHECK
        && constraint.is(CatalogConstraint.Flag.ON_COLUMN);
  }
}
