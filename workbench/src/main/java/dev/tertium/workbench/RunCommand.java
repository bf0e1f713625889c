package dev.tertium.workbench;

import dev.tertium.sql.Source;
import dev.tertium.sql.trace.Annotation;
import dev.tertium.workbench.console.Console;
import dev.tertium.workbench.console.Exit;
import dev.tertium.workbench.session.DataOptions;
import dev.tertium.workbench.session.Prompt;
import dev.tertium.workbench.session.ResultFormat;
import dev.tertium.workbench.session.Shell;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "run",
    description = "Run scripts and print the result of each query, or open a shell.")
final class RunCommand extends Subcommand {
  @Parameters(
      paramLabel = "SQL",
      description =
          "A file, - for standard input, or the text: SQL, relational algebra or a RelaX data set.")
  private List<String> scripts = new ArrayList<>();

  @Mixin private DataOptions data = new DataOptions();

  @Option(
      names = "--semiring",
      paramLabel = "S",
      description = "bag (the default), set, provenance or tropical.")
  private Annotation semiring = Annotation.BAG;

  @Option(
      names = "--format",
      paramLabel = "table|csv|json",
      description = "How results are printed.")
  private ResultFormat format = ResultFormat.TABLE;

  @Option(names = "--shell", description = "Open the shell after running the scripts.")
  private boolean staysOpen;

  RunCommand(Console console) {
    super(console);
  }

  @Override
  Exit run() throws IOException {
    Seq<Source> sources = Vector.ofAll(scripts).map(script -> inputs.sql(script, "sql"));
    boolean opensShell = sources.isEmpty() || staysOpen;
    Seq<Source> piped =
        opensShell && console.audience() == Console.Audience.PROGRAM
            ? Vector.of(inputs.file("-"))
            : Vector.empty();
    Shell shell =
        new Shell(
            console, data.open(inputs, sources.appendAll(piped)), data.logic(), semiring, format);
    sources.forEach(shell::run);
    piped.forEach(shell::enter);
    if (opensShell && piped.isEmpty()) {
      new Prompt(console, shell).converse();
    }
    return Exit.OK;
  }
}
