package dev.tertium.workbench.session;

import dev.tertium.sql.Budget;
import dev.tertium.sql.Dialect;
import dev.tertium.sql.Session;
import dev.tertium.sql.Source;
import dev.tertium.sql.Span;
import dev.tertium.sql.Sql;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.input.CsvTable;
import dev.tertium.sql.logic.Logic;
import dev.tertium.sql.schema.Database;
import dev.tertium.sql.schema.Statement;
import dev.tertium.sql.schema.TableDefinition;
import dev.tertium.workbench.console.InputException;
import io.vavr.Tuple2;
import io.vavr.collection.HashMap;
import io.vavr.collection.Map;
import io.vavr.collection.Seq;
import io.vavr.control.Option;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/**
 * The database that a command's scripts and CSV files build up. It throws {@link InputException}s.
 */
public final class Workspace {
  /** Enough rounds of a recursion to count to a million. */
  static final Budget BUDGET = HeapWatcher.watching(Budget.DEFAULT.withRecursionLimit(2_000_000));

  private final Dialect dialect;
  private final Sql sql;
  private Session session;
  private Map<String, CsvTable> awaitingTheirTable = HashMap.empty();

  /** A workspace without tables. */
  public Workspace(Dialect dialect, Logic logic) {
    this.dialect = dialect;
    this.sql = Sql.of(dialect);
    this.session = Session.of(dialect).withLogic(logic).withBudget(BUDGET);
  }

  /** The reader of its dialect. */
  public Sql sql() {
    return sql;
  }

  /** Its tables and their rows. */
  public Database database() {
    return session.database();
  }

  /** Changes the logic of the statements to come. */
  public void use(Logic logic) {
    session = session.withLogic(logic);
  }

  /** Starts with the tables of a schema, all empty. */
  void define(Source schema) {
    execute(new Statement.Define(sql.schema(schema).getOrElseThrow(InputException::new)));
  }

  /** Makes a table of a CSV file; or, if one of some scripts is going to make it, fills it then. */
  public void load(String name, CsvTable csv, Seq<Source> scripts) {
    Pattern creation =
        Pattern.compile(
            "(?i)\\bcreate\\s+(\\w+\\s+)?table\\s+(if\\s+not\\s+exists\\s+)?(\\w+\\.)?[\"`]?"
                + Pattern.quote(name)
                + "[\"`]?\\s*\\(");
    awaitingTheirTable = awaitingTheirTable.put(name, csv);
    if (scripts
            .flatMap(script -> sql.script(script))
            .exists(statement -> creation.matcher(statement.text()).lookingAt())
        || table(name).isDefined()) {
      fill();
    } else {
      execute(
          new Statement.Define(
              session
                  .schema()
                  .with(csv.definition(name, dialect).getOrElseThrow(InputException::new))));
    }
  }

  /** Runs a script, but leaves each query to the caller. An error in one is given its place. */
  public void run(Source script, Consumer<Query> queries) {
    for (Span text : sql.script(script)) {
      Statement statement =
          sql.statement(session.schema(), text).getOrElseThrow(InputException::new);
      try {
        if (statement instanceof Statement.Ask ask) {
          queries.accept(ask.query());
        } else {
          execute(statement);
        }
      } catch (InputException refusal) {
        throw refusal.diagnostic().span().isEmpty()
            ? new InputException(refusal.diagnostic().at(text))
            : refusal;
      }
    }
  }

  /** The table of this name, in any case. */
  public Option<TableDefinition> table(String name) {
    return session
        .schema()
        .table(name)
        .orElse(() -> session.schema().tables().find(table -> table.name().equalsIgnoreCase(name)));
  }

  private void execute(Statement statement) {
    session = session.execute(statement).getOrElseThrow(InputException::new).session();
    fill();
  }

  private void fill() {
    for (Tuple2<String, CsvTable> file : awaitingTheirTable.find(it -> table(it._1).isDefined())) {
      awaitingTheirTable = awaitingTheirTable.remove(file._1);
      file._2
          .insertInto(table(file._1).get())
          .getOrElseThrow(InputException::new)
          .forEach(this::execute);
    }
  }
}
