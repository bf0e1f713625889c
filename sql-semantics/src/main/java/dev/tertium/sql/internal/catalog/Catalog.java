package dev.tertium.sql.internal.catalog;

import dev.tertium.sql.schema.Schema;
import dev.tertium.sql.schema.TableDefinition;
import dev.tertium.sql.schema.Warning;
import io.vavr.collection.HashMap;
import io.vavr.collection.HashSet;
import io.vavr.collection.LinkedHashMap;
import io.vavr.collection.Map;
import io.vavr.collection.Seq;
import io.vavr.collection.Set;
import io.vavr.collection.Vector;

/**
 * What an engine's system catalogue holds after some statements. A {@link Schema} is the part of it
 * that queries see and that proofs may trust. All names are exact, and qualified as a schema's are.
 *
 * @param collations the schema's own, each with the SQL of its options
 * @param schemas those that have been created
 * @param sequences the names that sequences have had. They are not followed, so some may be gone.
 * @param settings those of the session and the database that bear on definitions
 * @param searchPath the schemas in which a name is looked for; the empty name is the default one
 * @param caveats what is not modelled, and belongs to no table
 */
public record Catalog(
    Map<String, CatalogTable> tables,
    Map<String, CatalogView> views,
    Map<String, CatalogTable> types,
    Seq<Routine> routines,
    Map<String, String> collations,
    Set<String> schemas,
    Set<String> sequences,
    Map<String, String> settings,
    Seq<String> searchPath,
    Seq<Warning> caveats,
    int lastId)
    implements Schema.Origin {
  /** The setting that is present while the session leaves foreign keys unchecked. */
  public static final String KEYS_UNCHECKED = "foreign keys unchecked";

  /**
   * The setting that is present if a NULL further on in its index may keep a foreign key from being
   * checked.
   */
  public static final String WIDE_INDEXES_UNCHECKED = "wide indexes unchecked";

  /** The setting that holds what the script calls the default schema. */
  public static final String DEFAULT_SCHEMA = "default schema";

  private static final Catalog EMPTY =
      new Catalog(
          HashMap.empty(),
          LinkedHashMap.empty(),
          HashMap.empty(),
          Vector.empty(),
          HashMap.empty(),
          HashSet.empty(),
          HashSet.empty(),
          HashMap.empty(),
          Vector.of(""),
          Vector.empty(),
          0);

  /** The catalogue that a schema came from; an empty one if it came from no statements. */
  public static Catalog of(Schema schema) {
    return schema.origin().getOrNull() instanceof Catalog catalog ? catalog : EMPTY;
  }

  /** The schema in a name, which is empty for the default one. */
  public static String schemaOf(String name) {
    return name.substring(0, Math.max(0, name.indexOf(TableDefinition.QUALIFIER)));
  }

  /** A name in the schema of another. */
  public static String beside(String other, String name) {
    return qualified(schemaOf(other), name);
  }

  private static String qualified(String schema, String name) {
    return schema.isEmpty() ? name : schema + TableDefinition.QUALIFIER + name;
  }

  /** What the catalogue calls a schema. */
  public String schemaNamed(String name) {
    return name.equals("public")
            || name.equalsIgnoreCase("main")
            || settings.get(DEFAULT_SCHEMA).exists(name::equalsIgnoreCase)
        ? ""
        : name;
  }

  /** What the parts of a written name may mean, in the order in which an engine looks. */
  public Seq<String> candidates(Seq<String> parts) {
    return (parts.size() > 1 ? Vector.of(schemaNamed(parts.init().last())) : searchPath)
        .map(schema -> qualified(schema, parts.last()));
  }

  /** The constraints that bind a table because a parent has them. */
  public Seq<CatalogConstraint> inherited(CatalogTable table) {
    return lineage(table.name())
        .drop(1)
        .flatMap(parent -> parent.constraints().filter(parent::bequeaths))
        .distinct();
  }

  /** The schema's own routines of a name. */
  public Seq<Routine> routines(String name) {
    return routines.filter(routine -> routine.name().equalsIgnoreCase(name));
  }

  /** Those that the parts of a written name may mean. */
  public Seq<Routine> routines(Seq<String> parts) {
    Seq<String> schemas = candidates(parts).map(Catalog::schemaOf);
    return routines(parts.last())
        .filter(it -> it.schema().forAll(own -> schemas.exists(own::equalsIgnoreCase)));
  }

  public Set<TableTrait> traits(String name) {
    return tables
        .get(name)
        .fold(
            HashSet::empty,
            table -> Vector.of(TableTrait.values()).filter(trait -> has(table, trait)).toSet());
  }

  /** The names of a table's keys and foreign keys that the engine may leave unchecked. */
  public Set<String> unchecked(String name) {
    return lineage(name)
        .flatMap(table -> table.constraints().filter(it -> mayBeUnchecked(table, it)))
        .map(CatalogConstraint::name)
        .toSet();
  }

  /** The positions of a table's columns that have a flag. */
  public Seq<Integer> columns(String table, CatalogColumn.Flag flag) {
    Seq<CatalogColumn> all = tables.get(table).fold(Vector::empty, CatalogTable::columns);
    return all.exists(it -> it.is(flag))
        ? Vector.range(0, all.size()).filter(i -> all.get(i).is(flag))
        : Vector.empty();
  }

  /** Whether a table inherits from another, or another from it. */
  public boolean sharesRows(String name) {
    return tables
        .valuesIterator()
        .exists(
            it -> it.name().equals(name) ? !it.parents().isEmpty() : it.parents().contains(name));
  }

  /** Whether the rows of one of these tables are also rows of another, by inheritance. */
  public boolean overlap(Set<String> names) {
    return names.exists(
        name -> lineage(name).drop(1).exists(table -> names.contains(table.name())));
  }

  /** A table, and then those that it inherits from. */
  public Seq<CatalogTable> lineage(String name) {
    return tables
        .get(name)
        .toVector()
        .flatMap(table -> table.parents().flatMap(this::lineage).prepend(table));
  }

  public Seq<CatalogTable> children(String name) {
    return tables
        .valuesIterator()
        .filter(table -> table.parents().contains(name))
        .toVector()
        .sortBy(CatalogTable::id);
  }

  private boolean has(CatalogTable table, TableTrait trait) {
    return switch (trait) {
      case TRIGGERS ->
          tables
              .valuesIterator()
              .exists(
                  other ->
                      !other.triggers().isEmpty()
                          && (other.id() == table.id()
                              || overlap(HashSet.of(table.name(), other.name()))));
      case CASCADES ->
          tables
              .valuesIterator()
              .flatMap(CatalogTable::constraints)
              .exists(it -> it.refersTo(table.name()) && it.is(CatalogConstraint.Flag.CASCADES));
      case ROW_SECURITY -> table.has(CatalogTable.Setting.ROW_SECURITY);
      case STRICT -> table.has(CatalogTable.Setting.STRICT);
      case RESOLVES_CONFLICTS ->
          table.columns().exists(it -> it.is(CatalogColumn.Flag.RESOLVES_CONFLICTS))
              || table.constraints().exists(it -> it.is(CatalogConstraint.Flag.RESOLVES_CONFLICTS));
    };
  }

  private boolean mayBeUnchecked(CatalogTable table, CatalogConstraint constraint) {
    return constraint.is(CatalogConstraint.Flag.DEFERRABLE)
        || constraint
            .target()
            .exists(
                parent ->
                    constraint.is(CatalogConstraint.Flag.NOT_VALID)
                        || settings.containsKey(KEYS_UNCHECKED)
                        || (settings.containsKey(WIDE_INDEXES_UNCHECKED)
                            && hasNullableTail(table, constraint.columns()))
                        || tables
                            .get(parent.table())
                            .toVector()
                            .append(table)
                            .exists(it -> it.has(CatalogTable.Setting.TRIGGERS_DISABLED)));
  }

  private static boolean hasNullableTail(CatalogTable table, Seq<String> columns) {
    return table
        .constraints()
        .filter(it -> it.hasIndex() && it.columns().startsWith(columns))
        .flatMap(it -> it.columns().drop(columns.size()))
        .exists(
            name ->
                !table
                    .columns()
                    .exists(it -> it.name().equals(name) && it.is(CatalogColumn.Flag.NOT_NULL)));
  }
}
