package dev.tertium.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;

/**
 * What {@code tertium batch} answers on each set of pairs. The result lines stay in {@code
 * benchmarks/target/verdicts}, so that they can be judged on real engines.
 */
final class CorpusVerdicts {
  private static final Path ROOT = Path.of(System.getProperty("tertium.root", "."));
  private static final Seq<String> VERDICTS =
      Vector.of("equivalent", "different", "ambiguous", "unknown", "unsupported", "invalid");

  private CorpusVerdicts() {}

  /** One run of the command, in a process of its own. */
  private record Batch(Seq<JsonNode> lines, Duration time) {
    static Batch of(Path pairs, int seconds, int jobs) throws IOException, InterruptedException {
      return of(ROOT, pairs, seconds, jobs);
    }

    static Batch of(Path checkout, Path pairs, int seconds, int jobs)
        throws IOException, InterruptedException {
      Path results =
          Files.createDirectories(ROOT.resolve("benchmarks/target/verdicts/" + seconds + "s"))
              .resolve(pairs.getFileName());
      long start = System.nanoTime();
      int exit =
          new ProcessBuilder(
                  checkout.resolve("tertium").toString(),
                  "batch",
                  pairs.toString(),
                  "--timeout=" + seconds + "s",
                  "--jobs=" + jobs)
              .redirectOutput(results.toFile())
              .redirectError(ProcessBuilder.Redirect.INHERIT)
              .start()
              .waitFor();
      Duration time = Duration.ofNanos(System.nanoTime() - start);
      if (exit != 0) {
        throw new IOException("tertium batch " + pairs + " exited with " + exit);
      }
      try (var lines =
          new ObjectMapper().readerFor(JsonNode.class).<JsonNode>readValues(results.toFile())) {
        return new Batch(Vector.ofAll(lines.readAll()), time);
      }
    }

    Seq<JsonNode> with(String verdict) {
      return lines.filter(line -> line.path("verdict").asText().equals(verdict));
    }

    double medianMillis() {
      return (double) median(lines.map(line -> line.path("millis").asDouble()));
    }

    Object medianMillis(String verdict) {
      return median(with(verdict).map(line -> line.path("millis").asDouble()));
    }
  }

  /** With two seconds for each pair: the verdicts, and the time and size of a counterexample. */
  static void refuter(Bench bench) throws IOException, InterruptedException {
    Seq<Seq<?>> rows = Vector.empty();
    for (Path file : sets(bench)) {
      Batch batch = Batch.of(file, 2, 1);
      Seq<Long> sizes =
          batch.with("different").map(line -> line.path("counterexample").asText().lines().count());
      rows =
          rows.append(
              counts(file, batch).append(batch.medianMillis("different")).append(median(sizes)));
    }
    bench.table(VERDICTS.prepend("set").append("median ms").append("median rows"), rows);
  }

  /**
   * With ten seconds for each pair: the share proved of the portable pairs that are not refuted.
   */
  static void prover(Bench bench) throws IOException, InterruptedException {
    Seq<Seq<?>> rows = Vector.empty();
    for (Path file : sets(bench)) {
      Batch batch = Batch.of(file, 10, Runtime.getRuntime().availableProcessors());
      Seq<String> open =
          Bench.pairs(file)
              .zip(batch.lines)
              .filter(both -> both._1.path("portable").asBoolean(true))
              .map(both -> both._2.path("verdict").asText())
              .reject(verdict -> verdict.equals("different") || verdict.equals("ambiguous"));
      int proved = open.count("equivalent"::equals);
      rows =
          rows.append(
              counts(file, batch)
                  .append(proved + " of " + open.size())
                  .append(100.0 * proved / open.size())
                  .append(batch.medianMillis("equivalent")));
    }
    bench.table(VERDICTS.prepend("set").appendAll(Vector.of("proved", "%", "median ms")), rows);
  }

  /** The largest set with one job and with two. */
  static void jobs(Bench bench) throws IOException, InterruptedException {
    Path largest = sets(bench).maxBy(file -> file.toFile().length()).get();
    double one = Batch.of(largest, 2, 1).time.toMillis() / 1000.0;
    double two = Batch.of(largest, 2, 2).time.toMillis() / 1000.0;
    bench.table(
        Vector.of("set", "1 job, s", "2 jobs, s", "ratio"),
        Vector.of(Vector.of(largest.getFileName(), one, two, one / two)));
  }

  /** Beside the checkout that {@code TERTIUM_BASELINE} names, with one job. */
  static void baseline(Bench bench) throws IOException, InterruptedException {
    String other = System.getenv("TERTIUM_BASELINE");
    if (other == null) {
      bench.say("left out: TERTIUM_BASELINE must name another checkout");
      return;
    }
    Seq<Seq<?>> rows = Vector.empty();
    for (String set : Vector.of("optimizer.jsonl", "text-to-sql.jsonl")) {
      double theirs = Batch.of(Path.of(other), bench.corpus().resolve(set), 1, 1).medianMillis();
      double ours = Batch.of(bench.corpus().resolve(set), 1, 1).medianMillis();
      rows = rows.append(Vector.of(set, theirs, ours, ours / theirs));
    }
    bench.table(Vector.of("set", "baseline, ms", "this build, ms", "ratio"), rows);
  }

  private static Seq<Path> sets(Bench bench) throws IOException {
    Seq<Path> sets = Vector.empty();
    for (Path file : Bench.files(bench.corpus(), ".jsonl")) {
      sets = Bench.pairs(file).isEmpty() ? sets : sets.append(file);
    }
    return sets;
  }

  private static Seq<Object> counts(Path file, Batch batch) {
    return Vector.<Object>of(file.getFileName())
        .appendAll(VERDICTS.map(verdict -> batch.with(verdict).size()));
  }

  private static Object median(Seq<?> values) {
    return values.isEmpty() ? "" : values.sorted().get(values.size() / 2);
  }
}
