package dev.tertium.equivalence.internal.prover;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tertium.equivalence.RowOrder;
import dev.tertium.equivalence.internal.problem.Deadline;
import dev.tertium.equivalence.internal.problem.Problem;
import dev.tertium.equivalence.internal.prover.algebra.ProofLog;
import dev.tertium.sql.Dialect;
import dev.tertium.sql.Source;
import dev.tertium.sql.Sql;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.generators.Generators;
import dev.tertium.sql.logic.Logic;
import dev.tertium.sql.schema.Database;
import dev.tertium.sql.schema.Schema;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.util.Random;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

/** What is proved by the parts that differ holds of the whole, wherever the parts stand. */
class LocalProofsTest {
  private static final int CASES = 400 * Integer.getInteger("tertium.scale", 1);
  private static final Sql SQL = Sql.of(Dialect.POSTGRES);
  private static final Schema TABLES =
      SQL.schema(Source.of("CREATE TABLE r (a INT, b INT); CREATE TABLE s (a INT, b INT NOT NULL)"))
          .get();

  /**
   * Conditions on a table t, in families of which some are equal and some only where they are true.
   */
  private static final Seq<String> CONDITIONS =
      Vector.of(
          "{t.a > 0|t.a >= 1|t.a >= 0|(t.a > 0) IS TRUE|t.a > 0 AND t.a IS NOT NULL|t.a > 0 AND t.b IS NOT NULL}",
          "{t.b = t.b|t.b IS NOT NULL|1 = 1}",
          "{t.a IN (SELECT a FROM s)|t.a IN (SELECT DISTINCT a FROM s)|EXISTS (SELECT * FROM s WHERE s.a = t.a)|t.a IN (SELECT b FROM s)}",
          "{t.a + 1|1 + t.a|t.b + 1|COALESCE(t.a + 1, NULL)} = t.b");

  private static final Seq<String> PLACES =
      Vector.of(
          "SELECT a FROM {r|s} t WHERE {|NOT} (#) {AND|OR} b < 2",
          "SELECT # AS c FROM {r|s} t",
          "SELECT CASE WHEN # THEN a ELSE b END FROM {r|s} t",
          "SELECT t.a FROM r u {LEFT JOIN|FULL JOIN} s t ON u.a = t.a WHERE {|NOT} (#)",
          "SELECT t.a FROM r u LEFT JOIN s t ON u.a = t.a AND (#)",
          "SELECT a FROM {r|s} t WHERE {|NOT} EXISTS (SELECT * FROM r u WHERE u.b = t.b AND (#))",
          "SELECT a FROM r u WHERE {|NOT} (a = ANY (SELECT a FROM s t WHERE #))",
          "SELECT a, COUNT(*) FROM (SELECT a FROM r t WHERE # ORDER BY b LIMIT 2) t GROUP BY a");

  @Test
  void conditionsInAnyPlace() {
    int proved = 0;
    for (int seed = 0; seed < CASES; seed++) {
      Random random = new Random(seed * 7919L);
      String place = Templates.drawn(PLACES.get(seed % PLACES.size()), random);
      String family = CONDITIONS.get(random.nextInt(CONDITIONS.size()));
      proved +=
          isProved(
                  Vector.fill(2, () -> place.replace("#", Templates.drawn(family, random))), random)
              ? 1
              : 0;
    }
    assertThat(proved).isGreaterThan(CASES / 8);
  }

  @Test
  void operatorsThatNearlyMatch() {
    for (int seed = 0; seed < CASES; seed++) {
      Random random = new Random(seed * 7919L);
      String template =
          Vector.of(
                  "SELECT {|DISTINCT} u.a FROM {r|s} u {LEFT|RIGHT} JOIN s t ON u.a = t.a",
                  "SELECT {MIN|SUM}({|DISTINCT} a) FROM r {UNION|UNION ALL|EXCEPT} SELECT 1",
                  "SELECT a FROM r ORDER BY a {|DESC} LIMIT {1|2} {|OFFSET 1}",
                  "SELECT SUM(a) OVER ({PARTITION|ORDER} BY b {|ROWS 1 PRECEDING}) FROM r",
                  "SELECT a FROM r WHERE a > 0 {AND|OR} b IS {|NOT} NULL {|AND a = b}")
              .get(seed % 5);
      isProved(Vector.fill(2, () -> Templates.drawn(template, random)), random);
    }
  }

  @Test
  void theWorkFollowsTheDifference() {
    Function<Integer, Long> work =
        joins -> {
          Seq<String> texts =
              Vector.of("a > 0", "a >= 1")
                  .map(
                      test ->
                          Vector.range(1, joins)
                              .map(i -> " LEFT JOIN r t%d ON t%d.a = t%d.b".formatted(i, i, i - 1))
                              .mkString(
                                  "SELECT t0.a FROM (SELECT * FROM r WHERE " + test + ") t0",
                                  "",
                                  ""));
          return ((Prover.Proved)
                  Prover.prove(problem(texts), Deadline.never(), Prover.Effort.NORMAL_FORMS))
              .work();
        };
    assertThat(work.apply(60)).isEqualTo(work.apply(20));
  }

  /**
   * Whether two texts that are not the same are proved equal. They must then agree on random
   * databases.
   */
  private static boolean isProved(Seq<String> texts, Random random) {
    Problem problem = problem(texts);
    ProofLog log = new ProofLog(Deadline.never(), 100_000, ProofLog.Audit.NONE);
    BagEquality equality = new BagEquality(problem.logic(), log, Prover.Effort.NORMAL_FORMS);
    if (problem.left().equals(problem.right())
        || new LocalProofs(
                problem,
                QueryDiff.of(problem.left(), problem.right()),
                log,
                part -> equality.prove(part.schema(), part.left(), part.right()))
            .prove()
            .isLeft()) {
      return false;
    }
    for (int i = 0; i < 12; i++) {
      Database database = Generators.wholeLanguage().databases(TABLES).draw(random.nextLong());
      assertThat(
              problem
                  .queries()
                  .flatMap(it -> SoundnessTest.possibleResults(it, problem.logic(), database))
                  .distinct())
          .as("%s on %s", texts, database)
          .hasSizeLessThan(2);
    }
    return true;
  }

  /** A part is tried only if it is small beside the whole, so each text gets many more columns. */
  private static Problem problem(Seq<String> texts) {
    Seq<Query> sides =
        texts.map(
            it ->
                SQL.query(TABLES, Source.of("SELECT *" + ", 0".repeat(40) + " FROM (" + it + ") q"))
                    .get());
    return new Problem(TABLES, sides.head(), sides.last(), Logic.THREE_VALUED, RowOrder.IGNORED);
  }
}
