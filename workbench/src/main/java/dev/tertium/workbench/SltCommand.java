package dev.tertium.workbench;

import dev.tertium.sql.Source;
import dev.tertium.sql.input.SltResult;
import dev.tertium.workbench.console.Console;
import dev.tertium.workbench.console.Exit;
import dev.tertium.workbench.console.TextTable;
import dev.tertium.workbench.console.TimeoutOption;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "slt",
    description = "Runs sqllogictest files as the engine sqlite, each on an empty database.")
final class SltCommand extends Subcommand {
  @Parameters(arity = "1..*", paramLabel = "FILE", description = "A file of records, or -.")
  private List<String> files = List.of();

  @Mixin private TimeoutOption timeout = new TimeoutOption();

  SltCommand(Console console) {
    super(console);
  }

  @Override
  Exit run() {
    Seq<SltResult> results = Vector.empty();
    for (String name : files) {
      Source file = inputs.file(name);
      SltResult result = SltResult.run(file, timeout.get());
      for (SltResult.FailedRecord failed : result.failed()) {
        print(
            Vector.ofAll(failed.sql().lines())
                .map(line -> "  " + line)
                .prepend(file.name() + ":" + failed.line() + ": " + failed.cause())
                .map(TextTable::escaped));
      }
      if (files.size() > 1) {
        print(name + ": " + tally(Vector.of(result)));
      }
      results = results.append(result);
    }
    print(tally(results));
    return results.forAll(result -> result.failed().isEmpty()) ? Exit.OK : Exit.DIFFERENT;
  }

  private static String tally(Seq<SltResult> results) {
    return results.map(SltResult::passed).sum()
        + " passed, "
        + results.flatMap(SltResult::failed).size()
        + " failed, "
        + results.map(SltResult::skipped).sum()
        + " skipped";
  }
}
