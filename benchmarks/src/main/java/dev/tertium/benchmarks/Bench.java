package dev.tertium.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.tertium.workbench.console.TextTable;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Locale;
import java.util.regex.Pattern;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/** What a measurement works with: the corpus, a clock, and a way to print. */
record Bench(Option<Path> folder, Extent extent) {
  static final String OURS = "Tertium";
  static final Seq<String> ENGINES = Vector.of(Peer.values()).map(Peer::title).prepend(OURS);

  /** Whether a long measurement takes every case. */
  enum Extent {
    SAMPLE,
    FULL
  }

  /** The processor time of this thread in nanoseconds, which other processes hardly change. */
  static long cpuTime() {
    return ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
  }

  /** Runs the JMH benchmarks of a class. */
  static Collection<RunResult> jmh(Class<?> benchmarks) throws RunnerException {
    return new Runner(
            new OptionsBuilder()
                .include(Pattern.quote(benchmarks.getName()))
                .verbosity(VerboseMode.SILENT)
                .shouldFailOnError(true)
                .build())
        .run();
  }

  /** Whose result it is: that of the peer named by the parameter {@code peer}, or ours. */
  static String engine(RunResult result) {
    String peer = result.getParams().getParam("peer");
    return peer == null ? OURS : Peer.valueOf(peer).title();
  }

  /** The fastest iteration, which is the one that other processes disturbed least. */
  static double best(RunResult result) {
    return result.getPrimaryResult().getStatistics().getMin();
  }

  Path corpus() {
    return folder.get();
  }

  /** One in how many cases to take. */
  int stride(int ofSample) {
    return extent == Extent.FULL ? 1 : ofSample;
  }

  /** The files of a folder whose names have some ending, by name. */
  static Seq<Path> files(Path directory, String ending) throws IOException {
    try (java.util.stream.Stream<Path> all = Files.list(directory)) {
      return Vector.ofAll(all).filter(file -> file.toString().endsWith(ending)).sorted();
    }
  }

  /** The pairs in a file of JSON lines; none if it holds something else. */
  static Seq<JsonNode> pairs(Path file) throws IOException {
    try (var lines =
        new ObjectMapper().readerFor(JsonNode.class).<JsonNode>readValues(file.toFile())) {
      return Vector.ofAll(lines.readAll()).filter(line -> line.has("left") && line.has("right"));
    }
  }

  void say(String format, Object... arguments) {
    System.out.println(String.format(Locale.ROOT, format, arguments));
  }

  /** Prints a table. Floats get two places. */
  void table(Seq<String> header, Seq<? extends Seq<?>> rows) {
    TextTable.of(header, rows.map(row -> row.map(Bench::cell))).forEach(System.out::println);
  }

  private static String cell(Object value) {
    return value instanceof Double number
        ? String.format(Locale.ROOT, "%.2f", number)
        : value.toString();
  }
}
