package dev.tertium.equivalence.internal.assumption;

import dev.tertium.equivalence.Assumption;
import dev.tertium.equivalence.Assumption.Kind;
import dev.tertium.equivalence.internal.problem.Problem;
import dev.tertium.sql.core.Nodes;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.catalog.Catalog;
import dev.tertium.sql.internal.catalog.CatalogColumn;
import dev.tertium.sql.internal.catalog.CatalogConstraint;
import dev.tertium.sql.internal.catalog.CatalogTable;
import dev.tertium.sql.internal.catalog.TableTrait;
import dev.tertium.sql.internal.dialect.Convention;
import dev.tertium.sql.schema.Column;
import dev.tertium.sql.schema.Constraint;
import dev.tertium.sql.schema.Schema;
import dev.tertium.sql.schema.Statement;
import dev.tertium.sql.schema.TableDefinition;
import io.vavr.collection.Seq;
import io.vavr.collection.Set;
import io.vavr.collection.Vector;
import java.util.Locale;

/** The assumptions about what an engine does with a table: its constraints, and its triggers. */
final class SchemaAssumptions {
  private SchemaAssumptions() {}

  /** A constraint that holds only under an assumption. */
  private record Conditional(String table, Constraint constraint, Kind kind) {
    Problem droppedFrom(Problem problem) {
      return problem.without(table, constraint);
    }

    String statement(Schema schema) {
      if (kind == Kind.UTC) {
        return "the rows of " + TableDefinition.unqualified(table) + " passed its CHECK in UTC";
      }
      Seq<Integer> columns =
          constraint instanceof Constraint.Key key
              ? key.columns()
              : ((Constraint.ForeignKey) constraint).columns();
      String subject =
          columns
              .map(schema.table(table).get().columns()::get)
              .map(Column::name)
              .mkString(TableDefinition.unqualified(table) + " (", ", ", ")");
      if (!(constraint instanceof Constraint.ForeignKey key)) {
        return "the key " + subject + " holds, though the engine may leave it unchecked";
      }
      return kind == Kind.ENFORCED_KEYS
          ? "the foreign key " + subject + " holds, though the engine may leave it unchecked"
          : "row security hides no row of "
              + TableDefinition.unqualified(key.parent())
              + " to which "
              + subject
              + " refers";
    }
  }

  /** Those about the constraints of some names. */
  static Seq<PossibleAssumption> ofConstraints(Problem problem, Seq<String> used) {
    return conditional(problem)
        .filter(it -> used.contains(it.constraint.name()))
        .map(it -> PossibleAssumption.of(it.kind, it.statement(problem.schema()), it::droppedFrom));
  }

  /** The problem without the conditional constraints of other names. */
  static Problem withoutUnused(Problem problem, Seq<String> used) {
    return conditional(problem)
        .filter(it -> !used.contains(it.constraint.name()))
        .foldLeft(problem, (sofar, it) -> it.droppedFrom(sofar));
  }

  /**
   * The problem without the unchecked constraints that some assumptions are about, as far as new
   * rows can break them.
   */
  static Problem without(Problem problem, Seq<Assumption> broken) {
    return conditional(problem)
        .filter(
            it ->
                broken.contains(new Assumption(Kind.ENFORCED_KEYS, it.statement(problem.schema()))))
        .filter(
            it ->
                problem.follows(Convention.OPTIONAL_KEY_CHECKS)
                    || !Catalog.of(problem.schema())
                        .lineage(it.table)
                        .flatMap(CatalogTable::constraints)
                        .exists(
                            declared ->
                                declared.name().equals(it.constraint.name())
                                    && declared.is(CatalogConstraint.Flag.NOT_VALID)))
        .foldLeft(problem, (sofar, it) -> it.droppedFrom(sofar));
  }

  /** Two changes that leave a table alike may still set off other triggers and cascades. */
  static Seq<PossibleAssumption> ofChanges(Problem problem) {
    Catalog catalog = Catalog.of(problem.schema());
    return problem
        .changes()
        .filter(any -> !problem.changes().head().equals(problem.changes().last()))
        .filter(
            change ->
                catalog.traits(change.table().name()).contains(TableTrait.TRIGGERS)
                    || (catalog.traits(change.table().name()).contains(TableTrait.CASCADES)
                        && replacesKeys(change)))
        .map(change -> TableDefinition.unqualified(change.table().name()))
        .distinct()
        .map(
            table ->
                PossibleAssumption.certain(
                    Kind.NO_TRIGGERS, "the triggers and cascades of " + table + " change nothing"));
  }

  /** Two changes that leave a table alike may pass through other states, which an engine checks. */
  static Seq<String> failuresMidway(Problem problem) {
    return problem
        .changes()
        .filter(
            any ->
                problem.follows(Convention.KEYS_CHECKED_BY_ROW)
                    && !problem.changes().head().equals(problem.changes().last()))
        .flatMap(
            change ->
                (change instanceof Statement.Replace
                        ? problem.schema().tables()
                        : Vector.of(change.table()))
                    .flatMap(table -> table.constraints(Constraint.ForeignKey.class))
                    .filter(key -> key.parent().equals(change.table().name())))
        .map(
            key ->
                "a foreign key to "
                    + TableDefinition.unqualified(key.parent())
                    + " that is broken midway")
        .distinct();
  }

  /** Whether the rows that are left do not tell what became of each key. */
  private static boolean replacesKeys(Statement.Change change) {
    return change instanceof Statement.Replace
        || (change instanceof Statement.Update update
            && update
                .table()
                .constraints(Constraint.Key.class)
                .flatMap(Constraint.Key::columns)
                .exists(
                    column ->
                        !update
                            .row()
                            .get(column)
                            .equals(update.table().binding().attributes(0).get(column))));
  }

  private static Seq<Conditional> conditional(Problem problem) {
    Catalog catalog = Catalog.of(problem.schema());
    Seq<Conditional> found = Vector.empty();
    for (TableDefinition table : problem.tables()) {
      Set<String> unchecked = catalog.unchecked(table.name());
      for (Constraint constraint : table.constraints()) {
        if (unchecked.contains(constraint.name())
            && (constraint instanceof Constraint.Key
                || constraint instanceof Constraint.ForeignKey)) {
          found = found.append(new Conditional(table.name(), constraint, Kind.ENFORCED_KEYS));
        }
        if (constraint instanceof Constraint.Check check
            && problem.follows(Convention.ZERO_DATES)
            && dependsOnZone(check, table, catalog)) {
          found = found.append(new Conditional(table.name(), constraint, Kind.UTC));
        }
        if (constraint instanceof Constraint.ForeignKey key
            && catalog.traits(key.parent()).contains(TableTrait.ROW_SECURITY)) {
          found = found.append(new Conditional(table.name(), constraint, Kind.NO_TRIGGERS));
        }
      }
    }
    return found;
  }

  /**
   * MySQL shows a TIMESTAMP in the session's zone, with no call that says so. A CHECK that relates
   * one to another kind of time held only in the zone that wrote the row.
   */
  private static boolean dependsOnZone(
      Constraint.Check check, TableDefinition table, Catalog catalog) {
    Seq<String> instants =
        catalog
            .lineage(table.name())
            .flatMap(CatalogTable::columns)
            .filter(it -> it.type().toLowerCase(Locale.ROOT).startsWith("timestamp"))
            .map(CatalogColumn::name);
    return Nodes.of(Term.class, check.condition())
            .filter(
                it ->
                    it.type().isTemporal()
                        && (it instanceof Term.Attribute || it instanceof Term.Constant))
            .map(
                it ->
                    it instanceof Term.Attribute column
                        && instants.contains(table.columns().get(column.column()).name()))
            .distinct()
            .size()
        > 1;
  }
}
