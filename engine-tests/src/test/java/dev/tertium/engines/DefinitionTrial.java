package dev.tertium.engines;

import dev.tertium.relation.Tuple;
import dev.tertium.sql.PreparedQuery;
import dev.tertium.sql.Source;
import dev.tertium.sql.Sql;
import dev.tertium.sql.input.JdbcSchema;
import dev.tertium.sql.internal.catalog.Catalog;
import dev.tertium.sql.logic.Logic;
import dev.tertium.sql.schema.Column;
import dev.tertium.sql.schema.Constraint;
import dev.tertium.sql.schema.Database;
import dev.tertium.sql.schema.Integrity;
import dev.tertium.sql.schema.Schema;
import dev.tertium.sql.schema.TableDefinition;
import dev.tertium.sql.schema.View;
import dev.tertium.sql.schema.Warning;
import dev.tertium.sql.value.SqlType;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import io.vavr.control.Try;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.SplittableRandom;
import java.util.function.Supplier;

/**
 * Runs some DDL on an engine, and holds to it the schema that Tertium makes of the statements that
 * it accepts, and the one that Tertium reads through JDBC.
 */
final class DefinitionTrial {
  private static final int ROWS_TRIED = 14;

  /** What a trial found, and how much it tried. */
  record Findings(Seq<String> accepted, Option<String> fault, int rowsRefused, int tablesLeftOut) {}

  private final Engine engine;
  private final EngineSession session;
  private final SplittableRandom random = new SplittableRandom(0);
  private int rowsRefused;
  private int tablesLeftOut;

  private DefinitionTrial(Engine engine, EngineSession session) {
    this.engine = engine;
    this.session = session;
  }

  static Findings of(Engine engine, Seq<String> statements) {
    try (EngineSession session = engine.open()) {
      DefinitionTrial trial = new DefinitionTrial(engine, session);
      Seq<String> accepted = statements.filter(it -> session.run(it).isRight());
      Option<String> fault =
          Try.run(() -> trial.check(accepted)).failed().toOption().map(Throwable::toString);
      return new Findings(accepted, fault, trial.rowsRefused, trial.tablesLeftOut);
    }
  }

  private void check(Seq<String> accepted) {
    Seq<Schema> schemas =
        Vector.of(
                Source.of(accepted.mkString(";\n")),
                JdbcSchema.read(session.connection())
                    .getOrElseThrow(cause -> new IllegalStateException(cause.render())))
            .map(
                script ->
                    Sql.of(engine.dialect())
                        .schema(script)
                        .getOrElseThrow(cause -> new IllegalStateException(cause.render())));
    tablesLeftOut = leftOut(schemas.head()).size();
    session.run("SET search_path = public");
    schemas.forEach(this::checkNames);
    schemas.forEach(schema -> checkRows(schema, "the rows that were there"));
    for (int round = 0; round < ROWS_TRIED; round++) {
      schemas.head().tables().forEach(table -> tryRow(schemas, table));
    }
    schemas.forEach(schema -> checkRows(schema, "the rows that the engine took"));
    schemas.forEach(this::checkViews);
  }

  /** Tertium's tables and columns are the engine's. */
  private void checkNames(Schema schema) {
    Seq<String> tables =
        session
            .require(tablesQuery())
            .all()
            .map(row -> row.head().toString().replace(".", TableDefinition.QUALIFIER));
    require(
        tables
            .removeAll(leftOut(schema))
            .toSet()
            .equals(schema.tables().map(TableDefinition::name).toSet()),
        () -> "the engine has " + tables + ", not " + schema);
    for (TableDefinition table : schema.tables()) {
      require(
          columns(table.name()).equals(table.columns().map(Column::name)),
          () -> table.name() + " has " + columns(table.name()));
    }
  }

  /** A row that the engine refuses must be in no counterexample. */
  private void tryRow(Seq<Schema> schemas, TableDefinition table) {
    Seq<Value> row = table.columns().map(column -> value(random.nextInt(4), column.type()));
    String insert =
        "INSERT INTO "
            + name(table.name())
            + row.map(
                    it ->
                        it.type() == SqlType.TEXT && !it.isNull() ? "'" + it + "'" : it.toString())
                .mkString(" VALUES (", ", ", ")");
    for (String refusal : session.run(insert).swap()) {
      rowsRefused++;
      for (Schema schema : schemas.filter(it -> it.table(table.name()).isDefined())) {
        Database database = database(schema);
        require(
            !Integrity.of(schema)
                .holdsIn(
                    database.with(
                        table.name(), database.rows(table.name()).newWith(Tuple.ofAll(row)))),
            () -> insert + " is refused: " + refusal);
      }
    }
  }

  /**
   * The engine has refused each row that breaks a constraint which proofs use without assuming it.
   */
  private void checkRows(Schema schema, String which) {
    Catalog catalog = Catalog.of(schema);
    Schema trusted =
        Schema.of(
            schema
                .tables()
                .map(
                    table ->
                        new TableDefinition(
                            table.name(),
                            table.columns(),
                            table
                                .constraints()
                                .reject(
                                    it ->
                                        it instanceof Constraint.Unmodelled
                                            || catalog
                                                .unchecked(table.name())
                                                .contains(it.name())))));
    for (Integrity.Violation violation : Integrity.of(trusted).violation(database(trusted))) {
      throw new IllegalStateException(which + " break " + violation.message());
    }
  }

  private void checkViews(Schema schema) {
    for (View view : schema.views()) {
      Rows rows =
          Rows.of(PreparedQuery.of(view.query(), Logic.THREE_VALUED).run(database(schema)).get());
      // A view that the engine has dropped or broken is read by no query that it accepts.
      for (Rows real : session.run("SELECT * FROM " + name(view.name()))) {
        require(
            real.agreesWith(rows) && columns(view.name()).equals(view.columns().map(Column::name)),
            () -> view.name() + " has " + real + ", not " + rows);
      }
    }
  }

  private Database database(Schema schema) {
    return schema
        .tables()
        .foldLeft(
            Database.empty(schema),
            (database, table) ->
                database.with(
                    table.name(),
                    session
                        .require("SELECT * FROM " + name(table.name()))
                        .all()
                        .map(
                            row ->
                                Tuple.ofAll(
                                    row.zipWith(
                                        table.columns(),
                                        (value, column) ->
                                            value.isNull()
                                                ? Value.nullOf(column.type())
                                                : column
                                                    .domain()
                                                    .read(value.toString())
                                                    .getOrElse(value))))));
  }

  private static Value value(int choice, SqlType type) {
    return choice == 0
        ? Value.nullOf(type)
        : type == SqlType.TEXT ? Value.of(Integer.toString(choice)) : Value.of(choice);
  }

  private Seq<String> columns(String table) {
    try (java.sql.Statement statement = session.connection().createStatement();
        ResultSet result = statement.executeQuery("SELECT * FROM " + name(table))) {
      java.sql.ResultSetMetaData columns = result.getMetaData();
      return Vector.rangeClosed(1, columns.getColumnCount())
          .map(i -> Try.of(() -> columns.getColumnLabel(i)).get());
    } catch (SQLException e) {
      throw new IllegalStateException(e);
    }
  }

  private String tablesQuery() {
    return switch (engine) {
      case SQLITE ->
          "SELECT name FROM sqlite_master WHERE type = 'table' AND name <> 'sqlite_sequence'";
      case POSTGRES ->
          "SELECT oid::regclass::text FROM pg_class WHERE relkind IN ('r', 'p') AND relnamespace::regnamespace::text IN ('public', 's')";
      case MYSQL, MARIADB ->
          "SELECT table_name FROM information_schema.tables WHERE table_schema = DATABASE() AND table_type = 'BASE TABLE'";
    };
  }

  private static Seq<String> leftOut(Schema schema) {
    return schema
        .warnings()
        .flatMap(Warning::omitted)
        .map(Warning.Omission::name)
        .filter(Catalog.of(schema).tables()::containsKey);
  }

  private static String name(String table) {
    return table.replace(TableDefinition.QUALIFIER, ".");
  }

  private static void require(boolean holds, Supplier<String> fault) {
    if (!holds) {
      throw new IllegalStateException(fault.get());
    }
  }
}
