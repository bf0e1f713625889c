package dev.tertium.rules;

import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.function.Function;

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

      `CatalogueTest` writes this page when it is run with `-Dtertium.update=true`, and otherwise checks it:
      the matrix of every sixth rule, or of all at a scale above 1.
      """;

  private CataloguePage() {}

  /** The page, with the line that a function gives for each rule's row of its matrix. */
  static String of(Seq<Rule> rules, Function<Rule, String> row) {
    int sound = rules.count(Rule::isClaimedSound);
    return HEAD.formatted(sound, rules.size() - sound)
        + rules.groupBy(Rule::theme).values().map(it -> theme(it, row)).mkString();
  }

  /** The row that a page has for a rule, or nothing. */
  static String rowIn(String page, Rule rule) {
    return Vector.ofAll(page.lines())
        .filter(it -> it.startsWith("| " + name(rule)))
        .map(it -> it + "\n")
        .mkString();
  }

  private static String theme(Seq<Rule> rules, Function<Rule, String> row) {
    return "\n## %s\n\n%s%s%s\n```text\n%s```\n"
        .formatted(
            rules.head().theme(),
            line(SETTINGS.map(Setting::label).prepend("rule").append("repair or assumptions")),
            line(SETTINGS.map(it -> ":-:").prepend("---").append("---")),
            rules.map(row).mkString(),
            rules.map(rule -> "-- " + rule.reason() + "\n" + rule.text() + "\n").mkString("\n"));
  }

  static String row(Report report) {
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
            .prepend(name(rule))
            .append(repair.mkString("; ")));
  }

  private static String name(Rule rule) {
    return (rule.isClaimedSound() ? "`%s`" : "**`%s`**").formatted(rule.name());
  }

  private static String mark(Outcome outcome) {
    return outcome instanceof Outcome.Proved ? "✓" : outcome instanceof Outcome.Refuted ? "✗" : "?";
  }

  private static String line(Seq<String> cells) {
    return cells.mkString("| ", " | ", " |\n");
  }
}
