package dev.tertium.calcite.internal.run;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tertium.calcite.internal.audit.CaseShrinker;
import dev.tertium.calcite.internal.audit.Chains;
import dev.tertium.calcite.internal.audit.FiringChecker;
import dev.tertium.calcite.internal.planner.Attempts;
import dev.tertium.calcite.internal.planner.Planning;
import dev.tertium.equivalence.Checker;
import dev.tertium.sql.schema.Schema;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.time.Duration;
import org.apache.calcite.plan.RelOptRule;

/** Audits one query at a time. It may be shared between threads. */
final class Audit {
  private final Seq<Seq<RelOptRule>> levels;
  private final FiringChecker checker;
  private final FiringChecker quick =
      new FiringChecker(Checker.standard().withTimeout(CaseShrinker.TIMEOUT));

  /**
   * What came of a query.
   *
   * @param lines a result line for each step
   * @param notes what is no step: a rule that throws, or why the query was skipped
   */
  record Report(Seq<ObjectNode> lines, Seq<String> notes) {
    static Report skipped(String id, String reason) {
      return new Report(Vector.empty(), Vector.of(id + ": skipped: " + reason));
    }
  }

  /** The rules are those of each place in a chain. */
  Audit(Seq<Seq<RelOptRule>> levels, Duration timeout) {
    // Loading the checker and its solver would otherwise use up the time of the first steps.
    Checker.standard()
        .check(
            "CREATE TABLE t (a INT)",
            "SELECT a FROM t WHERE a + a = 2",
            "SELECT a FROM t WHERE a = 1");
    this.levels = levels;
    this.checker = new FiringChecker(Checker.standard().withTimeout(timeout));
  }

  Report of(Input input) {
    return input
        .tables()
        .flatMap(
            schema ->
                input
                    .forCalcite(schema)
                    .bimap(
                        why -> "Calcite refuses it: " + Attempts.brief(why),
                        sql -> steps(input.id(), schema, sql)))
        .getOrElseGet(fault -> Report.skipped(input.id(), fault));
  }

  private Report steps(String id, Schema schema, String sql) {
    java.util.Set<String> notes = new java.util.LinkedHashSet<>();
    Chains chains =
        new Chains(
            levels,
            checker,
            (rule, crash) ->
                notes.add(
                    id + ": " + AuditedRules.name(rule) + " throws " + Attempts.brief(crash)));
    StepLines format = new StepLines(checker);
    Seq<ObjectNode> lines =
        Planning.over(schema)
            .plan(sql)
            .iterator()
            .flatMap(chains::of)
            .zipWithIndex(
                (link, i) ->
                    link.step().isWrong()
                        ? format.of(
                            id + "/" + (i + 1), new WrongStep(schema, sql, link).shrunk(quick))
                        : format.of(id + "/" + (i + 1), link))
            .toVector();
    return new Report(lines, Vector.ofAll(notes));
  }
}
