package dev.tertium.workbench;

import dev.tertium.sql.Source;
import dev.tertium.sql.internal.slt.SessionEngine;
import dev.tertium.sql.internal.slt.SltReader;
import dev.tertium.sql.internal.slt.SltRunner;
import dev.tertium.workbench.console.Console;
import dev.tertium.workbench.console.Exit;
import dev.tertium.workbench.console.TextTable;
import dev.tertium.workbench.console.TimeoutOption;
import dev.tertium.workbench.input.Inputs;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code tertium slt}. */
@Command(
    name = "slt",
    description = "Runs sqllogictest files as the engine sqlite, each on an empty database.")
final class SltCommand implements Callable<Integer> {
  private final Console console;

  @Parameters(arity = "1..*", paramLabel = "FILE", description = "A file of records, or -.")
  private List<String> files = List.of();

  @Mixin private TimeoutOption timeout = new TimeoutOption();

  SltCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    Inputs inputs = new Inputs(console);
    SltRunner.Tally total = SltRunner.Tally.NONE;
    for (String file : files) {
      SltRunner.Tally tally = run(inputs.file(file));
      if (files.size() > 1) {
        console.out().println(file + ": " + tally);
        console.out().flush();
      }
      total = total.plus(tally);
    }
    console.out().println(total);
    return (total.failed() == 0 ? Exit.OK : Exit.DIFFERENT).code();
  }

  private SltRunner.Tally run(Source file) {
    return new SltRunner(new SessionEngine(timeout.get()))
        .run(
            SltReader.read(file.text(), SessionEngine.NAME),
            (entry, cause) -> {
              console
                  .out()
                  .println(file.name() + ":" + entry.line() + ": " + TextTable.escaped(cause));
              entry
                  .sql()
                  .lines()
                  .forEach(line -> console.out().println("  " + TextTable.escaped(line)));
            });
  }
}
