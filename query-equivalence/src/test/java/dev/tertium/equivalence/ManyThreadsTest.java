package dev.tertium.equivalence;

import static org.assertj.core.api.Assertions.assertThat;

import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.time.Duration;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Test;

class ManyThreadsTest {
  private static final String SCHEMA = "CREATE TABLE t (a INT PRIMARY KEY, b INT, s TEXT)";
  private static final Checker SHARED = Checker.standard().withTimeout(Duration.ofMinutes(5));

  /** A refutation, a proof by normal forms, one by Z3, and a mistake; # is a number of each job. */
  private static final Seq<String> PAIRS =
      Vector.of(
          "SELECT a FROM t WHERE # NOT IN (SELECT b FROM t) | SELECT a FROM t WHERE NOT EXISTS (SELECT * FROM t WHERE b = #)",
          "SELECT DISTINCT a + # FROM t WHERE s LIKE 'x%' | SELECT a + # FROM t WHERE s LIKE 'x%' GROUP BY a + #",
          "SELECT a FROM t WHERE a > # AND b > a | SELECT a FROM t WHERE a > # AND b > a AND b > # + 1",
          "SELECT c# FROM t | SELECT a FROM t");

  @Test
  void oneCheckerOnManyThreadsAnswersAsItDoesOnOne() throws Exception {
    Seq<String> pairs = Vector.range(0, 16).flatMap(i -> PAIRS.map(it -> it.replace("#", "" + i)));
    ExecutorService pool = Executors.newFixedThreadPool(8);
    Seq<String> together = Vector.empty();
    try {
      for (Future<String> answer :
          pool.invokeAll(pairs.<Callable<String>>map(it -> () -> answer(it)).asJava())) {
        together = together.append(answer.get());
      }
    } finally {
      pool.shutdown();
    }
    assertThat(together).isEqualTo(pairs.map(ManyThreadsTest::answer));
    assertThat(together.take(4).map(it -> it.substring(0, 6)))
        .containsExactly("INSERT", "Equiva", "Equiva", "Invali");
  }

  private static String answer(String pair) {
    String[] sides = pair.split("\\|", 2);
    Verdict verdict = SHARED.check(SCHEMA, sides[0], sides[1]);
    return verdict instanceof Verdict.Different different
        ? different.counterexample().script()
        : verdict.toString();
  }
}
