package dev.tertium.coursework.marking;

import dev.tertium.equivalence.Counterexample;
import dev.tertium.equivalence.Verdict;
import dev.tertium.sql.Budget;
import dev.tertium.sql.Source;
import dev.tertium.sql.schema.Statement;
import dev.tertium.sql.trace.Trace;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.time.Duration;

/** The sentences that say why an answer has its verdict. */
final class Explanations {

  private final ModelAnswer model;
  private final Source answer;
  private final Verdict verdict;
  private final Duration time;

  /**
   * The step of either evaluation that makes the difference, as {@code check} names it; of two that
   * do, the student's.
   */
  private final Option<String> cause;

  Explanations(ModelAnswer model, Source answer, Verdict verdict, Duration time) {

    this.model = model;
    this.answer = answer;
    this.verdict = verdict;
    this.time = time;
    this.cause =
        Mark.exampleOf(verdict)
            .filter(it -> verdict instanceof Verdict.Different && it.changedTable().isEmpty())
            .flatMap(
                it ->
                    Trace.whyDifferent(
                        it.right().query(),
                        it.left().query(),
                        it.database(),
                        model.checker.logic(),
                        Budget.DEFAULT.withTimeout(time)))
            .map(
                it ->
                    it.replaceFirst("^In the left query", "In your query")
                        .replaceFirst("^In the right query", "In the model answer")
                        .replaceFirst("; in the right one", "; in the model answer"));
  }

  Seq<String> forStudent() {
    if (verdict instanceof Verdict.Different different) {
      Option<String> duplicates =
          DuplicatesOnly.note(
              different.counterexample(), model.checker.withTimeout(time), model.text, answer);
      return shape(different.counterexample())
          .toVector()
          .appendAll(cause.filter(it -> !it.contains("the model answer")))
          .appendAll(duplicates);
    }
    if (verdict instanceof Verdict.Ambiguous ambiguous) {
      return Vector.of(
          "Whether it is right depends on " + ambiguous.choice() + ", which SQL leaves open.");
    }
    return verdict instanceof Verdict.Unknown
        ? Vector.of("No database was found on which it fails, and no proof that it is right.")
        : Vector.empty();
  }

  Seq<String> quotingTheModel() {
    return cause.filter(it -> it.contains("the model answer")).toVector();
  }

  private Option<String> shape(Counterexample example) {
    int expected = example.left().query().arity();
    int given = example.right().query().arity();
    if (expected != given) {
      return Option.of(
          "Your query has %d %s, and the question asks for %d."
              .formatted(given, given == 1 ? "column" : "columns", expected));
    }
    boolean isSorted = ModelAnswer.sortOf(new Statement.Ask(example.right().query())).isDefined();
    return Option.when(
        example.left().without(example.right()).isEmpty()
            && example.right().without(example.left()).isEmpty(),
        isSorted
            ? "Your ORDER BY allows another order than the one that is asked for."
            : "Without an ORDER BY, the rows may come in any order.");
  }
}
