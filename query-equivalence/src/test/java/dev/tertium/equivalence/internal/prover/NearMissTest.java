package dev.tertium.equivalence.internal.prover;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tertium.equivalence.RowOrder;
import dev.tertium.equivalence.internal.problem.Deadline;
import dev.tertium.equivalence.internal.problem.Problem;
import dev.tertium.equivalence.internal.prover.algebra.ProofLog;
import dev.tertium.relation.Tuple;
import dev.tertium.sql.Dialect;
import dev.tertium.sql.Source;
import dev.tertium.sql.Sql;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.internal.macro.Macros;
import dev.tertium.sql.logic.Logic;
import dev.tertium.sql.schema.Database;
import dev.tertium.sql.schema.Schema;
import dev.tertium.sql.value.SqlType;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.time.Duration;
import java.util.Random;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

/**
 * Two queries are drawn from families in which some are equivalent and others nearly. What is
 * proved holds on random databases, whatever is chosen.
 */
class NearMissTest {
  private static final int PAIRS = 16 * Integer.getInteger("tertium.scale", 1);
  private static final int DATABASES = 20;
  private static final long WORK = 25_000;
  private static final Sql SQL = Sql.of(Dialect.MYSQL);
  private static final Schema TABLES =
      SQL.schema(
              Source.of(
                  "CREATE TABLE r (k INT PRIMARY KEY, a INT, b INT, t VARCHAR(2)); CREATE TABLE s (k INT PRIMARY KEY, a INT, b INT, t VARCHAR(2))"))
          .get();
  private static final Seq<Value> NUMBERS =
      Vector.<Value>of(
          Value.of(-1),
          Value.of(0),
          Value.of(1),
          Value.of(1),
          Value.of(2),
          Value.nullOf(SqlType.INTEGER));
  private static final Seq<Value> TEXTS =
      Vector.<Value>of(Value.of("x"), Value.of("X"), Value.of("y"), Value.nullOf(SqlType.TEXT));

  @Test
  void outerJoinsAndTheirGroups() {
    check(
        "SELECT r.k, s.a FROM r LEFT JOIN s ON r.a = s.{k|k|k|b} {|AND s.a > 0} {||GROUP BY r.k}",
        "SELECT r.k, (SELECT MAX(s.a) FROM s WHERE r.a = s.k {|AND s.a > 0}) FROM r");
  }

  @Test
  void sumsOfNothing() {
    check(
        "SELECT {COALESCE(SUM(b), 0)|COALESCE(SUM(b), 0)|IF(COUNT({a|b|*}) > 0, SUM(b), 0)|IF(COUNT({a|b}) > 0, COALESCE(SUM(b), 0), 0)} FROM r {|GROUP BY a|GROUP BY a}",
        "SELECT {SUM(COALESCE(b, 0))|COALESCE(SUM(b), 0)} FROM r {|GROUP BY a|GROUP BY a}");
  }

  @Test
  void firstRows() {
    check(
        "SELECT k FROM r WHERE {a > 0|a > 0|TRUE} AND NOT EXISTS (SELECT * FROM {r|r|r|s} e WHERE e.a > 0 AND e.k {<|<|>|<=} r.k)",
        "SELECT {MIN|MIN|MAX}(k) FROM r WHERE a > 0 HAVING COUNT(*) > 0");
  }

  @Test
  void neighbours() {
    check(
        "SELECT k, {LEAD|LAG|LAG|FIRST_VALUE}(k) OVER (PARTITION BY a ORDER BY {k|k|k DESC|b}) FROM r",
        "SELECT k, (SELECT {MIN(e.k) FROM r e WHERE e.k {>|>|<=}|MAX(e.k) FROM r e WHERE e.k <} r.k AND e.a <=> r.a) FROM r");
  }

  @Test
  void countsAndRanks() {
    check(
        "SELECT DISTINCT a FROM (SELECT a, {ROW_NUMBER|RANK}() OVER (PARTITION BY a ORDER BY {k|b}) n FROM r) w WHERE n >= {2|3|3|3}",
        "SELECT a FROM r GROUP BY a HAVING COUNT({*|*|*|b}) >= 3");
  }

  @Test
  void sumsOverMoreAndFewerRows() {
    check(
        "SELECT 1 + {COUNT(*)|COUNT(*)|COUNT(r.b)} FROM r, s WHERE s.a = r.a AND NOT EXISTS (SELECT * FROM s e WHERE e.a = s.a AND e.{k|k|b} {<|<>|>} s.{k|k|b})",
        "SELECT 1 + COUNT(*) FROM r WHERE {|||b > 0 AND} a IN (SELECT a FROM s)");
  }

  @Test
  void spellings() {
    check(
        "SELECT COUNT(*) FROM (SELECT 'x' t, k FROM r UNION SELECT {'y'|'X'}, k FROM r) g",
        "SELECT {2 *|} COUNT(*) FROM r");
    check(
        "SELECT COUNT(*) FROM (SELECT DISTINCT {t|t|IF(a > 0, 'x', {'y'|'X'})} AS t FROM r) g WHERE {t = 'x'|t = 'x'|t = 'y'|t COLLATE utf8mb4_bin = 'x'}",
        "SELECT COUNT(DISTINCT {t|t|'x'}) FROM r WHERE {t = 'x'|t = 'x'|a > 0|t COLLATE utf8mb4_bin = 'x'}");
  }

  private static void check(String left, String right) {
    int proved = 0;
    for (int seed = 0; seed < PAIRS; seed++) {
      Random random = new Random(seed * 7919L);
      Seq<String> texts = Vector.of(left, right).map(it -> Templates.drawn(it, random));
      Seq<Query> sides = texts.map(it -> Macros.expand(SQL.query(TABLES, Source.of(it)).get()));
      Problem problem =
          new Problem(TABLES, sides.head(), sides.last(), Logic.THREE_VALUED, RowOrder.IGNORED);
      ProofLog log = new ProofLog(Deadline.after(Duration.ofMinutes(1)), WORK, ProofLog.Audit.NONE);
      if (Prover.prove(problem, log, Prover.Effort.PIECEWISE) instanceof Prover.Proved proof) {
        proved++;
        assertThat(proof.assumptions()).isEmpty();
        for (int i = 0; i < DATABASES; i++) {
          Database database = database(random);
          assertThat(
                  sides
                      .flatMap(
                          it -> SoundnessTest.possibleResults(it, Logic.THREE_VALUED, database))
                      .distinct())
              .as("%s on %s", texts, database)
              .hasSizeLessThan(2);
        }
      }
    }
    assertThat(proved).isPositive();
  }

  private static Database database(Random random) {
    Function<Seq<Value>, Value> oneOf = values -> values.get(random.nextInt(values.size()));
    return TABLES
        .tables()
        .foldLeft(
            Database.empty(TABLES),
            (sofar, table) ->
                sofar.with(
                    table.name(),
                    Vector.range(0, 5)
                        .filter(any -> random.nextInt(3) > 0)
                        .take(random.nextInt(6))
                        .map(
                            k ->
                                Tuple.of(
                                    Value.of(k.longValue()),
                                    oneOf.apply(NUMBERS),
                                    oneOf.apply(NUMBERS),
                                    oneOf.apply(TEXTS)))));
  }
}
