package dev.tertium.sql.internal.catalog;

import dev.tertium.sql.Diagnostic;
import dev.tertium.sql.schema.TableDefinition;
import io.vavr.collection.HashMap;
import io.vavr.collection.HashSet;
import io.vavr.collection.Map;
import io.vavr.collection.Seq;
import io.vavr.collection.Set;
import io.vavr.collection.Vector;
import io.vavr.control.Option;

/**
 * A table as it is declared. A domain or an enumeration is a table of the one column {@code value}.
 *
 * @param id what it keeps through renaming
 * @param constraints its own constraints and indexes, the oldest first
 * @param parents the tables that it inherits from, or is a partition of
 * @param triggers the names of its triggers and rules
 * @param omission why it could not be followed, if it could not
 * @param bound what it is in the schema, unless it has changed since that was worked out
 */
public record CatalogTable(
    int id,
    String name,
    Seq<CatalogColumn> columns,
    Seq<CatalogConstraint> constraints,
    Seq<String> parents,
    Set<String> triggers,
    Map<Setting, String> settings,
    Option<Diagnostic> omission,
    Option<TableDefinition> bound) {

  /** What a table's options say. Those that are merely on have the empty text. */
  public enum Setting {
    ENGINE,
    COLLATION,
    STRICT,
    WITHOUT_ROWID,
    ROW_SECURITY,
    /** Its triggers are off, those that check foreign keys among them. */
    TRIGGERS_DISABLED,
    /** The labels of an enumeration, as SQL. */
    LABELS,
    /** The SQL in the parentheses of PARTITION BY. */
    PARTITION_KEY,
    /** The SQL that says which rows of its parent it takes. */
    PARTITION_BOUND,
    /** The place of a statement that was not followed, and may have changed its constraints. */
    UNCERTAIN
  }

  public static CatalogTable named(int id, String name) {
    return new CatalogTable(
        id,
        name,
        Vector.empty(),
        Vector.empty(),
        Vector.empty(),
        HashSet.empty(),
        HashMap.empty(),
        Option.none(),
        Option.none());
  }

  public Seq<CatalogConstraint> constraints(CatalogConstraint.Kind kind) {
    return constraints.filter(it -> it.kind() == kind);
  }

  public Option<CatalogConstraint> primaryKey() {
    return constraints(CatalogConstraint.Kind.PRIMARY_KEY).headOption();
  }

  public boolean has(Setting setting) {
    return settings.containsKey(setting);
  }

  public CatalogTable with(Setting setting, String value) {
    return withSettings(settings.put(setting, value));
  }

  public CatalogTable without(Setting setting) {
    return withSettings(settings.remove(setting));
  }

  public CatalogTable with(CatalogConstraint constraint) {
    return withConstraints(constraints.append(constraint));
  }

  /** The same with a column in the place of the one with its id, or else at the end. */
  public CatalogTable with(CatalogColumn column) {
    int place = columns.indexWhere(it -> it.id() == column.id());
    return withColumns(place < 0 ? columns.append(column) : columns.update(place, column));
  }

  public CatalogTable withName(String other) {
    return new CatalogTable(
        id, other, columns, constraints, parents, triggers, settings, omission, Option.none());
  }

  public CatalogTable withColumns(Seq<CatalogColumn> other) {
    return new CatalogTable(
        id, name, other, constraints, parents, triggers, settings, omission, Option.none());
  }

  public CatalogTable withConstraints(Seq<CatalogConstraint> other) {
    return new CatalogTable(
        id, name, columns, other, parents, triggers, settings, omission, Option.none());
  }

  public CatalogTable withParents(Seq<String> other) {
    return new CatalogTable(
        id, name, columns, constraints, other, triggers, settings, omission, Option.none());
  }

  public CatalogTable withTriggers(Set<String> other) {
    return new CatalogTable(
        id, name, columns, constraints, parents, other, settings, omission, Option.none());
  }

  public CatalogTable withSettings(Map<Setting, String> other) {
    return new CatalogTable(
        id, name, columns, constraints, parents, triggers, other, omission, Option.none());
  }

  public CatalogTable withOmission(Option<Diagnostic> other) {
    return new CatalogTable(
        id, name, columns, constraints, parents, triggers, settings, other, Option.none());
  }

  public CatalogTable withBound(Option<TableDefinition> other) {
    return new CatalogTable(
        id, name, columns, constraints, parents, triggers, settings, omission, other);
  }

  /** Whether one of its constraints binds the tables that inherit from it too. */
  public boolean bequeaths(CatalogConstraint constraint) {
    return !constraint.is(CatalogConstraint.Flag.NO_INHERIT)
        && (constraint.kind() == CatalogConstraint.Kind.CHECK || has(Setting.PARTITION_KEY));
  }
}
