package dev.tertium.workbench.session;

import dev.tertium.sql.Source;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.logic.Logic;
import dev.tertium.sql.schema.Column;
import dev.tertium.sql.schema.Database;
import dev.tertium.sql.schema.Schema;
import dev.tertium.sql.schema.Warning;
import dev.tertium.sql.trace.Annotation;
import dev.tertium.workbench.console.Console;
import dev.tertium.workbench.console.InputException;
import dev.tertium.workbench.console.LogicOption;
import dev.tertium.workbench.console.TextTable;
import dev.tertium.workbench.input.Inputs;
import io.vavr.Tuple2;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.Locale;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Runs statements and backslash commands, however they are typed, and prints what comes of them.
 */
public final class Shell {
  /** The commands, each with what follows it and what it does. */
  static final Seq<Seq<String>> COMMANDS =
      Vector.of(
          Vector.of("\\tables", "", "list the tables and views"),
          Vector.of("\\logic", "3vl|2vl", "switch the logic"),
          Vector.of("\\semiring", "bag|set|provenance|tropical", "switch the semiring"),
          Vector.of("\\explain", "", "explain the last query, on the rows as they are now"),
          Vector.of("\\read", "FILE", "run a script or load a RelaX data set"),
          Vector.of("\\help", "", "show this list"),
          Vector.of("\\quit", "", "leave; so does Ctrl-D"));

  private static final Pattern COMMAND_LINE = Pattern.compile("(?m)^[ \\t]*\\\\[a-z?]+\\b.*$");

  private final Console console;
  private final Workspace workspace;
  private final ResultFormat format;
  private Logic logic;
  private Annotation semiring;
  private Option<Tuple2<Query, Schema>> last = Option.none();
  private boolean hasQuit;

  /** A shell with these settings to begin with. */
  public Shell(
      Console console, Workspace workspace, Logic logic, Annotation semiring, ResultFormat format) {
    this.console = console;
    this.workspace = workspace;
    this.logic = logic;
    this.semiring = semiring;
    this.format = format;
  }

  /** Runs a script, or throws an {@link InputException} at its first mistake. */
  public void run(Source script) {
    Seq<Warning> told = workspace.database().schema().warnings();
    try {
      workspace.run(script, this::answer);
    } finally {
      console.warn(workspace.database().schema().warnings().removeAll(told));
    }
  }

  /** Runs a text in which lines that are commands stand between statements. */
  public void enter(Source input) {
    String text = input.text();
    Matcher command = COMMAND_LINE.matcher(text);
    int start = 0;
    while (!hasQuit && start < text.length()) {
      boolean found = command.find();
      String earlierLines = text.substring(0, start).replaceAll("[^\\n]", "");
      run(
          new Source(
              input.name(),
              earlierLines + text.substring(start, found ? command.start() : text.length())));
      start = found ? command.end() : text.length();
      if (found) {
        obey(command.group().strip().replaceFirst(";$", ""));
      }
    }
  }

  /** Whether some typing is ready to be entered: a command, or statements up to a semicolon. */
  boolean isComplete(String typed) {
    String bare = typed.replaceAll("'[^']*'|\"[^\"]*\"|--[^\\n]*|(?s:/\\*.*?\\*/)", " ");
    return COMMAND_LINE.matcher(typed).matches()
        || (!bare.matches("(?s).*(['\"]|/\\*).*")
            && workspace.sql().script(Source.of(typed + "\nend")).last().text().equals("end"));
  }

  boolean hasQuit() {
    return hasQuit;
  }

  String prompt() {
    return LogicOption.Names.of(logic) + "> ";
  }

  /** The names of the tables, views and columns. */
  Seq<String> names() {
    return relations()
        .flatMap(relation -> relation._2.map(Column::name).prepend(relation._1))
        .distinct();
  }

  private void answer(Query query) {
    boolean follows = last.isDefined();
    last = Option.of(new Tuple2<>(query, workspace.database().schema()));
    Annotation.Outcome outcome =
        semiring
            .evaluate(query, workspace.database(), logic, Workspace.BUDGET)
            .getOrElseThrow(InputException::new);
    if (follows && format != ResultFormat.JSON) {
      console.out().println();
    }
    format.print(outcome, console.out());
  }

  private void obey(String line) {
    String[] words = line.split("\\s+", 2);
    String argument = words.length > 1 ? words[1] : "";
    switch (words[0]) {
      case "\\tables", "\\d", "\\dt" -> listTables();
      case "\\logic" -> {
        logic = choice(argument, Logic.values(), LogicOption.Names::of);
        workspace.use(logic);
      }
      case "\\semiring" ->
          semiring =
              choice(argument, Annotation.values(), it -> it.name().toLowerCase(Locale.ROOT));
      case "\\explain" -> explain();
      case "\\read", "\\i" -> run(new Inputs(console).sql(argument, "file"));
      case "\\help", "\\h", "\\?" ->
          TextTable.of(Vector.of("command", "argument", "purpose"), COMMANDS)
              .forEach(console.out()::println);
      case "\\quit", "\\q" -> hasQuit = true;
      default ->
          throw InputException.invalid(
              "there is no command " + words[0], "\\help lists the commands");
    }
  }

  private void explain() {
    Tuple2<Query, Schema> asked =
        last.getOrElseThrow(
            () -> InputException.invalid("there is no query to explain yet", "run one first"));
    if (!workspace.database().schema().tables().containsAll(asked._2.tables())) {
      throw InputException.invalid("the tables have changed since the last query", "run it again");
    }
    TraceText.print(asked._1, workspace.database(), logic, TraceText.USUAL_ROWS, console.out());
  }

  private void listTables() {
    Database database = workspace.database();
    Seq<Seq<String>> lines =
        relations()
            .map(
                it ->
                    Vector.of(
                            it._1,
                            database.schema().table(it._1).isDefined()
                                ? Integer.toString(database.rows(it._1).size())
                                : "view",
                            it._2
                                .map(
                                    column ->
                                        column.name()
                                            + " "
                                            + column.type().name().toLowerCase(Locale.ROOT))
                                .mkString(", "))
                        .map(TextTable::escaped));
    TextTable.of(Vector.of("table", "rows", "columns"), lines).forEach(console.out()::println);
  }

  private Seq<Tuple2<String, Seq<Column>>> relations() {
    Schema schema = workspace.database().schema();
    return schema
        .tables()
        .map(table -> new Tuple2<>(table.name(), table.columns()))
        .appendAll(schema.views().map(view -> new Tuple2<>(view.name(), view.columns())));
  }

  private static <E> E choice(String typed, E[] choices, Function<E, String> name) {
    Seq<E> all = Vector.of(choices);
    return all.find(it -> name.apply(it).equalsIgnoreCase(typed))
        .getOrElseThrow(
            () ->
                InputException.invalid(
                    "\"" + typed + "\" is not one of the choices",
                    all.map(name).mkString("write ", " or ", "")));
  }
}
