package dev.tertium.sql.internal.bind.infer;

import dev.tertium.sql.core.Nodes;
import dev.tertium.sql.core.Table;
import dev.tertium.sql.internal.bind.StatementBinder;
import dev.tertium.sql.internal.bind.expression.Binder;
import dev.tertium.sql.internal.bind.expression.Parameters;
import dev.tertium.sql.internal.bind.query.QueryBinder;
import dev.tertium.sql.internal.catalog.Catalog;
import dev.tertium.sql.internal.catalog.CatalogColumn;
import dev.tertium.sql.internal.dialect.Casts;
import dev.tertium.sql.internal.dialect.Profile;
import dev.tertium.sql.internal.parse.Parsing;
import dev.tertium.sql.internal.parse.Rejection;
import dev.tertium.sql.internal.parse.SqlParser.IndexHintContext;
import dev.tertium.sql.internal.parse.SqlParser.LimitContext;
import dev.tertium.sql.internal.parse.SqlParser.LockContext;
import dev.tertium.sql.internal.parse.SqlParser.SelectHintContext;
import dev.tertium.sql.internal.parse.SqlParser.StatementContext;
import dev.tertium.sql.internal.typing.ParameterTables;
import dev.tertium.sql.internal.typing.TypeGuess;
import dev.tertium.sql.schema.Column;
import dev.tertium.sql.schema.Domain;
import dev.tertium.sql.schema.Schema;
import dev.tertium.sql.schema.StandIn;
import dev.tertium.sql.schema.Statement;
import dev.tertium.sql.schema.TableDefinition;
import dev.tertium.sql.schema.Warning;
import io.vavr.Tuple2;
import io.vavr.collection.HashMap;
import io.vavr.collection.Map;
import io.vavr.collection.Seq;
import io.vavr.collection.Set;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.antlr.v4.runtime.ParserRuleContext;

/** Completes a schema with what some statements use and nobody declared. */
public final class SchemaInference {
  /** What a text has if it may ask for the time, as {@code strftime('%Y')} with no date does. */
  private static final Pattern CLOCK =
      Pattern.compile("(?i)now|cur|utc_|localtime|_timestamp|(date|time|day)\\s*\\((?!'[^']*',)");

  private static final Pattern UPDATE = Pattern.compile("(?i)\\bupdate\\b");

  private final Profile profile;
  private final Seq<StatementContext> statements;

  private SchemaInference(Profile profile, Seq<StatementContext> statements) {
    this.profile = profile;
    this.statements = statements;
  }

  /**
   * The schema with the statements' parameters and, if it is empty, with their tables.
   *
   * @param withClock whether the present time is a parameter too
   * @param printer writes the tables that were assumed, for the warning
   */
  public static Schema complete(
      Profile profile,
      Schema declared,
      Seq<String> texts,
      boolean withClock,
      Function<Schema, String> printer) {
    SchemaInference assumptions =
        new SchemaInference(
            profile,
            texts.flatMap(text -> Rejection.attempt(() -> Parsing.statement(text, profile.lexis))));
    Seq<Tuple2<ParserRuleContext, String>> uses =
        assumptions.statements.flatMap(it -> Parameters.in(it.getParent()));
    Seq<String> counts =
        uses.filter(use -> use._1.getParent().getParent() instanceof LimitContext).map(Tuple2::_2);
    Seq<TableDefinition> parameters =
        uses.map(Tuple2::_2)
            .distinct()
            .map(
                name ->
                    counts.contains(name) ? ParameterTables.count(name) : ParameterTables.of(name))
            .appendAll(
                Option.when(
                    withClock
                        && texts.exists(
                            text -> CLOCK.matcher(text).find() || stamps(declared, text)),
                    ParameterTables::clock));
    if (!declared.tables().isEmpty()
        || !declared.views().isEmpty()
        || !declared.warnings().isEmpty()) {
      return assumptions.announced(
          parameters.isEmpty() ? declared : assumptions.typed(declared, parameters));
    }
    ColumnInference inferred = new ColumnInference(profile, assumptions.statements);
    Schema wide =
        assumptions.typed(
            declared, inferred.tables(ColumnInference.Stars.HIDE_MORE).appendAll(parameters));
    Schema schema =
        assumptions.fits(wide)
            ? wide
            : assumptions.typed(
                declared,
                inferred.tables(ColumnInference.Stars.HIDE_NOTHING).appendAll(parameters));
    Seq<TableDefinition> tables =
        schema.tables().filter(table -> !TableDefinition.isParameter(table.name()));
    return inferred
        .doubts()
        .prependAll(
            Option.when(
                !tables.isEmpty(),
                () ->
                    "no schema was given, so this one is assumed: "
                        + printer
                            .apply(Schema.of(tables))
                            .strip()
                            .replaceAll("\\(\\n *", "(")
                            .replaceAll("\\n\\)", ")")
                            .replaceAll("\\n *", " ")))
        .map(Warning::of)
        .foldLeft(assumptions.announced(schema), Schema::with);
  }

  /** Whether a text may update a table that notes the time of each change. */
  private static boolean stamps(Schema schema, String text) {
    return UPDATE.matcher(text).find()
        && schema
            .tables()
            .exists(
                it ->
                    !Catalog.of(schema).columns(it.name(), CatalogColumn.Flag.ON_UPDATE).isEmpty());
  }

  private Schema announced(Schema unhinted) {
    Seq<Seq<String>> hints =
        statements.map(
            it ->
                Parsing.below(ParserRuleContext.class, it)
                    .filter(
                        node ->
                            node instanceof LockContext
                                || node instanceof IndexHintContext
                                || node instanceof SelectHintContext)
                    .map(Parsing::text));
    Schema schema =
        hints.distinct().size() < 2
            ? unhinted
            : unhinted.with(
                Warning.of(
                    hints
                        .flatMap(it -> it)
                        .distinct()
                        .mkString(
                            "the sides differ in locks or hints, which are not compared: ",
                            ", ",
                            "")));
    Seq<String> typed =
        schema
            .tables()
            .filter(
                table ->
                    TableDefinition.isParameter(table.name())
                        && !table.name().equals(ParameterTables.CLOCK))
            .map(table -> table.columns().head())
            .map(
                column ->
                    column.name()
                        + " "
                        + column
                            .domain()
                            .standIn()
                            .map(StandIn::name)
                            .getOrElse(Casts.name(column.type())));
    return typed.isEmpty()
        ? schema
        : schema.with(
            Warning.of(typed.mkString("the types of the parameters are assumed: ", ", ", "")));
  }

  /** Binds the statements until their uses suggest no more types. A type, once suggested, stays. */
  private Schema typed(Schema declared, Seq<TableDefinition> guessed) {
    Schema schema = guessed.foldLeft(declared, Schema::with);
    Set<Tuple2<String, Integer>> open =
        guessed
            .filter(table -> table.columns().head().isNullable())
            .flatMap(
                table ->
                    Vector.range(0, table.columns().size())
                        .map(column -> new Tuple2<>(table.name(), column)))
            .toSet();
    while (true) {
      Map<Tuple2<String, Integer>, TypeGuess> guesses =
          open.toMap(place -> place, place -> new TypeGuess());
      Seq<Statement> bound = bind(schema, guesses);
      Map<Tuple2<String, Integer>, TypeGuess> settled =
          guesses.filterValues(guess -> guess.suggested().isDefined());
      if (settled.isEmpty()) {
        return bound.size() < statements.size() ? schema : withoutUnused(schema, bound);
      }
      for (Tuple2<Tuple2<String, Integer>, TypeGuess> entry : settled) {
        TableDefinition table = schema.table(entry._1._1).get();
        Domain domain = profile.types.declarable(entry._2.suggested().get());
        schema =
            schema.with(
                new TableDefinition(
                    table.name(),
                    table.columns().update(entry._1._2, column -> Column.of(column.name(), domain)),
                    table.constraints()));
      }
      open = open.removeAll(settled.keySet());
    }
  }

  /** A name such as $1 may have turned out to be a column's. */
  private static Schema withoutUnused(Schema schema, Seq<Statement> statements) {
    Seq<String> read =
        statements
            .flatMap(StatementBinder::queryOf)
            .flatMap(query -> Nodes.of(Table.Stored.class, query))
            .map(Table.Stored::name);
    return schema
        .tables()
        .map(TableDefinition::name)
        .filter(name -> TableDefinition.isParameter(name) && !read.contains(name))
        .foldLeft(schema, Schema::without);
  }

  private boolean fits(Schema schema) {
    return bind(schema, HashMap.empty()).size() == statements.size();
  }

  private Seq<Statement> bind(Schema schema, Map<Tuple2<String, Integer>, TypeGuess> guesses) {
    return statements.flatMap(
        statement -> {
          Binder binder = QueryBinder.binder(profile, schema);
          binder.guesses = guesses;
          return Rejection.attempt(() -> StatementBinder.bind(binder, statement));
        });
  }
}
