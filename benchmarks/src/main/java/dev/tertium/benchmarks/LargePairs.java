package dev.tertium.benchmarks;

import dev.tertium.equivalence.Checker;
import dev.tertium.equivalence.Verdict;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.time.Duration;
import java.util.function.BiFunction;

/** The time of a proof, for pairs of two sizes that differ in one comparison. */
final class LargePairs {
  private static final int SMALL = 4;
  private static final int LARGE = 10 * SMALL;
  private static final int ROUNDS = 7;
  private static final String SCHEMA = "CREATE TABLE t (id INT PRIMARY KEY, k INT, v INT)";

  /** A query of so many parts, of which the first has a given condition. */
  private record Family(String title, BiFunction<Integer, String, String> query) {}

  private static final Seq<Family> FAMILIES =
      Vector.of(
          new Family(
              "a UNION ALL of filters",
              (size, test) ->
                  Vector.range(1, size)
                      .map(i -> "SELECT k FROM t WHERE id = " + i)
                      .prepend("SELECT k FROM t WHERE " + test)
                      .mkString(" UNION ALL ")),
          new Family(
              "a chain of grouped common tables",
              (size, test) ->
                  Vector.range(1, size)
                      .map(
                          i ->
                              ", c%d AS (SELECT k, SUM(v) AS v FROM c%d WHERE v <> %d GROUP BY k)"
                                  .formatted(i, i - 1, i))
                      .mkString(
                          "WITH c0 AS (SELECT k, SUM(v) AS v FROM t WHERE " + test + " GROUP BY k)",
                          "",
                          " SELECT * FROM c" + (size - 1))),
          new Family(
              "a product of aggregates",
              (size, test) ->
                  Vector.range(1, size)
                      .map(i -> ", (SELECT MAX(v) FROM t WHERE k = %d) a%d".formatted(i, i))
                      .mkString(
                          "SELECT * FROM (SELECT MAX(v) FROM t WHERE " + test + ") a0", "", "")),
          new Family(
              "a chain of joins",
              (size, test) ->
                  Vector.range(1, size)
                      .map(i -> " JOIN t t%d ON t%d.id = t%d.k".formatted(i, i, i - 1))
                      .mkString(
                          "SELECT t0.id FROM (SELECT * FROM t WHERE " + test + ") t0", "", "")),
          new Family(
              "a chain of outer joins",
              (size, test) ->
                  Vector.range(1, size)
                      .map(i -> " LEFT JOIN t t%d ON t%d.v = t%d.k".formatted(i, i, i - 1))
                      .mkString(
                          "SELECT t0.id FROM (SELECT * FROM t WHERE " + test + ") t0", "", "")),
          new Family(
              "nested subqueries under IN",
              (size, test) ->
                  Vector.range(1, size)
                      .foldLeft(
                          "SELECT k FROM t WHERE " + test,
                          (inner, i) -> "SELECT k FROM t WHERE v IN (" + inner + ")")));

  private LargePairs() {}

  static void run(Bench bench) {
    bench.say("milliseconds, the best of %d", ROUNDS);
    bench.table(
        Vector.of("pair", SMALL + " parts", LARGE + " parts", "growth"),
        FAMILIES.map(
            family -> {
              double large = best(family, LARGE);
              double small = best(family, SMALL);
              return Vector.of(family.title, small, large, large / small);
            }));
  }

  private static double best(Family family, int size) {
    Checker checker = Checker.standard().withTimeout(Duration.ofSeconds(20));
    double best = Double.POSITIVE_INFINITY;
    for (int round = 0; round < ROUNDS; round++) {
      long start = System.nanoTime();
      // Another constant in each round, since the last statements that were parsed are kept.
      Verdict verdict =
          checker.check(
              SCHEMA,
              family.query.apply(size, "v > " + round),
              family.query.apply(size, "v >= " + (round + 1)));
      if (!(verdict instanceof Verdict.Equivalent)) {
        return Double.NaN;
      }
      best = Math.min(best, (System.nanoTime() - start) / 1e6);
    }
    return best;
  }
}
