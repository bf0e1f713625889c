package dev.tertium.sql.schema;

import io.vavr.collection.LinkedHashMap;
import io.vavr.collection.Map;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import org.jspecify.annotations.Nullable;

/** The tables and views of a database, in the order of their creation. Names are exact. */
public final class Schema {
  /** The schema with nothing in it. */
  public static final Schema EMPTY = new Schema(LinkedHashMap.empty(), LinkedHashMap.empty());

  private final Map<String, TableDefinition> tables;
  private final Map<String, View> views;

  private Schema(Map<String, TableDefinition> tables, Map<String, View> views) {
    this.tables = tables;
    this.views = views;
  }

  /** The schema of these tables. */
  public static Schema of(Iterable<TableDefinition> tables) {
    return Vector.ofAll(tables).foldLeft(EMPTY, Schema::with);
  }

  /** The stored tables. */
  public Seq<TableDefinition> tables() {
    return tables.values().toVector();
  }

  /** The stored table of this name. */
  public Option<TableDefinition> table(String name) {
    return tables.get(name);
  }

  /** The views. */
  public Seq<View> views() {
    return views.values().toVector();
  }

  /** The schema with a table added, or put in the place of its namesake. */
  public Schema with(TableDefinition table) {
    return new Schema(tables.put(table.name(), table), views);
  }

  /** The schema with a view added, or put in the place of its namesake. */
  public Schema with(View view) {
    return new Schema(tables, views.put(view.name(), view));
  }

  /** The schema without the table or view of this name. */
  public Schema without(String name) {
    return new Schema(tables.remove(name), views.remove(name));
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
}
