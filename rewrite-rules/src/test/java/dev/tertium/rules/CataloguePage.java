package dev.tertium.rules;

import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;

/** The catalogue's page of the manual. */
final class CataloguePage {
  private static final Seq<Setting> SETTINGS = Vector.of(Setting.values());

  private static final String HEAD =
      """
      # The catalogue

      %d rules are proved, and %d tempting ones are refuted. [Rules](rules.md) explains the language and the
      four settings. `./tertium verify --rule NAME` shows a rule's proof or counterexample.

      In each matrix ✓ is proved, ✗ is refuted, and ? is only tested. Unsound rules are in bold. Their repair is
      the side conditions that the verifier finds, if any will do, and the sound rule to use instead.

      [Coq has checked](coq.md) the rules up to the set operations in three-valued logic: the proof of a sound one, and the
      counterexample of an unsound one. Of the later ones it has checked those that its library can state. `.ci/coq` fails if it does not.

      `CatalogueTest` writes this page when it is run with `-Dtertium.update=true`, and otherwise checks it.
      """;

  private CataloguePage() {}

  static String of(Seq<Report> reports) {
    return HEAD.formatted(
            reports.count(it -> it.outcome() instanceof Outcome.Proved),
            reports.count(it -> it.outcome() instanceof Outcome.Refuted))
        + reports.groupBy(it -> it.rule().theme()).values().map(CataloguePage::theme).mkString();
  }

  private static String theme(Seq<Report> reports) {
    return "\n## %s\n\n%s%s%s\n```text\n%s```\n"
        .formatted(
            reports.head().rule().theme(),
            line(SETTINGS.map(Setting::label).prepend("rule").append("repair or assumptions")),
            line(SETTINGS.map(it -> ":-:").prepend("---").append("---")),
            reports.map(CataloguePage::row).mkString(),
            reports
                .map(Report::rule)
                .map(rule -> "-- " + rule.reason() + "\n" + rule.text() + "\n")
                .mkString("\n"));
  }

  private static String row(Report report) {
    Rule rule = report.rule();
    Seq<String> repair =
        Option.when(!report.repair().isEmpty(), report.repair().mkString("holds if ", " and ", ""))
            .toVector()
            .appendAll(rule.repair().map(twin -> "see `" + twin + "`"))
            .appendAll(
                report.outcome() instanceof Outcome.Proved proof
                    ? proof.assumptions().map(it -> "assumes `" + it.kind() + "`").distinct()
                    : Vector.empty());
    return line(
        SETTINGS
            .map(setting -> mark(report.outcome(setting)))
            .prepend((rule.isClaimedSound() ? "`%s`" : "**`%s`**").formatted(rule.name()))
            .append(repair.mkString("; ")));
  }

  private static String mark(Outcome outcome) {
    return outcome instanceof Outcome.Proved ? "✓" : outcome instanceof Outcome.Refuted ? "✗" : "?";
  }

  private static String line(Seq<String> cells) {
    return cells.mkString("| ", " | ", " |\n");
  }
}
