package dev.tertium.workbench.playground.answer;

import dev.tertium.coursework.marking.Mark;
import dev.tertium.coursework.marking.Marker;
import dev.tertium.coursework.marking.MarkingOptions;
import dev.tertium.coursework.submission.Answer;
import dev.tertium.equivalence.Counterexample;
import dev.tertium.sql.Diagnostic;
import dev.tertium.sql.Source;
import dev.tertium.sql.core.Binding;
import io.vavr.collection.Seq;
import io.vavr.control.Option;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The mark of an answer to an exercise, without the proof or anything else that quotes the model.
 */
final class MarkAnswers {
  private final Exercises exercises;
  private final Marker marker;

  /**
   * What the page shows.
   *
   * @param hint as many steps as were asked for
   * @param hintSteps how many there are
   */
  record Shown(
      String verdict,
      List<String> notes,
      CheckAnswers.@Nullable Example counterexample,
      CommonJson.@Nullable Problem problem,
      List<String> hint,
      int hintSteps) {}

  /** The verdict and the hint have two fifths of a request's time each. */
  MarkAnswers(Exercises exercises, Duration time) {
    this.exercises = exercises;
    this.marker = new Marker(MarkingOptions.usual(time.multipliedBy(2).dividedBy(5)));
  }

  Shown mark(Request request) {
    Source query = request.source("query");
    Mark mark = marker.mark(Answer.given("", exercises.question(request.text("exercise")), query));
    return new Shown(
        mark.verdict().name(),
        mark.notes()
            .appendAll(
                Option.when(
                    mark.tidied().nonEmpty(), () -> mark.tidied().mkString("Tidied: ", "; ", ".")))
            .asJava(),
        mark.example().map(MarkAnswers::example).getOrNull(),
        mark.error()
            .map(
                it ->
                    it.span().exists(place -> place.source().equals(query))
                        ? it
                        : new Diagnostic(it.kind(), it.message(), Option.none(), it.hint()))
            .map(it -> CommonJson.error(it).error())
            .getOrNull(),
        mark.hintSteps().take(request.fields().path("reveal").asInt()).asJava(),
        mark.hintSteps().size());
  }

  /**
   * The names of the model's columns would tell of its aggregates, so the student's stand over both
   * results.
   */
  private static CheckAnswers.Example example(Counterexample example) {
    Seq<String> names = example.right().query().names();
    int arity = example.left().query().arity();
    return new CheckAnswers.Example(
        CheckAnswers.example(example).tables(),
        List.of(
            CommonJson.Rows.of("", names, example.right().rows()),
            CommonJson.Rows.of(
                "",
                names.size() == arity ? names : Binding.numbered("column ", arity),
                example.left().rows())));
  }
}
