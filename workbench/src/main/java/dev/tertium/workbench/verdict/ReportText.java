package dev.tertium.workbench.verdict;

import dev.tertium.rules.Outcome;
import dev.tertium.rules.Report;
import dev.tertium.rules.Rule;
import dev.tertium.rules.Setting;
import dev.tertium.sql.logic.Logic;
import dev.tertium.workbench.console.TextTable;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.time.Duration;
import java.util.function.Function;

/** Reports on rules as a person reads them: a matrix, then what is to be said of single rules. */
public final class ReportText {
  private static final int CELL = 10;
  private static final Duration TIME_FOR_A_CAUSE = Duration.ofSeconds(5);

  private final Seq<Rule> rules;
  private final int width;

  /** The writer of a matrix of these rules. */
  public ReportText(Seq<Rule> rules) {
    this.rules = rules;
    this.width =
        rules
                .flatMap(rule -> Vector.of(rule.name(), rule.theme()))
                .map(String::length)
                .append(4)
                .max()
                .get()
            + 2;
  }

  /** A rule's row of the matrix, below a header if it is the first of its theme. */
  public Seq<String> row(Report report) {
    Rule rule = report.rule();
    int index = rules.indexOf(rule);
    Seq<Setting> settings = Vector.of(Setting.values());
    String row = line(rule.name(), settings.map(it -> report.outcome(it).name()), remark(report));
    if (index > 0 && rules.get(index - 1).theme().equals(rule.theme())) {
      return Vector.of(row);
    }
    String title = rule.theme().isEmpty() ? "rule" : rule.theme();
    Seq<String> labels = settings.map(Setting::label);
    return Vector.of(
            "",
            line(title, labels, ""),
            line("─".repeat(title.length()), labels.map(it -> "─".repeat(it.length())), ""),
            row)
        .drop(index == 0 ? 1 : 0);
  }

  /** The proof or the counterexample of a rule, with its repair or its needless side conditions. */
  public static Seq<String> details(Report report) {
    String name = report.rule().name();
    if (report.outcome() instanceof Outcome.Refuted refuted) {
      Seq<String> instance =
          Vector.of(labelled("left  ", refuted.left()), labelled("right ", refuted.right()));
      Seq<String> repair =
          Vector.of(
                  report.repair().isEmpty()
                      ? "No repair by side conditions was found."
                      : "The rule is proved if " + VerdictText.all(report.repair()) + ".")
              .appendAll(report.rule().repair().map(other -> "Its sound twin is " + other + "."));
      return VerdictText.paragraphs(
          name + " is refuted. Take this instance:",
          Vector.of(instance)
              .appendAll(CounterexampleText.tables(refuted.counterexample()))
              .append(
                  CounterexampleText.results(refuted.counterexample())
                      .appendAll(
                          CounterexampleText.why(
                              refuted.counterexample(), Logic.THREE_VALUED, TIME_FOR_A_CAUSE)))
              .append(repair)
              .append(Vector.of(refuted.schema(), refuted.counterexample().script())));
    }
    if (report.outcome() instanceof Outcome.Tested tested) {
      return VerdictText.paragraphs(
          name + " is tested on " + tested.instances() + " instances, and is not proved.",
          Vector.of(Vector.of("Proof: " + tested.stuck() + ".")));
    }
    Outcome.Proved proof = (Outcome.Proved) report.outcome();
    return VerdictText.paragraphs(
        name
            + " is proved for every instance"
            + (report.rule().isClaimedSound() ? "." : ", though it is marked unsound."),
        Vector.of(
            ProofText.plain(proof.steps()),
            proof.notes().map(note -> "Note: " + note),
            report.needless().map(it -> "The proof does not need that " + it + ".")));
  }

  /** How many rules have each outcome. */
  public static String summary(Seq<Report> reports) {
    Function<Class<?>, Integer> count = kind -> reports.count(it -> kind.isInstance(it.outcome()));
    int expected = reports.count(it -> it.isAsClaimed() && !it.rule().isClaimedSound());
    return "%d proved, %d refuted%s, %d tested"
        .formatted(
            count.apply(Outcome.Proved.class),
            count.apply(Outcome.Refuted.class),
            expected == 0 ? "" : " (" + expected + " marked unsound)",
            count.apply(Outcome.Tested.class));
  }

  private static String remark(Report report) {
    if (report.outcome() instanceof Outcome.Proved proof && !proof.notes().isEmpty()) {
      return "assumes " + VerdictText.all(ResultLine.names(proof.assumptions()));
    }
    return report.repair().isEmpty() ? "" : "holds if " + VerdictText.all(report.repair());
  }

  private String line(String head, Seq<String> cells, String tail) {
    return TextTable.escaped(
            padded(head, width) + cells.map(cell -> padded(cell, CELL)).mkString() + tail)
        .stripTrailing();
  }

  private static String padded(String text, int width) {
    return text + " ".repeat(width - text.length());
  }

  private static String labelled(String label, String sql) {
    return label + " " + sql.replace("\n", "\n" + " ".repeat(label.length() + 1));
  }
}
