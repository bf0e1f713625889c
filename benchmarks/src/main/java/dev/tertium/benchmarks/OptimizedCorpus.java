package dev.tertium.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import dev.tertium.rules.Certificate;
import dev.tertium.rules.Optimizer;
import dev.tertium.rules.Replay;
import dev.tertium.sql.Diagnostic;
import dev.tertium.sql.Dialect;
import dev.tertium.sql.Source;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Optimises the corpus's queries and replays each certificate. It writes each query beside its
 * output, as a pair that claims to be equivalent, for a real engine to attack.
 */
final class OptimizedCorpus {
  /** A sample takes about this many pairs of each file. */
  private static final int SAMPLE = 300;

  private final Bench bench;
  private final Replay replay = Replay.create();

  private record Task(String id, String side, Dialect dialect, String schema, String query) {}

  private record Result(Task task, Certificate certificate, boolean replays, double millis) {
    boolean isChanged() {
      return !certificate.steps().isEmpty();
    }

    /** A line that serves both as a pair and as the verdict on it. */
    String claim() {
      return JsonNodeFactory.instance
          .objectNode()
          .put("id", task.id + "/" + task.side)
          .put("dialect", task.dialect.toString())
          .put("schema", task.schema)
          .put("left", task.query)
          .put("right", certificate.output())
          .put("steps", certificate.steps().mkString(" "))
          .put("verdict", "equivalent")
          .toString();
    }
  }

  private OptimizedCorpus(Bench bench) {
    this.bench = bench;
  }

  static void run(Bench bench) throws IOException {
    Path folder =
        Files.createDirectories(
            Path.of(System.getProperty("tertium.root", "."), "benchmarks", "target", "optimized"));
    OptimizedCorpus corpus = new OptimizedCorpus(bench);
    Seq<Seq<?>> rows = Vector.empty();
    for (Path file : Bench.files(bench.corpus(), ".jsonl")) {
      Seq<Result> results = corpus.tasks(Bench.pairs(file)).flatMap(corpus::optimize);
      if (!results.isEmpty()) {
        Files.write(folder.resolve(file.getFileName()), results.map(Result::claim));
        rows = rows.append(row(file, results));
      }
    }
    bench.table(
        Vector.of(
            "file",
            "bound",
            "replayed",
            "changed",
            "left bound",
            "left changed",
            "median ms",
            "most ms"),
        rows);
    bench.say("Inputs and outputs are in %s, as pairs with their verdicts.", folder);
  }

  private static Seq<?> row(Path file, Seq<Result> results) {
    Seq<Result> left = results.filter(it -> it.task.side.equals("left"));
    Seq<Double> millis = results.map(Result::millis).sorted();
    return Vector.of(
        file.getFileName(),
        results.size(),
        results.count(Result::replays),
        results.count(Result::isChanged),
        left.size(),
        left.count(Result::isChanged),
        millis.get(millis.size() / 2),
        millis.last());
  }

  /** A query that a file repeats on one side is taken once. */
  private Seq<Task> tasks(Seq<JsonNode> pairs) {
    return pairs
        .grouped(bench.stride(Math.max(1, pairs.size() / SAMPLE)))
        .map(Seq::head)
        .toVector()
        .flatMap(pair -> Vector.of("left", "right").map(side -> task(pair, side)))
        .distinctBy(task -> Vector.of(task.side, task.schema, task.query));
  }

  private static Task task(JsonNode pair, String side) {
    return new Task(
        pair.path("id").asText(),
        side,
        Dialect.named(pair.path("dialect").asText("postgres")).get(),
        pair.path("schema").asText(),
        pair.path(side).asText());
  }

  /** Nothing, if the query does not bind. */
  private Option<Result> optimize(Task task) {
    long start = Bench.cpuTime();
    Option<Certificate> found =
        Optimizer.standard()
            .withDialect(task.dialect)
            .optimize(Source.of(task.schema), Source.of(task.query))
            .toOption();
    double millis = (Bench.cpuTime() - start) / 1e6;
    return found.map(
        certificate -> {
          Option<Diagnostic> rejection =
              replay.check(Source.of(certificate.toJson())).swap().toOption();
          rejection.forEach(why -> bench.say("%s/%s: %s", task.id, task.side, why));
          return new Result(task, certificate, rejection.isEmpty(), millis);
        });
  }
}
