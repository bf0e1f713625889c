package dev.tertium.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tertium.coursework.assignment.Assignment;
import dev.tertium.coursework.assignment.AssignmentFile;
import dev.tertium.coursework.marking.Mark;
import dev.tertium.coursework.marking.Marker;
import dev.tertium.coursework.marking.MarkingOptions;
import dev.tertium.coursework.submission.Answer;
import dev.tertium.equivalence.Checker;
import dev.tertium.equivalence.CompareAs;
import dev.tertium.equivalence.Verdict;
import dev.tertium.sql.Dialect;
import dev.tertium.sql.Source;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.io.IOException;
import java.time.Duration;
import java.util.Random;

/** The share of wrong answers that get a proved hint. */
final class HintShare {
  private static final int BROKEN_OF_EACH = 4;

  private HintShare() {}

  /** The exercises' model answers, each with one mistake and with two, several times over. */
  static void broken(Bench bench) throws IOException {
    Random random = new Random(1);
    Seq<JsonNode> models = exercises(bench).distinctBy(pair -> pair.get("left"));
    int times = BROKEN_OF_EACH / bench.stride(2);
    table(
        bench,
        Vector.of(1, 2)
            .map(
                mistakes ->
                    row(
                        mistakes == 1 ? "one mistake" : "two mistakes",
                        models.flatMap(
                            pair ->
                                Vector.fill(
                                        times,
                                        () ->
                                            BrokenQueries.of(
                                                pair.get("left").asText(), mistakes, random))
                                    .distinct()
                                    .map(text -> mark(pair, text))))));
  }

  /** The answers that people gave to the exercises. */
  static void real(Bench bench) throws IOException {
    Seq<JsonNode> pairs =
        exercises(bench)
            .grouped(bench.stride(20))
            .map(Seq::head)
            .filter(HintShare::isRefuted)
            .toVector();
    table(
        bench,
        Vector.of(row("exercises", pairs.map(pair -> mark(pair, pair.get("right").asText())))));
  }

  /**
   * A shorter check than marking makes, so that little time goes to the answers that stay
   * undecided.
   */
  private static boolean isRefuted(JsonNode pair) {
    return Checker.standard()
            .withDialect(Dialect.named(pair.get("dialect").asText()).get())
            .withTimeout(Duration.ofSeconds(1))
            .check(
                pair.get("schema").asText(), pair.get("left").asText(), pair.get("right").asText())
        instanceof Verdict.Different;
  }

  private static Seq<JsonNode> exercises(Bench bench) throws IOException {
    return Bench.pairs(bench.corpus().resolve("exercises.jsonl"));
  }

  /** Results are compared as bags, as the corpus has it. */
  private static Mark mark(JsonNode pair, String answer) {
    Assignment assignment =
        new AssignmentFile(
                Source.of(pair.get("left").asText()),
                Source.of(pair.get("schema").asText()),
                Dialect.named(pair.get("dialect").asText()).get())
            .read(warning -> {})
            .get();
    return new Marker(
            new MarkingOptions(
                Checker.standard(), Option.of(CompareAs.BAG), false, Duration.ofSeconds(10)))
        .mark(
            Answer.given(
                pair.get("id").asText(), assignment.questions().head(), Source.of(answer)));
  }

  private static Seq<Object> row(String name, Seq<Mark> marks) {
    Seq<Mark> refuted = marks.filter(mark -> mark.verdict() instanceof Verdict.Different);
    Seq<Integer> edits = refuted.flatMap(Mark::hint).map(hint -> hint.changes().size());
    return Vector.<Object>of(
            name, marks.size(), refuted.size(), edits.size(), 100.0 * edits.size() / refuted.size())
        .appendAll(Vector.of(1, 2, 3).map(size -> edits.count(size::equals)));
  }

  private static void table(Bench bench, Seq<Seq<Object>> rows) {
    bench.table(
        Vector.of("answers", "marked", "refuted", "with a hint", "%", "1 edit", "2", "3"), rows);
  }
}
