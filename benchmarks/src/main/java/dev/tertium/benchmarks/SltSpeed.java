package dev.tertium.benchmarks;

import dev.tertium.sql.internal.slt.Engine;
import dev.tertium.sql.internal.slt.Entry;
import dev.tertium.sql.internal.slt.SessionEngine;
import dev.tertium.sql.internal.slt.SltRunner;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;

/**
 * The time from the text of a query to its rows, over the sqllogictest queries that Tertium, H2 and
 * SQLite all answer correctly. The three take turns, query by query.
 */
final class SltSpeed {
  private static final int SAMPLE = 5;

  /** After a peer has run out of time this often in one file, the rest of it is left out. */
  private static final int PATIENCE = 3;

  /** Takes every statement, and one query in {@code stride}. */
  private record Pass(int stride, int offset, int patience) {
    /** Lets the compiler work on all three engines, with other queries than those of the sample. */
    static final Pass WARM_UP = new Pass(SAMPLE, 1, 1);
  }

  private SltSpeed() {}

  static void run(Bench bench) throws IOException, SQLException {
    for (Path file : SltPasses.files(bench)) {
      measure(SltPasses.entries(file), Pass.WARM_UP);
    }
    Pass timed = new Pass(bench.stride(SAMPLE), 0, PATIENCE);
    Totals all = new Totals();
    Seq<Seq<?>> rows = Vector.empty();
    for (Path file : SltPasses.files(bench)) {
      Totals totals = measure(SltPasses.entries(file), timed);
      rows = rows.append(totals.row(file.getFileName().toString()));
      all.add(totals.queries, totals.nanos);
    }
    bench.say(
        "every statement and one query in %d; milliseconds of thread CPU time, after a warm-up",
        bench.stride(SAMPLE));
    bench.table(
        Vector.of(
            "file", "queries", "Tertium", Peer.H2.title(), Peer.SQLITE.title(), "Tertium / H2"),
        rows.append(all.row("all")));
  }

  private static Totals measure(List<Entry> entries, Pass pass) throws SQLException {
    try (Connection h2 = Peer.H2.connect();
        Connection sqlite = Peer.SQLITE.connect()) {
      List<Timed> engines =
          List.of(
              new Timed(new SessionEngine(SltPasses.TIMEOUT)),
              new Timed(sql -> Peer.execute(h2, sql)),
              new Timed(sql -> Peer.execute(sqlite, sql)));
      Totals totals = new Totals();
      int queries = 0;
      int slow = 0;
      for (Entry entry : entries) {
        boolean query = entry.expectation() instanceof Entry.Rows;
        if (entry.skipped() || (query && queries++ % pass.stride != pass.offset)) {
          continue;
        }
        long start = System.nanoTime();
        boolean answered = Vector.ofAll(engines).count(engine -> !engine.passes(entry)) == 0;
        if (query && answered) {
          totals.add(1, engines.stream().mapToLong(engine -> engine.nanos).toArray());
        } else if (Duration.ofNanos(System.nanoTime() - start).toSeconds() >= Peer.SECONDS
            && ++slow == pass.patience) {
          break;
        }
      }
      return totals;
    }
  }

  /** An engine that knows how long its last record took, without the checking of the result. */
  private static final class Timed {
    private final SltRunner runner;
    private long nanos;

    Timed(Engine engine) {
      runner =
          new SltRunner(
              sql -> {
                long start = Bench.cpuTime();
                var result = engine.execute(sql);
                nanos = Bench.cpuTime() - start;
                return result;
              });
    }

    boolean passes(Entry entry) {
      return runner.failureOf(entry).isEmpty();
    }
  }

  private static final class Totals {
    private final long[] nanos = new long[3];
    private int queries;

    void add(int more, long[] times) {
      queries += more;
      Arrays.setAll(nanos, i -> nanos[i] + times[i]);
    }

    Seq<?> row(String name) {
      return Vector.<Object>of(name, queries)
          .appendAll(Vector.ofAll(nanos).map(time -> time / 1_000_000))
          .append(queries == 0 ? "" : (double) nanos[0] / nanos[1]);
    }
  }
}
