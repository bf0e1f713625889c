package dev.tertium.calcite.internal.run;

import dev.tertium.calcite.internal.audit.Chains;
import dev.tertium.calcite.internal.audit.FiringChecker;
import dev.tertium.calcite.internal.audit.Shrinking;
import dev.tertium.calcite.internal.planner.Planning;
import dev.tertium.equivalence.Checker;
import dev.tertium.sql.schema.Schema;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.io.PrintWriter;
import java.time.Duration;
import org.apache.calcite.plan.RelOptRule;

/** One run: result lines go to one writer, and whatever is no step to the other. */
final class Audit {
  private final Seq<Seq<RelOptRule>> levels;
  private final FiringChecker checker;

  private final FiringChecker hasty =
      new FiringChecker(Checker.standard().withTimeout(Shrinking.TIMEOUT));

  private final PrintWriter out;
  private final PrintWriter err;
  private final java.util.Map<String, Integer> verdicts = new java.util.TreeMap<>();
  private final java.util.Set<String> fired = new java.util.HashSet<>();
  private final java.util.Set<String> seen = new java.util.HashSet<>();
  private int skipped;

  Audit(Seq<Seq<RelOptRule>> levels, Duration timeout, PrintWriter out, PrintWriter err) {
    this.levels = levels;
    this.checker = new FiringChecker(Checker.standard().withTimeout(timeout));
    this.out = out;
    this.err = err;
  }

  void line(String text, long number) {
    if (!text.isBlank()) {
      Input.read(text, number)
          .peek(inputs -> inputs.forEach(this::query))
          .peekLeft(fault -> skip("line " + number, fault));
    }
  }

  void query(Input input) {
    if (!out.checkError()) {
      input
          .tables()
          .flatMap(
              schema ->
                  input
                      .forCalcite(schema)
                      .peek(sql -> steps(input.id(), schema, sql))
                      .mapLeft(why -> "Calcite refuses it: " + why))
          .peekLeft(fault -> skip(input.id(), fault));
    }
  }

  void summarise() {
    int steps = Vector.ofAll(verdicts.values()).sum().intValue();
    err.printf(
        "%d steps of %d rules%s; %d skipped inputs%n",
        steps,
        fired.size(),
        steps == 0
            ? ""
            : Vector.ofAll(verdicts.entrySet())
                .map(it -> it.getValue() + " " + it.getKey())
                .mkString(": ", ", ", ""),
        skipped);
  }

  private void steps(String id, Schema schema, String sql) {
    Chains chains =
        new Chains(
            levels,
            checker,
            (rule, crash) -> {
              String note = id + ": " + AuditedRules.name(rule) + " throws " + crash;
              if (seen.add(note)) {
                err.println(note);
              }
            });
    StepLines lines = new StepLines(checker);
    for (Chains.Link link :
        Planning.over(schema)
            .plan(sql)
            .iterator()
            .flatMap(chains::of)
            .takeUntil(any -> out.checkError())) {
      fired.add(AuditedRules.name(link.rules().last()));
      verdicts.merge(link.step().verdict().name(), 1, Integer::sum);
      String step = id + "/" + Vector.ofAll(verdicts.values()).sum();
      out.println(
          link.step().isWrong()
              ? lines.of(step, new Finding(schema, sql, link).shrunk(hasty))
              : lines.of(step, link));
    }
  }

  private void skip(String id, String reason) {
    skipped++;
    err.println(id + ": skipped: " + reason);
  }
}
