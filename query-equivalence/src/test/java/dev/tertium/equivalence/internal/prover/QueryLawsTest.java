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
import dev.tertium.sql.core.Rewriter;
import dev.tertium.sql.internal.macro.Macros;
import dev.tertium.sql.logic.Logic;
import dev.tertium.sql.schema.Database;
import dev.tertium.sql.schema.Schema;
import dev.tertium.sql.schema.TableDefinition;
import dev.tertium.sql.value.SqlType;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.util.Random;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

/** The laws that rewrite whole queries keep their possible results, where they apply and nearby. */
class QueryLawsTest {
  private static final int CASES = 150 * Integer.getInteger("tertium.scale", 1);
  private static final Sql SQL = Sql.of(Dialect.POSTGRES);
  private static final Schema TABLES =
      SQL.schema(Source.of("CREATE TABLE r (a INT, b INT); CREATE TABLE s (a INT, b INT)")).get();

  private static final String FILTER =
      "{t.a = 1|t.b = 1|t.a < t.b|t.a IS NULL|t.a + 1 > 1|t.a IN (SELECT b FROM s)|EXISTS (SELECT * FROM s WHERE s.a = t.{a|b})|t.a = u.a|t.n = 1}";
  private static final String WINDOW =
      "{ROW_NUMBER()|NTILE(2)|RANK()|SUM(b)|LAG(b)|COUNT(*)} OVER ({PARTITION BY a|PARTITION BY a|PARTITION BY b|PARTITION BY b, a|PARTITION BY a + 1|} ORDER BY {a|b} {|ROWS 1 PRECEDING})";
  private static final String COUNT = "{$1|$1|$2|1|2}";
  private static final String ORDER = "ORDER BY {a|a|a|a DESC|b}";

  @Test
  void aFilterGoesBelowAWindow() {
    check(
        new FilterLaws(),
        "SELECT t.* FROM (SELECT {a, b|a, b|b AS a, a AS b}, %s AS n {|, %s AS m} FROM r) t, (VALUES (1)) u (a) WHERE %s"
            .formatted(WINDOW, WINDOW, FILTER));
  }

  @Test
  void aFilterGoesBelowAGrouping() {
    check(
        new FilterLaws(),
        "SELECT t.* FROM (SELECT a, {b|b|MIN(b)} AS b, {COUNT(*)|SUM(a)} AS n FROM r GROUP BY a, b) t, (VALUES (1)) u (a) WHERE "
            + FILTER);
  }

  @Test
  void whatIsProvedOfPairedGroupingsHolds() {
    String grouping =
        "(SELECT {a, SUM(b) n|SUM(b) n, a|a, SUM(b) n|a, MAX(b) n} FROM r WHERE {b > 0|b >= 1|0 < b|b >= 0} GROUP BY {a|a, b|b, a})";
    String total =
        "(SELECT {COUNT(*) m, MIN(a) k|MIN(a) k, COUNT(*) m} FROM %s i)".formatted(grouping);
    int proved = 0;
    for (int seed = 0; seed < 2 * CASES; seed++) {
      Random random = new Random(seed);
      String template =
          seed % 2 == 0
              ? "SELECT {|DISTINCT} {a|a|n} FROM " + grouping + " g"
              : "SELECT {m|m|k} FROM " + total + " g";
      Seq<Query> sides =
          Vector.fill(
              2, () -> SQL.query(TABLES, Source.of(Templates.drawn(template, random))).get());
      Problem problem =
          new Problem(TABLES, sides.head(), sides.last(), Logic.THREE_VALUED, RowOrder.IGNORED);
      BagEquality equality =
          new BagEquality(
              Logic.THREE_VALUED,
              new ProofLog(Deadline.never(), 1_000_000, ProofLog.Audit.NONE),
              Prover.Effort.NORMAL_FORMS);
      if (new GroupPairing(equality)
          .of(problem)
          .map(GroupPairing.Reduced::problem)
          .exists(it -> equality.prove(it.schema(), it.left(), it.right()).isRight())) {
        proved++;
        for (int i = 0; i < 12; i++) {
          Database database = database(TABLES, random);
          assertThat(
                  problem
                      .queries()
                      .flatMap(
                          it -> SoundnessTest.possibleResults(it, Logic.THREE_VALUED, database))
                      .distinct())
              .as("seed %d on %s", seed, database)
              .hasSize(1);
        }
      }
    }
    assertThat(proved).isGreaterThan(CASES / 10);
  }

  @Test
  void aFilterGoesIntoARecursion() {
    check(
        new FilterLaws(),
        "WITH RECURSIVE t AS (SELECT a, b, 1 AS n FROM r UNION SELECT {t.a|t.a|t.b|s.a}, {t.b|t.a|s.b}, {n|2} FROM {t, s|s, t} WHERE {t.b = s.a|t.a < s.b|TRUE}) SELECT t.* FROM t, (VALUES (1)) u (a) WHERE "
            + FILTER);
  }

  @Test
  void anInnerLimitGoes() {
    String cut = ORDER + " LIMIT " + COUNT + "{||| OFFSET " + COUNT + "}";
    String rows = "{SELECT * FROM r|(SELECT * FROM r %s)}".formatted(cut);
    check(
        new LimitLaws(),
        "SELECT {a|a, b} FROM ({%s|%s {UNION ALL|UNION ALL|UNION|EXCEPT ALL} (SELECT * FROM s %s)}) t {|||WHERE b > 0} %s"
            .formatted(rows, rows, cut, cut));
  }

  private static void check(Rewriter law, String template) {
    int changed = 0;
    for (int seed = 0; seed < CASES; seed++) {
      Random random = new Random(seed);
      String text = Templates.drawn(template, random);
      Schema schema = SQL.completed(TABLES, Vector.of(Source.of(text)));
      Query query = Macros.expand(SQL.query(schema, Source.of(text)).get());
      Query rewritten = law.query(query, 0);
      changed += rewritten.equals(query) ? 0 : 1;
      for (int i = 0; i < 6 && !rewritten.equals(query); i++) {
        Database database = database(schema, random);
        Seq<Object> results =
            Vector.of(query, rewritten)
                .flatMap(it -> SoundnessTest.possibleResults(it, Logic.THREE_VALUED, database));
        assertThat(results.distinct()).as("%s on %s", text, database).hasSizeLessThan(2);
      }
    }
    assertThat(changed).isGreaterThan(CASES / 10);
  }

  private static Database database(Schema schema, Random random) {
    Supplier<Value> value =
        () -> random.nextInt(8) == 0 ? Value.nullOf(SqlType.INTEGER) : Value.of(random.nextInt(3));
    return schema
        .tables()
        .foldLeft(
            Database.empty(schema),
            (sofar, table) ->
                sofar.with(
                    table.name(),
                    TableDefinition.isParameter(table.name())
                        ? Vector.of(Tuple.of(Value.of(random.nextInt(4))))
                        : Vector.fill(
                            1 + random.nextInt(3), () -> Tuple.of(value.get(), value.get()))));
  }
}
