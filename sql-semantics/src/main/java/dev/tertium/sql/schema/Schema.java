package dev.tertium.sql.schema;

import io.vavr.Lazy;
import io.vavr.collection.LinkedHashMap;
import io.vavr.collection.Map;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import org.jspecify.annotations.Nullable;

/** The tables and views of a database, in the order of their creation. Names are exact. */
public final class Schema {
  /** The schema with nothing in it. */
  public static final Schema EMPTY =
      new Schema(
          LinkedHashMap.empty(),
          LinkedHashMap.empty(),
          Vector.empty(),
          Vector.empty(),
          Option.none());

  /**
   * What {@code Sql} remembers of a schema's statements, so as to follow later ones. It is opaque.
   */
  public interface Origin {}

  private final Option<Origin> origin;
  private final Map<String, TableDefinition> tables;
  private final Lazy<Seq<TableDefinition>> inOrder;
  private final Map<String, View> views;
  private final Seq<TableDefinition> types;
  private final Seq<Warning> warnings;

  private Schema(
      Map<String, TableDefinition> tables,
      Map<String, View> views,
      Seq<TableDefinition> types,
      Seq<Warning> warnings,
      Option<Origin> origin) {
    this.origin = origin;
    this.types = types;
    this.warnings = warnings;
    this.tables = tables;
    this.inOrder = Lazy.of(() -> tables.values().toVector());
    this.views = views;
  }

  /** The schema of these tables. */
  public static Schema of(Iterable<TableDefinition> tables) {
    return Vector.ofAll(tables).foldLeft(EMPTY, Schema::with);
  }

  /** The stored tables. */
  public Seq<TableDefinition> tables() {
    return inOrder.get();
  }

  /** The stored table of this name. */
  public Option<TableDefinition> table(String name) {
    return tables.get(name);
  }

  /** The views. */
  public Seq<View> views() {
    return views.isEmpty() ? Vector.empty() : views.values().toVector();
  }

  /** The schema with a table added, or put in the place of its namesake. */
  public Schema with(TableDefinition table) {
    return new Schema(tables.put(table.name(), table), views, types, warnings, origin);
  }

  /** The schema with a view added, or put in the place of its namesake. */
  public Schema with(View view) {
    return new Schema(tables, views.put(view.name(), view), types, warnings, origin);
  }

  /** The enumerations and domains, the latest first, each as a table of one column. */
  public Seq<TableDefinition> types() {
    return types;
  }

  /** The schema with one more of its {@link #types}. */
  public Schema withType(TableDefinition type) {
    return new Schema(tables, views, types.prepend(type), warnings, origin);
  }

  /** What was left out, read loosely or assumed, and each constraint that is not modelled. */
  public Seq<Warning> warnings() {
    return warnings.appendAll(
        tables()
            .flatMap(
                table ->
                    table.constraints(Constraint.Unmodelled.class).map(it -> warning(table, it))));
  }

  /** The schema with a warning, unless it has that one already. */
  public Schema with(Warning warning) {
    return warnings.contains(warning)
        ? this
        : new Schema(tables, views, types, warnings.append(warning), origin);
  }

  /** What is remembered of its statements, if it was read from any. */
  public Option<Origin> origin() {
    return origin;
  }

  /** The same with another origin. */
  public Schema withOrigin(Origin other) {
    return new Schema(tables, views, types, warnings, Option.of(other));
  }

  /** The schema without the table or view of this name. */
  public Schema without(String name) {
    return new Schema(tables.remove(name), views.remove(name), types, warnings, origin);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Schema schema
        && tables.equals(schema.tables)
        && views.equals(schema.views);
  }

  @Override
  public int hashCode() {
    return tables.hashCode();
  }

  @Override
  public String toString() {
    return tables.keySet().addAll(views.keySet()).mkString("Schema(", ", ", ")");
  }

  private static Warning warning(TableDefinition table, Constraint.Unmodelled constraint) {
    String consequence =
        constraint.offenders().isDefined()
            ? "counterexamples obey it, but proofs do without it"
            : "proofs do without it, and no counterexample has a row in " + table.name();
    return Warning.of(
        "the constraint "
            + constraint.name()
            + " is not modelled, so "
            + consequence
            + ": "
            + constraint.text());
  }
}
