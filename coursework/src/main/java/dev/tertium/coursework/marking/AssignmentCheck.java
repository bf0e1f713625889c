package dev.tertium.coursework.marking;

import dev.tertium.coursework.assignment.Question;
import dev.tertium.equivalence.Checker;
import dev.tertium.equivalence.CompareAs;
import dev.tertium.equivalence.Verdict;
import dev.tertium.equivalence.internal.Refuter;
import dev.tertium.equivalence.internal.problem.Deadline;
import dev.tertium.equivalence.internal.problem.Problems;
import dev.tertium.sql.PreparedQuery;
import dev.tertium.sql.logic.Logic;
import dev.tertium.sql.schema.Schema;
import dev.tertium.sql.schema.Statement;
import dev.tertium.sql.schema.Warning;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.List;

/** Finds what would make an assignment unfair before a class meets it. */
public final class AssignmentCheck {
  /** The work of the search for an open choice: some tenths of a second. */
  private static final long WORK = 800_000;

  private AssignmentCheck() {}

  /** How the answers to a question are compared. */
  public static CompareAs comparison(Question question, Marker marker) {
    return marker.of(question).models.head().checker.compareAs();
  }

  /** Each weakness of some questions, once, under the names of those that have it. */
  public static Seq<Warning> warnings(Seq<Question> questions, Marker marker) {
    return questions
        .flatMap(question -> weaknesses(question, marker).map(it -> List.of(question.name(), it)))
        .groupBy(pair -> pair.get(1))
        .toVector()
        .map(same -> Warning.of(same._2.map(pair -> pair.get(0)).mkString(", ") + ": " + same._1));
  }

  private static Seq<String> weaknesses(Question question, Marker marker) {
    Seq<ModelAnswer> models = marker.of(question).models;
    Seq<String> own =
        models
            .zipWithIndex(
                (model, i) ->
                    ofModel(question, model)
                        .appendAll(
                            i == 0 ? Option.none() : disagreement(question, models.head(), model))
                        .map(
                            it ->
                                (models.size() == 1
                                        ? "the model answer "
                                        : "model answer " + (i + 1) + " ")
                                    + it))
            .flatMap(it -> it);
    return own.appendAll(onSample(question, marker.of(question).expected))
        .appendAll(keyless(question, marker.of(question).expected));
  }

  private static Seq<String> ofModel(Question question, ModelAnswer model) {
    return question
        .brokenBy(model.text.text())
        .reject(it -> it.toString().matches("SQL|algebra"))
        .map(it -> "uses " + it + ", which the question forbids")
        .appendAll(ambiguity(question, model));
  }

  private static Option<String> ambiguity(Question question, ModelAnswer model) {
    Schema schema = question.tables().completed(model.text);
    if (!(question.tables().bind(schema, model.text).get() instanceof Statement.Ask ask)) {
      return Option.none();
    }
    return openChoice(model.checker, schema, ask)
        .map(
            open ->
                "is ambiguous: its result depends on "
                    + open.choice()
                    + ", as on "
                    + open.counterexample().script().strip().replace('\n', ' '));
  }

  /** The prover would find a query equal to itself, so the refuter is asked alone. */
  private static Option<Verdict.Ambiguous> openChoice(
      Checker checker, Schema schema, Statement model) {
    CompareAs compare = checker.compareAs() == CompareAs.LIST ? CompareAs.BAG : checker.compareAs();
    return Vector.of(compare, checker.compareAs())
        .distinct()
        .iterator()
        .flatMap(
            it ->
                new Problems(checker.dialect(), checker.logic(), it).of(schema, model, model).get())
        .flatMap(problem -> new Refuter(problem, Deadline.never(), 0).search(WORK, WORK).verdict())
        .filter(Verdict.Ambiguous.class::isInstance)
        .map(Verdict.Ambiguous.class::cast)
        .headOption();
  }

  private static Option<String> disagreement(
      Question question, ModelAnswer first, ModelAnswer other) {
    Verdict verdict = first.checker.check(question.tables().script(), first.text, other.text);
    return Option.when(
        !(verdict instanceof Verdict.Equivalent),
        () ->
            Mark.exampleOf(verdict)
                    .fold(
                        () -> "is not proved equal to the first",
                        it ->
                            "differs from the first on "
                                + (it.script().isBlank()
                                    ? "the empty database"
                                    : it.script().strip().replace('\n', ' ')))
                + " (an answer that equals either is right)");
  }

  private static Option<String> onSample(Question question, Statement model) {
    return question
        .tables()
        .sample()
        .fold(
            error -> Option.of("the sample rows cannot be loaded: " + error),
            rows ->
                rows.size() > 0 && model instanceof Statement.Ask ask
                    ? PreparedQuery.of(ask.query(), Logic.THREE_VALUED)
                        .run(rows)
                        .fold(
                            error ->
                                Option.of(
                                    "the model answer cannot be run on the sample rows: " + error),
                            result ->
                                Option.when(
                                    result.isEmpty(),
                                    "the model answer returns nothing on the sample rows"))
                    : Option.none());
  }

  /**
   * A data set of RelaX has no keys, so a textbook's answer fails there over a NULL or a repeated
   * id.
   */
  private static Option<String> keyless(Question question, Statement model) {
    Schema schema = question.tables().declared();
    return Option.when(
        model instanceof Statement.Ask
            && !question.tables().script().text().matches("(?is).*create\\s+table.*")
            && schema.tables().nonEmpty(),
        "the data set has no keys, so answers are tried with NULL and repeated ids; add lines such as -- key: "
            + schema
                .tables()
                .take(1)
                .map(it -> it.name() + "(" + it.columns().head().name() + ")")
                .mkString());
  }
}
