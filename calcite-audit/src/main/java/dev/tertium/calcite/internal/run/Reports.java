package dev.tertium.calcite.internal.run;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tertium.sql.DeepStack;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.io.PrintWriter;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.function.Supplier;

/**
 * Makes some reports at once, and prints them in order: the lines to one writer, the rest to the
 * other.
 */
final class Reports implements AutoCloseable {
  private final PrintWriter out;
  private final PrintWriter err;
  private final ExecutorService threads;

  /** One slow query should not leave the other threads idle, nor all reports be held in memory. */
  private final Semaphore room;

  private final java.util.Map<String, Integer> verdicts = new java.util.TreeMap<>();
  private final java.util.Set<String> rules = new java.util.HashSet<>();
  private CompletableFuture<?> printed = CompletableFuture.completedFuture(null);

  Reports(int jobs, PrintWriter out, PrintWriter err) {
    this.out = out;
    this.err = err;
    this.threads = Executors.newFixedThreadPool(jobs, task -> DeepStack.newThread("audit", task));
    this.room = new Semaphore(8 * jobs);
  }

  /** A failure costs only its own report. Once nobody reads the lines, nothing more is done. */
  void add(String id, Supplier<Audit.Report> work) {
    room.acquireUninterruptibly();
    CompletableFuture<Audit.Report> report =
        CompletableFuture.supplyAsync(
                () ->
                    out.checkError()
                        ? new Audit.Report(Vector.empty(), Vector.empty())
                        : work.get(),
                threads)
            .exceptionally(
                failure -> Audit.Report.skipped(id, "the audit failed with " + failure.getCause()));
    printed =
        printed
            .thenAcceptBoth(report, (earlier, next) -> print(next))
            .whenComplete((done, failure) -> room.release());
  }

  /** Waits for all reports, and sums them up. */
  @Override
  public void close() {
    printed.join();
    threads.shutdown();
    Seq<String> counts =
        Vector.ofAll(verdicts.entrySet()).map(it -> it.getValue() + " " + it.getKey());
    err.printf(
        "%s steps of %d rules%s%n",
        Vector.ofAll(verdicts.values()).sum(),
        rules.size(),
        counts.isEmpty() ? "" : counts.mkString(": ", ", ", ""));
  }

  private void print(Audit.Report report) {
    for (ObjectNode line : report.lines()) {
      rules.add(line.get("rule").asText());
      verdicts.merge(line.get("verdict").asText(), 1, Integer::sum);
      out.println(line);
    }
    report.notes().forEach(err::println);
  }
}
