package dev.tertium.sql.internal.bind.definition;

import dev.tertium.sql.Diagnostic;
import dev.tertium.sql.Source;
import dev.tertium.sql.Span;
import dev.tertium.sql.core.Nodes;
import dev.tertium.sql.core.Table;
import dev.tertium.sql.internal.catalog.Catalog;
import dev.tertium.sql.internal.catalog.CatalogTable;
import dev.tertium.sql.internal.catalog.CatalogView;
import dev.tertium.sql.internal.dialect.Profile;
import dev.tertium.sql.internal.parse.Rejection;
import dev.tertium.sql.internal.parse.Scripts;
import dev.tertium.sql.internal.parse.TokenReader;
import dev.tertium.sql.internal.print.SchemaPrinter;
import dev.tertium.sql.schema.Constraint;
import dev.tertium.sql.schema.Schema;
import dev.tertium.sql.schema.TableDefinition;
import dev.tertium.sql.schema.View;
import io.vavr.collection.Seq;
import io.vavr.collection.Set;
import io.vavr.collection.Vector;
import io.vavr.control.Either;
import io.vavr.control.Option;
import java.util.Locale;
import java.util.regex.Pattern;

/** Runs definitions in order, as the engine would, and gives the schema that they leave. */
public final class DefinitionRunner {
  /** Statements that only change rows, and may be long. */
  private static final Pattern ROWS = Pattern.compile("(?i)(INSERT|REPLACE|UPDATE|DELETE|COPY)\\b");

  private DefinitionRunner() {}

  /**
   * The schema of a script, which may be a dump. Statements about rows are passed over, what is not
   * modelled is left out with a warning, and a foreign key or a view may come before what it needs.
   */
  public static Either<Diagnostic, Schema> script(Profile profile, Seq<Span> statements) {
    WorkingCatalog db =
        new WorkingCatalog(profile, WorkingCatalog.Purpose.SCHEMA, Catalog.of(Schema.EMPTY));
    try {
      for (Span text : statements.reject(it -> ROWS.matcher(it.text()).lookingAt())) {
        db.statement = text;
        new DefinitionBinder(db).run(db.reader(text.text()));
      }
      new SessionSettings(db).reconnect();
      return db.firstMissingParent().toEither(() -> new SchemaProjection(db).schema()).swap();
    } catch (Rejection rejection) {
      return Either.left(rejection.within(db.statement));
    }
  }

  /** The schema after one statement of a session, if that is a definition or a setting. */
  public static Option<Schema> statement(Profile profile, Schema schema, String text) {
    if (!DefinitionBinder.runs(TokenReader.head(text, profile.lexis))) {
      return Option.none();
    }
    WorkingCatalog db =
        new WorkingCatalog(profile, WorkingCatalog.Purpose.DATABASE, Catalog.of(schema));
    db.statement = new Span(Source.of(text), 0, text.length());
    adopt(db, schema);
    Catalog before = db.snapshot();
    new DefinitionBinder(db).run(db.reader(text));
    return Option.of(db.snapshot().equals(before) ? schema : new SchemaProjection(db).schema());
  }

  /**
   * Enters what a program has put into a schema, or taken out of it, by other means than
   * statements.
   */
  private static void adopt(WorkingCatalog db, Schema schema) {
    Seq<TableDefinition> foreign =
        schema
            .tables()
            .reject(
                table -> db.tables.get(table.name()).flatMap(CatalogTable::bound).contains(table));
    db.tables =
        db.tables.filterValues(
            it -> it.omission().isDefined() || schema.table(it.name()).isDefined());
    if (!foreign.isEmpty()) {
      Schema parents =
          Schema.of(
              foreign
                  .flatMap(it -> it.constraints(Constraint.ForeignKey.class))
                  .flatMap(it -> schema.table(it.parent()))
                  .map(it -> new TableDefinition(it.name(), it.columns(), Vector.empty())));
      Catalog read =
          script(
                  db.profile,
                  Scripts.split(
                      Source.of(
                          new SchemaPrinter(
                                  db.profile.spelling, foreign.foldLeft(parents, Schema::with))
                              .script()),
                      db.profile.lexis))
              .map(Catalog::of)
              .getOrElseThrow(
                  () ->
                      Rejection.unsupported("a definition beside tables that SQL cannot declare"));
      for (TableDefinition table : foreign) {
        CatalogTable declared = read.tables().getOrElse(table.name(), CatalogTable.named(0, ""));
        db.put(
            CatalogTable.named(db.freshId(), table.name())
                .withColumns(declared.columns().map(it -> it.withId(db.freshId())))
                .withConstraints(declared.constraints())
                .withBound(Option.of(table)));
      }
    }
    db.views =
        db.views.filterValues(
            it -> it.bound().isLeft() || schema.views().contains(it.bound().get()));
    for (View view : schema.views().reject(it -> db.views.containsKey(it.name()))) {
      Set<String> words =
          Nodes.of(Table.Stored.class, view.query())
              .map(it -> TableDefinition.unqualified(it.name()).toLowerCase(Locale.ROOT))
              .toSet();
      db.views =
          db.views.put(
              view.name(),
              new CatalogView(
                  view.name(),
                  Option.none(),
                  Vector.empty(),
                  words.add(Views.ALL_COLUMNS),
                  db.searchPath,
                  Either.right(view)));
    }
  }
}
