package dev.tertium.sql.schema;

import dev.tertium.relation.Tuple;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.value.Value;
import io.vavr.collection.HashMap;
import io.vavr.collection.Map;
import org.eclipse.collections.api.factory.Lists;
import org.eclipse.collections.api.list.ImmutableList;
import org.jspecify.annotations.Nullable;

/** The rows of each table of a schema. Nothing here checks that they obey it. */
public final class Database {
  private final Schema schema;
  private final Map<String, ImmutableList<Tuple>> rows;

  private Database(Schema schema, Map<String, ImmutableList<Tuple>> rows) {
    this.schema = schema;
    this.rows = rows;
  }

  /** The database in which every table is empty. */
  public static Database empty(Schema schema) {
    return new Database(schema, HashMap.empty());
  }

  /** Its schema. */
  public Schema schema() {
    return schema;
  }

  /** The rows of a table, as tuples of {@link Value}, in the order in which they were given. */
  public ImmutableList<Tuple> rows(String table) {
    return rows.getOrElse(table, Lists.immutable.empty());
  }

  /**
   * The value of each {@linkplain TableDefinition#isParameter parameter}; if its table is empty,
   * NULL or its default.
   */
  public Map<String, Value> parameters() {
    return schema
        .tables()
        .map(TableDefinition::name)
        .filter(TableDefinition::isParameter)
        .toLinkedMap(
            name -> name,
            name -> rows(name).isEmpty() ? absent(name) : Value.at(rows(name).get(0), 0));
  }

  private Value absent(String parameter) {
    return schema.table(parameter).get().columns().head().byDefault()
            instanceof Term.Constant constant
        ? constant.value()
        : Value.NULL;
  }

  /** The database in which a table has these rows and no others. */
  public Database with(String table, Iterable<Tuple> contents) {
    TableDefinition definition = schema.table(table).getOrNull();
    if (definition == null) {
      throw new IllegalArgumentException("no table \"" + table + "\" in " + schema);
    }
    // A plan asks with the schema's own string, which is then found without reading it.
    return new Database(schema, rows.put(definition.name(), Lists.immutable.withAll(contents)));
  }

  /** The same rows under another schema, less those of the tables that it does not have. */
  public Database under(Schema other) {
    return new Database(other, rows.filterKeys(table -> other.table(table).isDefined()));
  }

  /** The number of rows in all tables together. */
  public int size() {
    return rows.foldLeft(0, (sum, table) -> sum + table._2.size());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Database database
        && schema.equals(database.schema)
        && schema.tables().forAll(t -> rows(t.name()).equals(database.rows(t.name())));
  }

  @Override
  public int hashCode() {
    return 31 * schema.hashCode() + size();
  }

  @Override
  public String toString() {
    return schema.tables().map(table -> table.name() + " = " + rows(table.name())).mkString("; ");
  }
}
