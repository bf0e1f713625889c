package dev.tertium.workbench.verdict;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tertium.rules.Outcome;
import dev.tertium.rules.Report;

/** A report on a rule as a line of JSON. */
public final class ReportJson {
  private ReportJson() {}

  /** The outcome in SQL as it is with its evidence, the matrix, and the advice. */
  public static ObjectNode of(Report report) {
    ObjectNode json =
        JsonNodeFactory.instance
            .objectNode()
            .put("rule", report.rule().name())
            .put("claim", report.rule().isClaimedSound() ? "sound" : "unsound")
            .put("verdict", report.outcome().name());
    ObjectNode matrix = json.putObject("matrix");
    report.matrix().forEach((setting, outcome) -> matrix.put(setting.label(), outcome.name()));
    if (report.outcome() instanceof Outcome.Refuted refuted) {
      json.put("schema", refuted.schema())
          .put("left", refuted.left())
          .put("right", refuted.right())
          .put("counterexample", refuted.counterexample().script());
      report.repair().forEach(json.putArray("repair")::add);
      report.rule().repair().forEach(twin -> json.put("twin", twin));
    } else if (report.outcome() instanceof Outcome.Tested tested) {
      json.put("instances", tested.instances()).put("reason", tested.stuck());
    } else {
      Outcome.Proved proof = (Outcome.Proved) report.outcome();
      ResultLine.names(proof.assumptions()).forEach(json.putArray("assumptions")::add);
      proof.notes().forEach(json.putArray("notes")::add);
      report.needless().forEach(json.putArray("needless")::add);
      proof.steps().forEach(json.putArray("proof")::add);
    }
    return json;
  }
}
