package dev.tertium.workbench;

import dev.tertium.rules.Certificate;
import dev.tertium.rules.Replay;
import dev.tertium.sql.Diagnostic;
import dev.tertium.workbench.console.Console;
import dev.tertium.workbench.console.Exit;
import dev.tertium.workbench.console.Refusal;
import dev.tertium.workbench.console.TextTable;
import dev.tertium.workbench.input.Inputs;
import io.vavr.collection.Seq;
import io.vavr.control.Either;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code tertium replay}. */
@Command(
    name = "replay",
    description = "Check a certificate of optimize: prove its rules, and take each step again.",
    footer = {"", "Exit code: 0 valid, 1 rejected, 2 not a certificate."})
final class ReplayCommand implements Callable<Integer> {
  private final Console console;

  @Parameters(paramLabel = "CERTIFICATE", description = "A file, or - for standard input.")
  private String file = "";

  ReplayCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    Either<Diagnostic, Certificate> result = Replay.create().check(new Inputs(console).file(file));
    if (result.isLeft() && result.getLeft().kind() == Diagnostic.Kind.FAILED) {
      console.out().println("Not valid: " + TextTable.escaped(result.getLeft().message()) + ".");
      return Exit.DIFFERENT.code();
    }
    Seq<String> steps = result.getOrElseThrow(Refusal::new).steps();
    console
        .out()
        .println(
            "Valid: the output is equivalent to the input"
                + (steps.isEmpty() ? ", which no step has changed." : ", by these steps."));
    steps.zipWithIndex((rule, i) -> "  " + (i + 1) + ". " + rule).forEach(console.out()::println);
    return Exit.OK.code();
  }
}
