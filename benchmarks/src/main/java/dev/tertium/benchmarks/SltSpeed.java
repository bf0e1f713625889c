package dev.tertium.benchmarks;

import dev.tertium.relation.Tuple;
import dev.tertium.sql.Diagnostic;
import dev.tertium.sql.internal.slt.Engine;
import dev.tertium.sql.internal.slt.Entry;
import dev.tertium.sql.internal.slt.SessionEngine;
import dev.tertium.sql.internal.slt.SltRunner;
import dev.tertium.sql.value.EvaluationException;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Either;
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

  /** A peer that takes longer has not answered. */
  private static final int PEER_SECONDS = 1;

  /** After so many such queries in one file, the rest of it is left out. */
  private static final int PATIENCE = 3;

  private SltSpeed() {}

  static void run(Bench bench) throws IOException, SQLException {
    Totals all = new Totals();
    Seq<Seq<?>> rows = Vector.empty();
    for (Path file : SltPasses.files(bench)) {
      Totals totals = measure(SltPasses.entries(file), bench.stride(SAMPLE));
      rows = rows.append(totals.row(file.getFileName().toString()));
      all.add(totals.queries, totals.nanos);
    }
    bench.say(
        "every statement and one query in %d; milliseconds of thread CPU time",
        bench.stride(SAMPLE));
    bench.table(
        Vector.of(
            "file", "queries", "Tertium", Peer.H2.title(), Peer.SQLITE.title(), "Tertium / H2"),
        rows.append(all.row("all")));
  }

  private static Totals measure(List<Entry> entries, int stride) throws SQLException {
    try (Connection h2 = Peer.H2.connect();
        Connection sqlite = Peer.SQLITE.connect()) {
      List<Timed> engines =
          List.of(
              new Timed(new SessionEngine(SltPasses.TIMEOUT)),
              new Timed(sql -> execute(h2, sql)),
              new Timed(sql -> execute(sqlite, sql)));
      Totals totals = new Totals();
      int queries = 0;
      int slow = 0;
      for (Entry entry : entries) {
        boolean query = entry.expectation() instanceof Entry.Rows;
        if (entry.skipped() || (query && queries++ % stride != 0)) {
          continue;
        }
        long start = System.nanoTime();
        boolean answered = Vector.ofAll(engines).count(engine -> !engine.passes(entry)) == 0;
        if (query && answered) {
          totals.add(1, engines.stream().mapToLong(engine -> engine.nanos).toArray());
        } else if (Duration.ofNanos(System.nanoTime() - start).toSeconds() >= PEER_SECONDS
            && ++slow == PATIENCE) {
          break;
        }
      }
      return totals;
    }
  }

  private static Either<Diagnostic, List<Tuple>> execute(Connection connection, String sql) {
    try (java.sql.Statement statement = connection.createStatement()) {
      statement.setQueryTimeout(PEER_SECONDS);
      return Either.right(statement.execute(sql) ? Peer.rows(statement.getResultSet()) : List.of());
    } catch (SQLException | EvaluationException e) {
      return Either.left(Diagnostic.of(Diagnostic.Kind.FAILED, e.toString()));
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
