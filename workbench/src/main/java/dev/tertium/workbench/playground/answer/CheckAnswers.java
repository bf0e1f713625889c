package dev.tertium.workbench.playground.answer;

import dev.tertium.coursework.marking.DuplicatesOnly;
import dev.tertium.equivalence.Checker;
import dev.tertium.equivalence.CompareAs;
import dev.tertium.equivalence.Counterexample;
import dev.tertium.equivalence.Repair;
import dev.tertium.equivalence.Verdict;
import dev.tertium.sql.logic.Logic;
import dev.tertium.sql.schema.Column;
import dev.tertium.sql.schema.Database;
import dev.tertium.sql.trace.Trace;
import dev.tertium.workbench.console.InputException;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The checker's verdicts, for the page. */
final class CheckAnswers {
  private static final Duration REPAIR_TIME = Duration.ofSeconds(2);

  private CheckAnswers() {}

  record Example(List<CommonJson.Rows> tables, List<CommonJson.Rows> results) {}

  record Shown(
      String verdict, List<String> steps, List<String> notes, @Nullable Example counterexample) {}

  static Shown check(Request request) {
    Checker checker =
        (request.text("assume").equals("strict") ? Checker.standard().strict() : Checker.standard())
            .explaining()
            .withDialect(request.dialect())
            .withLogic(request.logic())
            .comparingAs(
                switch (request.text("order")) {
                  case "ordered" -> CompareAs.LIST;
                  case "set" -> CompareAs.SET;
                  default -> CompareAs.BAG;
                })
            .withTimeout(request.time());
    Verdict verdict =
        checker.check(request.source("schema"), request.source("left"), request.source("right"));
    if (verdict instanceof Verdict.Different different) {
      Counterexample example = different.counterexample();
      Option<String> repair =
          request.fields().path("repair").asBoolean()
              ? Repair.of(example, checker, REPAIR_TIME)
                  .map(
                      found ->
                          found.assumptions().mkString("They are equivalent if ", " and ", "."))
              : Option.none();
      return new Shown(
          verdict.name(),
          List.of(),
          why(example, request.logic())
              .appendAll(
                  DuplicatesOnly.note(
                      example,
                      checker.withTimeout(REPAIR_TIME),
                      request.source("left"),
                      request.source("right")))
              .appendAll(repair)
              .asJava(),
          example(example));
    }
    return shown(verdict);
  }

  private static Shown shown(Verdict verdict) {
    if (verdict instanceof Verdict.Equivalent proved) {
      return new Shown(
          verdict.name(),
          proved.steps().asJava(),
          proved.notes().map(note -> "Note: " + note).asJava(),
          null);
    } else if (verdict instanceof Verdict.Ambiguous open) {
      return new Shown(
          verdict.name(),
          List.of(),
          List.of("SQL leaves open " + open.choice() + "."),
          example(open.counterexample()));
    } else if (verdict instanceof Verdict.Unknown unknown) {
      return new Shown(
          verdict.name(),
          List.of(),
          List.of("Search: " + unknown.search() + ".", "Proof: " + unknown.proof() + "."),
          null);
    }
    throw new InputException(
        verdict instanceof Verdict.Invalid invalid
            ? invalid.diagnostic()
            : ((Verdict.Unsupported) verdict).diagnostic());
  }

  static Seq<String> why(Counterexample example, Logic logic) {
    return Trace.whyDifferent(
            example.left().query(), example.right().query(), example.database(), logic)
        .toVector();
  }

  static Example example(Counterexample example) {
    Database database = example.database();
    return new Example(
        database
            .schema()
            .tables()
            .map(
                table ->
                    CommonJson.Rows.of(
                        table.name(),
                        table.columns().map(Column::name),
                        database.rows(table.name())))
            .asJava(),
        Vector.of(example.left(), example.right())
            .map(side -> CommonJson.Rows.of("", side.query().names(), side.rows()))
            .asJava());
  }
}
