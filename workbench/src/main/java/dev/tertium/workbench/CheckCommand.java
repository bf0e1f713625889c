package dev.tertium.workbench;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tertium.equivalence.Checker;
import dev.tertium.equivalence.Repair;
import dev.tertium.equivalence.Verdict;
import dev.tertium.workbench.console.Console;
import dev.tertium.workbench.console.Exit;
import dev.tertium.workbench.console.InputException;
import dev.tertium.workbench.input.SchemaOption;
import dev.tertium.workbench.verdict.CheckOptions;
import dev.tertium.workbench.verdict.CoqOption;
import dev.tertium.workbench.verdict.Jobs;
import dev.tertium.workbench.verdict.PairLine;
import dev.tertium.workbench.verdict.ProofText;
import dev.tertium.workbench.verdict.ResultLine;
import dev.tertium.workbench.verdict.VerdictText;
import io.vavr.collection.Seq;
import io.vavr.control.Either;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "check",
    description = "Prove two queries equivalent, or show a database on which they differ.",
    footer = {
      "",
      "Each SQL argument is a file, - for standard input, or the text itself.",
      "Exit code: 0 equivalent, 1 different, 2 invalid, 3 ambiguous, unknown or unsupported."
    })
final class CheckCommand extends Subcommand {
  enum Format {
    TEXT,
    JSON,
    LATEX;

    /** Lines for a person, which in LaTeX are comments. */
    Seq<String> prose(Seq<String> lines) {
      return this == LATEX ? ProofText.commented(lines) : lines;
    }
  }

  /** The time for explaining a verdict that came at the deadline. */
  private static final Duration GRACE = Duration.ofMillis(100);

  @Mixin private SchemaOption schema = new SchemaOption();

  @Parameters(
      index = "0",
      paramLabel = "LEFT",
      description = "A query, or an INSERT, UPDATE or DELETE.")
  private String left = "";

  @Parameters(index = "1", paramLabel = "RIGHT", description = "What to compare it with.")
  private String right = "";

  @Mixin private CheckOptions options = new CheckOptions();

  @Option(
      names = "--explain",
      description = "Show the steps of a proof, or the constraints that would repair a difference.")
  private boolean explain;

  @Option(
      names = "--format",
      paramLabel = "text|json|latex",
      description = "Text (the default), one result line, or the steps of a proof in LaTeX.")
  private Format format = Format.TEXT;

  @Mixin private CoqOption coq = new CoqOption();

  CheckCommand(Console console) {
    super(console);
  }

  @Override
  Exit run() {
    Checker checker =
        explain || format == Format.LATEX ? options.checker().explaining() : options.checker();
    PairLine pair = read();
    ResultLine result =
        Jobs.run(
            new Jobs.Job(pair.id(), warnings -> pair.check(checker.withWarningsTo(warnings))),
            options.timeout());
    Verdict verdict = result.verdict();
    Supplier<CoqOption.Answer> theorem =
        () -> coq.check(console, () -> pair.claim(checker, verdict));
    Duration spare = Collections.max(List.of(options.timeout().minus(result.time()), GRACE));
    if (format != Format.JSON) {
      console.warn(result.warnings());
    }
    if (format == Format.JSON) {
      ObjectNode line = result.toJson();
      if (explain && verdict instanceof Verdict.Equivalent proved) {
        proved.steps().forEach(line.putArray("proof")::add);
      }
      if (explain && verdict instanceof Verdict.Different different) {
        Repair.of(different.counterexample(), options.checker(), spare)
            .forEach(repair -> repair.assumptions().forEach(line.putArray("repair")::add));
      }
      console.out().println(theorem.get().addTo(line));
    } else if (verdict instanceof Verdict.Invalid invalid) {
      throw new InputException(invalid.diagnostic());
    } else if (verdict instanceof Verdict.Unsupported unsupported) {
      throw new InputException(unsupported.diagnostic());
    } else {
      Seq<String> text =
          new VerdictText(
                  options,
                  explain && format == Format.TEXT
                      ? VerdictText.Detail.EXPLAINED
                      : VerdictText.Detail.BRIEF,
                  spare)
              .of(verdict);
      format.prose(text).forEach(this::print);
      if (format == Format.LATEX && verdict instanceof Verdict.Equivalent proved) {
        ProofText.latex(proved.steps(), proved.notes()).forEach(this::print);
      }
      format.prose(theorem.get().lines()).forEach(this::print);
    }
    return exit(verdict);
  }

  private PairLine read() {
    try {
      return new PairLine(
          "check",
          Either.right(
              PairLine.Content.of(
                  schema.read(inputs), inputs.sql(left, "left"), inputs.sql(right, "right"))));
    } catch (InputException unreadable) {
      return new PairLine("check", Either.left(unreadable.diagnostic()));
    }
  }

  private static Exit exit(Verdict verdict) {
    if (verdict instanceof Verdict.Equivalent) {
      return Exit.OK;
    }
    if (verdict instanceof Verdict.Different) {
      return Exit.DIFFERENT;
    }
    return verdict instanceof Verdict.Invalid ? Exit.INVALID : Exit.UNDECIDED;
  }
}
