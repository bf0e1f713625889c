package dev.tertium.calcite.internal.run;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tertium.calcite.internal.audit.Chains;
import dev.tertium.calcite.internal.audit.CheckedFiring;
import dev.tertium.calcite.internal.audit.FiringChecker;
import dev.tertium.calcite.internal.audit.QueryPair;
import dev.tertium.calcite.internal.planner.Attempts;
import dev.tertium.equivalence.Verdict;
import dev.tertium.sql.Dialect;
import dev.tertium.sql.SqlPrinter;
import dev.tertium.sql.schema.Schema;
import io.vavr.collection.Seq;
import java.util.Locale;

/** The result lines of steps: those of {@code tertium batch}, with the pair and its rule. */
record StepLines(FiringChecker checker) {
  /** The version of the format. Fields may be added without a new one. */
  private static final int VERSION = 1;

  private static final SqlPrinter PRINTER = SqlPrinter.of(Dialect.POSTGRES);

  ObjectNode of(String id, Chains.Link link) {
    CheckedFiring step = link.step();
    ObjectNode line = JsonNodeFactory.instance.objectNode();
    line.put("id", id).put("rule", AuditedRules.name(link.rules().last()));
    link.rules().map(AuditedRules::name).forEach(line.putArray("chain")::add);
    AuditedRules.unsafe(link.rules().last()).forEach(why -> line.put("unsafe", why));
    line.put("verdict", step.verdict().name())
        .put("millis", Math.round(step.time().toNanos() / 1e5) / 10.0);
    line.put("schema", "").put("left", "").put("right", "");
    for (QueryPair claim : step.claim()) {
      for (Schema schema : checker.schema(claim)) {
        line.put("schema", claim.schema())
            .put("left", PRINTER.query(schema, claim.left()))
            .put("right", PRINTER.query(schema, claim.right()))
            .put("compare", claim.compare().name().toLowerCase(Locale.ROOT));
      }
    }
    details(step.verdict(), line);
    if (!(step.verdict() instanceof Verdict.Equivalent)) {
      line.put("before", step.firing().before().toString())
          .put("after", step.firing().after().toString());
    }
    return line.put("version", VERSION);
  }

  ObjectNode of(String id, WrongStep finding) {
    ObjectNode line = of(id, finding.link()).put("query", finding.query());
    Seq<String> results =
        finding
            .executed()
            .map(
                result ->
                    result.fold(
                        crash -> "throws " + Attempts.brief(crash),
                        rows -> rows.mkString("[", ", ", "]")));
    line.putObject("executed").put("before", results.head()).put("after", results.last());
    if (finding.link().step().claim().isEmpty()) {
      line.put("schema", PRINTER.schema(finding.schema()));
    }
    return line;
  }

  private static void details(Verdict verdict, ObjectNode line) {
    CheckedFiring.example(verdict).forEach(it -> line.put("counterexample", it.script()));
    if (verdict instanceof Verdict.Equivalent proof && !proof.notes().isEmpty()) {
      proof
          .assumptions()
          .map(it -> it.kind().toString())
          .distinct()
          .forEach(line.putArray("assumptions")::add);
      proof.notes().forEach(line.putArray("notes")::add);
    }
    CheckedFiring.reason(verdict).forEach(reason -> line.put("reason", reason));
  }
}
