package dev.tertium.sql.internal.bind;

import dev.tertium.sql.core.Nodes;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.Table;
import dev.tertium.sql.internal.parse.Parsing;
import dev.tertium.sql.internal.parse.Rejection;
import dev.tertium.sql.internal.parse.SqlParser.StatementContext;
import dev.tertium.sql.schema.Column;
import dev.tertium.sql.schema.Domain;
import dev.tertium.sql.schema.Schema;
import dev.tertium.sql.schema.StandIn;
import dev.tertium.sql.schema.Statement;
import dev.tertium.sql.schema.TableDefinition;
import dev.tertium.sql.schema.Warning;
import dev.tertium.sql.value.SqlType;
import io.vavr.Tuple2;
import io.vavr.collection.HashMap;
import io.vavr.collection.Map;
import io.vavr.collection.Seq;
import io.vavr.collection.Set;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.function.Function;

/** Completes a schema with what some statements use and nobody declared. */
public final class Assumptions {
  private final Switches switches;
  private final Seq<StatementContext> statements;

  private Assumptions(Switches switches, Seq<StatementContext> statements) {
    this.switches = switches;
    this.statements = statements;
  }

  /**
   * The schema with the statements' parameters and, if it is empty, with their tables.
   *
   * @param printer writes the tables that were assumed, for the warning
   */
  public static Schema complete(
      Switches switches, Schema declared, Seq<String> texts, Function<Schema, String> printer) {
    Assumptions assumptions =
        new Assumptions(
            switches,
            texts.flatMap(
                text -> Rejection.attempt(() -> Parsing.statement(text, switches.lexis()))));
    Seq<TableDefinition> parameters =
        assumptions
            .statements
            .flatMap(Parameters::in)
            .map(Tuple2::_2)
            .distinct()
            .map(Parameters::table);
    if (!declared.tables().isEmpty()
        || !declared.views().isEmpty()
        || !declared.warnings().isEmpty()) {
      return announced(assumptions.typed(declared, parameters));
    }
    ColumnInference inferred = new ColumnInference(switches, assumptions.statements);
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
        .foldLeft(announced(schema), Schema::with);
  }

  private static Schema announced(Schema schema) {
    Seq<String> typed =
        schema
            .tables()
            .filter(table -> TableDefinition.isParameter(table.name()))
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
            .flatMap(
                table ->
                    Vector.range(0, table.columns().size())
                        .map(column -> new Tuple2<>(table.name(), column)))
            .toSet();
    while (true) {
      Map<Tuple2<String, Integer>, Guess> guesses =
          open.toMap(place -> place, place -> new Guess());
      Seq<Statement> bound = bind(schema, guesses);
      Map<Tuple2<String, Integer>, Guess> settled =
          guesses.filterValues(guess -> guess.suggested().isDefined());
      if (settled.isEmpty()) {
        return bound.size() < statements.size() ? schema : withoutUnused(schema, bound);
      }
      for (Tuple2<Tuple2<String, Integer>, Guess> entry : settled) {
        TableDefinition table = schema.table(entry._1._1).get();
        Domain domain = declarable(entry._2.suggested().get());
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

  /** The domain as a column of the dialect has it. */
  private Domain declarable(Domain domain) {
    if (domain.type() == SqlType.BOOLEAN && switches.booleansAreNumbers()) {
      return Domain.integer(Integer.SIZE);
    }
    if (switches.isDynamic() && domain.type().isTemporal()) {
      return Domain.of(SqlType.TEXT);
    }
    if (domain.type() == SqlType.DECIMAL && switches.division() == Switches.Division.DECIMAL) {
      return domain.withSize(Option.of(35)).withScale(Option.of(10));
    }
    return domain.type() == SqlType.TEXT
        ? domain.withCollation(switches.text())
        : Shape.of(domain).isUnsigned() ? Shape.bigInteger().domain() : domain;
  }

  /** A name such as $1 may have turned out to be a column's. */
  private static Schema withoutUnused(Schema schema, Seq<Statement> statements) {
    Seq<String> read =
        statements
            .flatMap(
                it ->
                    it instanceof Statement.Ask ask
                        ? Option.of(ask.query())
                        : it instanceof Statement.Change change
                            ? Option.of(change.contents())
                            : Option.<Query>none())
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

  private Seq<Statement> bind(Schema schema, Map<Tuple2<String, Integer>, Guess> guesses) {
    return statements.flatMap(
        statement -> {
          Binder binder = new Binder(switches, schema);
          binder.guesses = guesses;
          return Rejection.attempt(() -> binder.statement(statement));
        });
  }
}
