package dev.tertium.workbench;

import dev.tertium.coq.Claim;
import dev.tertium.rules.Outcome;
import dev.tertium.rules.Report;
import dev.tertium.rules.Rule;
import dev.tertium.rules.Rules;
import dev.tertium.rules.Verifier;
import dev.tertium.workbench.console.Console;
import dev.tertium.workbench.console.Exit;
import dev.tertium.workbench.console.InputException;
import dev.tertium.workbench.console.TimeoutOption;
import dev.tertium.workbench.verdict.CoqOption;
import dev.tertium.workbench.verdict.ProofText;
import dev.tertium.workbench.verdict.ReportJson;
import dev.tertium.workbench.verdict.ReportText;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "verify",
    description = "Prove or refute rewrite rules, classify them, and repair the wrong ones.",
    footer = {
      "",
      "Exit code: 0 each rule is proved and each unsound rule refuted, 1 a rule is the opposite",
      "of what it claims, 2 invalid, 3 a rule is only tested."
    })
final class VerifyCommand extends Subcommand {
  @Parameters(
      paramLabel = "RULES",
      description = "Rule files; - for standard input. None: the catalogue.")
  private List<String> files = new ArrayList<>();

  @Option(
      names = "--rule",
      paramLabel = "NAME",
      description = "Only this rule, with its proof or its counterexample; may be repeated.")
  private List<String> names = new ArrayList<>();

  @Mixin private TimeoutOption timeout = new TimeoutOption();

  @Option(
      names = "--format",
      paramLabel = "text|json|latex",
      description = "Text (the default), one line of JSON a rule, or the proofs in LaTeX.")
  private CheckCommand.Format format = CheckCommand.Format.TEXT;

  @Mixin private CoqOption coq = new CoqOption();

  VerifyCommand(Console console) {
    super(console);
  }

  @Override
  Exit run() {
    Seq<Rule> rules = chosen();
    boolean showsProofs =
        format != CheckCommand.Format.TEXT || !names.isEmpty() || !files.isEmpty();
    Verifier verifier =
        (showsProofs ? Verifier.standard().explaining() : Verifier.standard())
            .withTimeout(timeout.get());
    ReportText text = new ReportText(rules);
    Seq<Report> reports = Vector.empty();
    for (Rule rule : rules) {
      Report report = verifier.verify(rule);
      CoqOption.Answer theorem = coq.check(console, () -> Claim.ofRule(rule, report.outcome()));
      (format == CheckCommand.Format.JSON
              ? Vector.of(theorem.addTo(ReportJson.of(report)).toString())
              : format.prose(text.row(report).appendAll(theorem.lines().map(line -> "  " + line))))
          .forEach(console.out()::println);
      if (format == CheckCommand.Format.LATEX && report.outcome() instanceof Outcome.Proved proof) {
        ProofText.latex(proof.steps(), proof.notes()).forEach(console.out()::println);
      }
      console.out().flush();
      reports = reports.append(report);
    }
    if (format == CheckCommand.Format.TEXT) {
      // What the catalogue is known to say is shown in full only on request.
      reports
          .filter(
              it ->
                  !names.isEmpty()
                      || !it.isAsClaimed()
                      || !it.needless().isEmpty()
                      || (!files.isEmpty() && !it.rule().isClaimedSound()))
          .flatMap(it -> ReportText.details(it).prepend(""))
          .append("")
          .append(ReportText.summary(reports))
          .forEach(console.out()::println);
    }
    Seq<Outcome> surprises = reports.filter(it -> !it.isAsClaimed()).map(Report::outcome);
    return (surprises.isEmpty()
        ? Exit.OK
        : surprises.forAll(Outcome.Tested.class::isInstance) ? Exit.UNDECIDED : Exit.DIFFERENT);
  }

  private Seq<Rule> chosen() {
    Seq<Rule> all =
        files.isEmpty()
            ? Rules.catalogue().all()
            : Vector.ofAll(files)
                .flatMap(
                    file ->
                        Rules.read(inputs.file(file)).getOrElseThrow(InputException::new).all());
    for (String name : Vector.ofAll(names).removeAll(all.map(Rule::name))) {
      throw InputException.invalid(
          "there is no rule " + name, "without --rule, verify lists them all");
    }
    return all.filter(rule -> names.isEmpty() || names.contains(rule.name()));
  }
}
