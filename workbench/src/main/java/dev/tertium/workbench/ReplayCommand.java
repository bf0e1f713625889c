package dev.tertium.workbench;

import dev.tertium.coq.Claim;
import dev.tertium.rules.Certificate;
import dev.tertium.rules.Replay;
import dev.tertium.sql.Diagnostic;
import dev.tertium.workbench.console.Console;
import dev.tertium.workbench.console.Exit;
import dev.tertium.workbench.console.InputException;
import dev.tertium.workbench.console.TextTable;
import dev.tertium.workbench.verdict.CoqOption;
import io.vavr.collection.Seq;
import io.vavr.control.Either;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "replay",
    description = "Check a certificate of optimize: prove its rules, and take each step again.",
    footer = {"", "Exit code: 0 valid, 1 rejected, 2 not a certificate."})
final class ReplayCommand extends Subcommand {
  @Parameters(paramLabel = "CERTIFICATE", description = "A file, or - for standard input.")
  private String file = "";

  @Mixin private CoqOption coq = new CoqOption();

  ReplayCommand(Console console) {
    super(console);
  }

  @Override
  Exit run() {
    Either<Diagnostic, Certificate> result = Replay.create().check(inputs.file(file));
    if (result.isLeft() && result.getLeft().kind() == Diagnostic.Kind.FAILED) {
      print("Not valid: " + TextTable.escaped(result.getLeft().message()) + ".");
      return Exit.DIFFERENT;
    }
    Certificate valid = result.getOrElseThrow(InputException::new);
    Seq<String> steps = valid.steps();
    print(
        "Valid: the output is equivalent to the input"
            + (steps.isEmpty() ? ", which no step has changed." : ", by these steps."));
    steps.zipWithIndex((rule, i) -> "  " + (i + 1) + ". " + rule).forEach(console.out()::println);
    valid.assumptions().forEach(it -> print("  Note: " + TextTable.escaped(it.note())));
    coq.check(console, () -> Claim.ofCertificate("certificate", valid))
        .lines()
        .forEach(this::print);
    return Exit.OK;
  }
}
