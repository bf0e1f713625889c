package dev.tertium.benchmarks;

import dev.tertium.sql.Dialect;
import dev.tertium.sql.Session;
import dev.tertium.sql.Source;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.sql.SQLException;

/** A script of single INSERTs into a table with a key and a foreign key, from its text. */
final class InsertScript {
  private static final int SMALL = 10_000;
  private static final int LARGE = 100_000;

  @FunctionalInterface
  private interface Loader {
    void load(String script) throws SQLException;
  }

  private InsertScript() {}

  static void run(Bench bench) throws SQLException {
    Seq<Seq<?>> rows = Vector.of(row(Bench.OURS, InsertScript::load));
    for (Peer peer : Peer.values()) {
      rows = rows.append(row(peer.title(), script -> peer.connect(script).close()));
    }
    bench.say("milliseconds of thread CPU time, after a warm-up");
    bench.table(Vector.of("engine", SMALL + " INSERTs", LARGE + " INSERTs", "growth"), rows);
  }

  private static void load(String script) {
    Session.of(Dialect.POSTGRES)
        .run(Source.of(script), result -> {})
        .failure()
        .forEach(
            failure -> {
              throw new IllegalStateException(failure.render());
            });
  }

  private static Seq<?> row(String engine, Loader loader) throws SQLException {
    millis(loader, 3 * SMALL);
    double small = millis(loader, SMALL);
    double large = millis(loader, LARGE);
    return Vector.of(engine, small, large, large / small);
  }

  private static double millis(Loader loader, int rows) throws SQLException {
    StringBuilder script =
        new StringBuilder(
            "CREATE TABLE t (id INTEGER PRIMARY KEY, boss INTEGER REFERENCES t (id), name TEXT)");
    for (int i = 0; i < rows; i++) {
      script.append(";\nINSERT INTO t VALUES (" + i + ", " + i / 2 + ", 'row " + i + "')");
    }
    long start = Bench.cpuTime();
    loader.load(script.toString());
    return (Bench.cpuTime() - start) / 1e6;
  }
}
