package dev.tertium.workbench;

import dev.tertium.sql.Source;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.schema.Database;
import dev.tertium.workbench.console.Console;
import dev.tertium.workbench.console.Exit;
import dev.tertium.workbench.console.InputException;
import dev.tertium.workbench.session.DataOptions;
import dev.tertium.workbench.session.TraceText;
import dev.tertium.workbench.session.Workspace;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "explain",
    description = "Show the evaluation of a query, step by step and row by row.")
final class ExplainCommand extends Subcommand {
  @Parameters(
      arity = "1..*",
      paramLabel = "SQL",
      description = "Scripts that make the data, and then the query: each a file, - or the text.")
  private List<String> scripts = new ArrayList<>();

  @Mixin private DataOptions data = new DataOptions();

  @Option(
      names = "--rows",
      paramLabel = "N",
      description = "The rows to show of each step; 20 by default.")
  private int rows = TraceText.USUAL_ROWS;

  ExplainCommand(Console console) {
    super(console);
  }

  @Override
  Exit run() {
    if (rows < 0) {
      throw InputException.invalid("--rows cannot be negative", "write --rows 0 to see no rows");
    }
    Seq<Source> sources = Vector.ofAll(scripts).map(script -> inputs.sql(script, "sql"));
    Workspace workspace = data.open(inputs, sources);
    List<Runnable> explanations = new ArrayList<>();
    for (Source source : sources) {
      workspace.run(source, query -> explanations.add(explanation(query, workspace.database())));
    }
    Vector.ofAll(explanations)
        .lastOption()
        .getOrElseThrow(
            () ->
                InputException.invalid(
                    "there is no query to explain", "give one as the last argument"))
        .run();
    return Exit.OK;
  }

  private Runnable explanation(Query query, Database database) {
    return () -> TraceText.print(query, database, data.logic(), rows, console.out());
  }
}
