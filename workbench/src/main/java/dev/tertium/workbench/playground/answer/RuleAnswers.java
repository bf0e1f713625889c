package dev.tertium.workbench.playground.answer;

import dev.tertium.rules.Outcome;
import dev.tertium.rules.Report;
import dev.tertium.rules.Rule;
import dev.tertium.rules.Rules;
import dev.tertium.rules.Setting;
import dev.tertium.rules.Verifier;
import dev.tertium.sql.logic.Logic;
import dev.tertium.workbench.console.InputException;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The rewrite rules and the verifier, for the page. */
final class RuleAnswers {
  /** The verifier's timeout is for one attempt, and a report takes several. */
  private static final int ATTEMPTS = 5;

  private RuleAnswers() {}

  record Entry(String name, String theme, boolean sound, String text) {}

  record Listing(List<Entry> rules) {}

  /** The plain SQL on which a rule fails. */
  record Instance(String schema, String left, String right) {}

  record Verified(
      CheckAnswers.Shown outcome,
      java.util.Map<String, String> matrix,
      @Nullable Instance instance) {}

  static Listing list() {
    return new Listing(
        Rules.catalogue()
            .all()
            .map(rule -> new Entry(rule.name(), rule.theme(), rule.isClaimedSound(), rule.text()))
            .asJava());
  }

  static Verified verify(Request request) {
    Seq<Rule> rules = Rules.read(request.source("rule")).getOrElseThrow(InputException::new).all();
    if (rules.size() != 1) {
      throw InputException.invalid(
          "there must be one rule here, not " + rules.size(),
          "tertium verify takes a file of many");
    }
    Report report =
        Verifier.standard()
            .explaining()
            .withTimeout(request.time().dividedBy(ATTEMPTS))
            .verify(rules.head());
    return new Verified(
        shown(report),
        Vector.of(Setting.values())
            .toLinkedMap(Setting::label, setting -> report.outcome(setting).name())
            .toJavaMap(),
        report.outcome() instanceof Outcome.Refuted refuted
            ? new Instance(refuted.schema(), refuted.left(), refuted.right())
            : null);
  }

  private static CheckAnswers.Shown shown(Report report) {
    if (report.outcome() instanceof Outcome.Proved proof) {
      Seq<String> notes =
          proof
              .notes()
              .map(note -> "Note: " + note)
              .appendAll(report.needless().map(it -> "The proof does not need that " + it + "."));
      return new CheckAnswers.Shown("equivalent", proof.steps().asJava(), notes.asJava(), null);
    } else if (report.outcome() instanceof Outcome.Refuted refuted) {
      Seq<String> notes =
          CheckAnswers.why(refuted.counterexample(), Logic.THREE_VALUED)
              .appendAll(
                  Option.when(
                      !report.repair().isEmpty(),
                      report.repair().mkString("The rule is proved if ", " and ", ".")));
      return new CheckAnswers.Shown(
          "different", List.of(), notes.asJava(), CheckAnswers.example(refuted.counterexample()));
    }
    Outcome.Tested tested = (Outcome.Tested) report.outcome();
    return new CheckAnswers.Shown(
        "unknown",
        List.of(),
        List.of(
            "It holds on " + tested.instances() + " instances.", "Proof: " + tested.stuck() + "."),
        null);
  }
}
