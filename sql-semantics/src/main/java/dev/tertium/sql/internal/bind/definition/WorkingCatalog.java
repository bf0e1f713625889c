package dev.tertium.sql.internal.bind.definition;

import dev.tertium.sql.Diagnostic;
import dev.tertium.sql.Source;
import dev.tertium.sql.Span;
import dev.tertium.sql.internal.bind.expression.Binder;
import dev.tertium.sql.internal.bind.query.QueryBinder;
import dev.tertium.sql.internal.bind.scope.Names;
import dev.tertium.sql.internal.catalog.Catalog;
import dev.tertium.sql.internal.catalog.CatalogColumn;
import dev.tertium.sql.internal.catalog.CatalogConstraint;
import dev.tertium.sql.internal.catalog.CatalogTable;
import dev.tertium.sql.internal.catalog.CatalogTable.Setting;
import dev.tertium.sql.internal.catalog.CatalogView;
import dev.tertium.sql.internal.catalog.Routine;
import dev.tertium.sql.internal.dialect.DefinitionRule;
import dev.tertium.sql.internal.dialect.DefinitionRules;
import dev.tertium.sql.internal.dialect.Profile;
import dev.tertium.sql.internal.parse.Rejection;
import dev.tertium.sql.internal.parse.TokenReader;
import dev.tertium.sql.internal.typing.TypeName;
import dev.tertium.sql.schema.Schema;
import dev.tertium.sql.schema.Warning;
import io.vavr.collection.HashMap;
import io.vavr.collection.HashSet;
import io.vavr.collection.LinkedHashMap;
import io.vavr.collection.Map;
import io.vavr.collection.Seq;
import io.vavr.collection.Set;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/** A catalogue while statements change it, and the way in which they name what is in it. */
final class WorkingCatalog {
  /** What the statements are run for. */
  enum Purpose {
    /** Only the tables' definitions matter, and what is not modelled can be left out. */
    SCHEMA,
    /** The tables have rows, so a statement is followed in full or refused. */
    DATABASE
  }

  final Profile profile;
  final DefinitionRules rules;
  final Names names;
  final Purpose purpose;
  Map<String, CatalogTable> tables = HashMap.empty();
  Map<String, CatalogView> views = HashMap.empty();
  Map<String, CatalogTable> types = HashMap.empty();
  Seq<Routine> routines = Vector.empty();
  Map<String, String> collations = HashMap.empty();
  Set<String> schemas = HashSet.empty();
  Set<String> sequences = HashSet.empty();
  Map<String, String> settings = HashMap.empty();
  Seq<String> searchPath = Vector.empty();
  Seq<Warning> caveats = Vector.empty();

  /** The statement that is being run. */
  Span statement = new Span(Source.of(""), 0, 0);

  /** The types that have been read, since a dump has few and repeats them. */
  final java.util.Map<String, TypeName> typeNames = new java.util.HashMap<>();

  /**
   * For each table that a foreign key has named before it was there, the error if it never comes.
   */
  private Map<String, Diagnostic> awaited = LinkedHashMap.empty();

  private int lastId;

  WorkingCatalog(Profile profile, Purpose purpose, Catalog start) {
    this.profile = profile;
    this.rules = profile.definitions;
    this.names = new Names(profile);
    this.purpose = purpose;
    restore(start);
    if (rules.follows(DefinitionRule.WIDE_INDEXES_SKIP_FOREIGN_KEYS)) {
      settings = settings.put(Catalog.WIDE_INDEXES_UNCHECKED, "");
    }
  }

  Catalog snapshot() {
    return new Catalog(
        tables,
        views,
        types,
        routines,
        collations,
        schemas,
        sequences,
        settings,
        searchPath,
        caveats,
        lastId);
  }

  void restore(Catalog catalog) {
    tables = catalog.tables();
    views = catalog.views();
    types = catalog.types();
    routines = catalog.routines();
    collations = catalog.collations();
    schemas = catalog.schemas();
    sequences = catalog.sequences();
    settings = catalog.settings();
    searchPath = catalog.searchPath();
    caveats = catalog.caveats();
    lastId = catalog.lastId();
  }

  int freshId() {
    return ++lastId;
  }

  TokenReader reader(String text) {
    return TokenReader.of(text, profile.lexis);
  }

  String name(TokenReader in) {
    return names.of(in.name());
  }

  /** A name such as that of a collation or an engine, in which neither case nor a schema counts. */
  String word(TokenReader in) {
    return path(in).last().toLowerCase(Locale.ROOT);
  }

  /** The parts of {@code a.b.c}. */
  Seq<String> path(TokenReader in) {
    Seq<String> parts = Vector.of(name(in));
    while (in.accept(".")) {
      parts = parts.append(name(in));
    }
    return parts;
  }

  Seq<String> nameList(TokenReader in) {
    Seq<String> list = Vector.empty();
    do {
      list = list.append(name(in));
    } while (in.accept(","));
    in.finish();
    return list;
  }

  /**
   * The name of something that is being created: in the first schema of the search path that is
   * known to exist.
   */
  String newName(Seq<String> path) {
    Seq<String> candidates = snapshot().candidates(path);
    return candidates
        .find(it -> Catalog.schemaOf(it).isEmpty() || schemas.contains(Catalog.schemaOf(it)))
        .getOrElse(candidates.head());
  }

  /** Refuses a name whose being free matters, if a sequence may have it. */
  void requireNoSequence(String name) {
    if (rules.follows(DefinitionRule.FOREIGN_KEYS_DEPEND_ON_KEYS)
        && (name.matches(".*_seq\\d*") || sequences.contains(name))) {
      throw Rejection.unsupported("an index whose name a sequence may have");
    }
  }

  /** The one of some things that a name means under the search path. */
  Option<String> find(Seq<String> path, Map<String, ?> among) {
    return snapshot().candidates(path).flatMap(name -> exact(name, among)).headOption();
  }

  Option<String> exact(String name, Map<String, ?> among) {
    return among.containsKey(name)
        ? Option.of(name)
        : among.keysIterator().find(it -> names.same(it, name));
  }

  /** The table or view that a name means. */
  Option<String> relation(Seq<String> path) {
    return snapshot().candidates(path).flatMap(this::relation).headOption();
  }

  Option<String> relation(String name) {
    return exact(name, tables).orElse(() -> exact(name, views));
  }

  /** The same; but failing that, the only one that differs in a qualifier on one side. */
  Option<String> likelyRelation(Seq<String> path) {
    return relation(path)
        .orElse(
            () ->
                names
                    .loosely(
                        snapshot().candidates(path).head(),
                        tables.keySet().addAll(views.keySet()).toVector())
                    .singleOption());
  }

  /** The table or view whose name comes next. */
  String existing(TokenReader in) {
    TokenReader start = in.copy();
    Seq<String> path = path(in);
    return likelyRelation(path).getOrElseThrow(() -> start.place(noTable(newName(path))));
  }

  Rejection noTable(String name) {
    return Names.unknown("no table \"" + name + "\"", name, tables.keySet().toVector());
  }

  CatalogTable table(String name) {
    return tables.get(name).getOrElseThrow(() -> noTable(name));
  }

  void put(CatalogTable table) {
    tables = tables.put(table.name(), table);
  }

  void update(String name, UnaryOperator<CatalogTable> change) {
    put(change.apply(table(name)));
  }

  /** Replaces or removes constraints in all tables. */
  void updateConstraints(
      Predicate<CatalogConstraint> which,
      Function<CatalogConstraint, Option<CatalogConstraint>> change) {
    for (CatalogTable table :
        tables.valuesIterator().filter(it -> it.constraints().exists(which))) {
      put(
          table.withConstraints(
              table
                  .constraints()
                  .flatMap(it -> which.test(it) ? change.apply(it) : Option.of(it))));
    }
  }

  /** A table, and then all that inherit from it. */
  Seq<String> family(String name) {
    return snapshot()
        .children(name)
        .flatMap(child -> family(child.name()))
        .prepend(name)
        .distinct();
  }

  Option<CatalogColumn> findColumn(CatalogTable table, String name) {
    return table.columns().find(it -> names.same(it.name(), name));
  }

  CatalogColumn column(CatalogTable table, String name) {
    return findColumn(table, name)
        .getOrElseThrow(
            () ->
                Names.unknown(
                    "no column \"" + name + "\" in " + table.name(),
                    name,
                    table.columns().map(CatalogColumn::name)));
  }

  boolean keepsForeignKeys(String table) {
    return tables
        .get(table)
        .flatMap(it -> it.settings().get(Setting.ENGINE))
        .forAll(rules::keepsForeignKeys);
  }

  /** Whether a table or a view is left out, in which case it may not even exist. */
  boolean isLeftOut(String name) {
    return tables.get(name).exists(it -> it.omission().isDefined())
        || views.get(name).exists(it -> it.bound().isLeft());
  }

  /** Whether something may exist that the catalogue does not have. */
  boolean isIncomplete() {
    return tables
        .valuesIterator()
        .exists(it -> it.omission().isDefined() || it.has(Setting.UNCERTAIN));
  }

  /** Refuses what can be followed in a schema, but not on rows. */
  void requireNoRows(String what) {
    if (purpose == Purpose.DATABASE) {
      throw Rejection.unsupported(what);
    }
  }

  void caveat(String what) {
    requireNoRows(what);
    warn(what + " is not modelled, and verdicts ignore it");
  }

  void warn(String message) {
    if (!caveats.contains(Warning.of(message))) {
      caveats = caveats.append(Warning.of(message));
    }
  }

  /** Notes that a foreign key refers to a table that is not there. In a script, it may yet come. */
  void await(String parent, TokenReader place) {
    Rejection missing = place.place(noTable(parent));
    if (purpose == Purpose.DATABASE) {
      throw missing;
    }
    awaited = awaited.put(parent, missing.within(statement));
  }

  Option<Diagnostic> firstMissingParent() {
    return awaited
        .find(
            it ->
                exact(it._1, tables).isEmpty()
                    && tables
                        .values()
                        .flatMap(CatalogTable::constraints)
                        .exists(key -> key.refersTo(it._1)))
        .map(it -> it._2);
  }

  /**
   * A binder that knows the tables of a schema, and the routines and search path of this catalogue.
   */
  Binder binder(Schema schema) {
    Binder binder = QueryBinder.binder(profile, schema.withOrigin(snapshot()));
    binder.defines = true;
    return binder;
  }

  /** Changes a table, and leaves it out if the change is not modelled. */
  void following(String table, Runnable change) {
    // One that is left out may not exist, and the engine then skips the change.
    boolean mayBeSkipped = isLeftOut(table);
    try {
      change.run();
    } catch (Rejection rejection) {
      Diagnostic cause = rejection.within(statement);
      if (purpose == Purpose.DATABASE
          || (cause.kind() != Diagnostic.Kind.UNSUPPORTED && !mayBeSkipped)) {
        throw rejection;
      }
      omit(table, cause);
    }
  }

  void omit(String name, String cause) {
    requireNoRows(cause);
    omit(name, Diagnostic.of(Diagnostic.Kind.UNSUPPORTED, cause).at(statement));
  }

  private void omit(String name, Diagnostic cause) {
    CatalogTable table = tables.get(name).getOrElse(() -> CatalogTable.named(freshId(), name));
    put(table.withOmission(table.omission().orElse(Option.of(cause))));
    views = views.remove(name);
  }
}
