package dev.tertium.workbench;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.tertium.equivalence.Checker;
import dev.tertium.equivalence.Verdict;
import dev.tertium.rules.Optimizer;
import dev.tertium.sql.Dialect;
import dev.tertium.sql.PreparedQuery;
import dev.tertium.sql.Semantics;
import dev.tertium.sql.Session;
import dev.tertium.sql.Source;
import dev.tertium.sql.Sql;
import dev.tertium.sql.SqlPrinter;
import dev.tertium.sql.Translations;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.logic.Logic;
import dev.tertium.sql.schema.Database;
import dev.tertium.sql.trace.Trace;
import io.vavr.collection.LinkedHashMap;
import io.vavr.collection.Map;
import io.vavr.collection.Seq;
import java.time.Duration;
import java.util.concurrent.FutureTask;
import java.util.stream.IntStream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** Large statements work, and those beyond the limits are refused. */
class LimitsTest {
  private static final String SCHEMA = "CREATE TABLE t (a INT)";
  private static final String DATA = SCHEMA + "; INSERT INTO t VALUES (7), (NULL), (-1)";
  private static final String WHERE = "SELECT a FROM t WHERE ";
  private static final String SEVEN = WHERE + "a = 7";

  /** Each gives the one row (7). */
  private static final Map<String, String> LARGE =
      LinkedHashMap.of(
          "a long IN list", WHERE + "a IN (" + series(10_000, "#", ", ") + ")",
          "many ORs", WHERE + series(1_000, "a = #", " OR "),
          "nested conditions", WHERE + nested(100, "(a = 7 OR (a > 7 AND ", "a < 9", "))"),
          "nested subqueries", nested(200, WHERE + "a IN (", SEVEN, ")"));

  @TestFactory
  Seq<DynamicTest> eachCommandTakesALargeQuery() {
    return LARGE.map(large -> dynamicTest(large._1, () -> runCommands(large._2)));
  }

  private static void runCommands(String query) {
    assertThat(rows(query)).isEqualTo("a\n7\n");
    assertThat(Invocation.of("explain", DATA, query).out()).contains("TRUE");
    assertThat(
            Invocation.of("check", "--timeout", "5m", "--schema", SCHEMA, query, "TABLE t").out())
        .startsWith("Different");
    assertThat(rows(Invocation.of("translate", "--to", "2vl", "--schema", SCHEMA, query).out()))
        .isEqualTo("a\n7\n");
    assertThat(rows(Invocation.of("optimize", "--schema", SCHEMA, query).out()))
        .isEqualTo("a\n7\n");
  }

  @Test
  void theLibraryNeedsNoLargeStack() throws Exception {
    FutureTask<Boolean> task =
        new FutureTask<>(
            () -> useLibrary(nested(200, "SELECT a FROM (", SEVEN, ") x WHERE a > 0")), true);
    new Thread(null, task, "small stack", 256 << 10).start();
    assertThat(task.get()).isTrue();
  }

  private static void useLibrary(String text) {
    Session session = Session.of(Dialect.POSTGRES).run(Source.of(DATA), result -> {}).session();
    Database data = session.database();
    Logic logic = Logic.THREE_VALUED;
    Query query = Sql.of(Dialect.POSTGRES).query(data.schema(), Source.of(text)).get();
    assertThat(
            session.run(Source.of(text), result -> assertThat(result.rows()).hasSize(1)).failure())
        .isEmpty();
    assertThat(PreparedQuery.of(query, logic).run(data).get()).hasSize(1);
    assertThat(Semantics.ofBags(logic.sem()).evaluate(Translations.tt(query), data).get().card())
        .isOne();
    assertThat(Trace.of(query, data, logic).get().root().count()).isOne();
    assertThat(SqlPrinter.of(Dialect.POSTGRES).query(data.schema(), query)).contains("= 7");
    assertThat(
            PreparedQuery.of(Optimizer.standard().optimizeQuery(data.schema(), query), logic)
                .run(data)
                .get())
        .hasSize(1);
    assertThat(Checker.standard().withTimeout(Duration.ofMinutes(5)).check(SCHEMA, text, SEVEN))
        .isInstanceOf(Verdict.Equivalent.class);
  }

  @TestFactory
  Seq<DynamicTest> whatIsBeyondALimitIsRefused() {
    return LinkedHashMap.of(
            "more than 500,000 tokens", WHERE + "a IN (" + series(250_000, "#", ",") + ")",
            "brackets that nest more than 1,000", WHERE + nested(50_000, "(", "a = 1", ")"),
            "operators that nest more than 10,000",
                "SELECT " + series(20_000, "a", "+") + " FROM t",
            "more than 250 tables", "SELECT 1 FROM " + series(251, "t t#", ", "),
            "more than 2,000 queries", series(2_001, SEVEN, " UNION "),
            "more than 1,000,000 operations",
                "SELECT " + nested(60, "NULLIF(", "a", ", 1)") + " FROM t",
            "once all that it repeats",
                "WITH c0 AS (TABLE t), "
                    + series(60, "c# AS (TABLE c@ UNION TABLE c@)", ", ")
                    + " TABLE c60",
            "the translation would be",
                "SELECT " + nested(60, "(", "a = 1", ") = (a = 2)") + " FROM t")
        .map(
            beyond ->
                dynamicTest(
                    beyond._1,
                    () -> {
                      Invocation refused =
                          Invocation.of("translate", "--to", "2vl", "--schema", SCHEMA, beyond._2);
                      assertThat(refused.err())
                          .startsWith("unsupported")
                          .contains(beyond._1)
                          .hasSizeLessThan(1000);
                      assertThat(refused.exit()).isEqualTo(3);
                    }));
  }

  @Test
  void aRecursionMayBeLongButNotEndless() {
    String counting =
        "WITH RECURSIVE c(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM c%s) SELECT MAX(n) AS n FROM c";
    assertThat(rows(counting.formatted(" WHERE n < 50000"))).isEqualTo("n\n50000\n");
    assertThat(Invocation.of("run", counting.formatted("")).err()).contains("2000000");
  }

  private static String rows(String query) {
    return Invocation.of("run", "--format", "csv", DATA, query).out();
  }

  /** A text for each number from 1, in which # is the number and @ the one before. */
  private static String series(int count, String part, String separator) {
    return IntStream.rangeClosed(1, count)
        .mapToObj(i -> part.replace("#", "" + i).replace("@", "" + (i - 1)))
        .collect(joining(separator));
  }

  private static String nested(int levels, String open, String middle, String close) {
    return open.repeat(levels) + middle + close.repeat(levels);
  }
}
