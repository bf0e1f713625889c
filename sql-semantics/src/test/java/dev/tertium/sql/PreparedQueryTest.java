package dev.tertium.sql;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tertium.relation.Tuple;
import dev.tertium.sql.core.Aggregate;
import dev.tertium.sql.core.AggregateFunction;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.logic.Logic;
import dev.tertium.sql.schema.Database;
import dev.tertium.sql.schema.Schema;
import dev.tertium.sql.value.SqlType;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.time.Duration;
import java.util.List;
import org.eclipse.collections.api.list.ImmutableList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the planner promises beyond the right rows. Work is counted in rows, never in time. */
class PreparedQueryTest {
  private static final int ROWS = 3000;
  private static final Sql SQL = Sql.of(Dialect.POSTGRES);
  private static final Schema SCHEMA =
      SQL.schema(Source.of("CREATE TABLE t (id BIGINT, g BIGINT)")).get();

  /** The ids count from 0, and g is their last digit. */
  private static final Database DATABASE =
      Database.empty(SCHEMA)
          .with("t", Vector.range(0, ROWS).map(id -> Tuple.of(Value.of(id), Value.of(id % 10))));

  private static PreparedQuery prepare(String query) {
    return PreparedQuery.of(SQL.query(SCHEMA, Source.of(query)).get(), Logic.THREE_VALUED);
  }

  private static String outcome(String query, Budget budget) {
    return prepare(query).run(DATABASE, budget).fold(Diagnostic::message, rows -> "" + rows.size());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          3000 | SELECT 1 FROM t a, t b, t c WHERE a.id = c.id AND c.id = b.id
          3001 | SELECT 1 FROM t a FULL JOIN t b ON a.id = b.id + 1
          3000 | SELECT 1 FROM t a JOIN t b ON a.id IS NOT DISTINCT FROM b.id
          2999 | SELECT 1 FROM t a WHERE EXISTS (SELECT 1 FROM t b WHERE b.id = a.id + 1)
          1500 | SELECT 1 FROM t WHERE id NOT IN (SELECT 2 * id FROM t)
          1500 | SELECT 1 FROM t WHERE id > (SELECT avg(id) FROM t)
            10 | SELECT 1 FROM t a WHERE id = (SELECT max(id) FROM t b WHERE b.g = a.g)
             1 | SELECT 1 FROM t WHERE id >= ALL (SELECT id FROM t)
             0 | SELECT 1 FROM t WHERE id < ANY (SELECT -id FROM t)
          3000 | SELECT 1 FROM t a, LATERAL (SELECT * FROM t b WHERE b.id = a.id) c
          3000 | SELECT 1 FROM t a CROSS JOIN t b LEFT JOIN t c ON c.id = a.id WHERE a.id = b.id
          3000 | SELECT 1 FROM (SELECT a.id x, b.id y FROM t a, t b) s WHERE x = y
          3000 | SELECT sum(id) OVER (ORDER BY id), rank() OVER (ORDER BY g), max(id) OVER () FROM t
          3000 | SELECT min(g) OVER (ORDER BY id ROWS BETWEEN 1 FOLLOWING AND UNBOUNDED FOLLOWING) FROM t
          3000 | SELECT sum(g) OVER (ORDER BY id RANGE BETWEEN 2 PRECEDING AND 2 FOLLOWING) FROM t
             5 | SELECT 1 FROM t a, t b, t c LIMIT 5
           900 | WITH RECURSIVE r(n) AS (SELECT max(id) FROM t UNION SELECT id - 1 FROM r, t WHERE id = n AND n > 2100) TABLE r
          """)
  void workIsLinear(String rows, String query) {
    assertThat(outcome(query, Budget.DEFAULT.withRows(30 * ROWS))).isEqualTo(rows);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          300              | SELECT 1 FROM t WHERE g <> 0 AND 1 / g = 1
          0                | SELECT 1 FROM t a, t b WHERE a.id < 0 AND 1 / b.g = 1
          300              | SELECT 1 FROM t a, t b WHERE a.id = b.id AND a.g > 0 AND 1 / b.g = 1
          1                | SELECT 1 FROM t a, t b WHERE a.id = b.id AND a.id = 1 AND a.g = 1 / b.g
          300              | SELECT 1 FROM t a, t b WHERE a.id = b.id AND b.g > 0 AND 1 / a.g = b.g
          3000             | SELECT 1 FROM t a LEFT JOIN t b ON a.id = b.id AND a.g > 0 AND 1 / b.g = 1
          1                | SELECT 1 FROM t a, t b WHERE a.id = b.id AND a.id = 0 AND b.id * 9223372036854775807 = 0
          0                | SELECT 1 FROM t WHERE id < 0 AND 1 = (SELECT id FROM t)
          division by zero | SELECT 1 FROM t a, t b WHERE a.id = b.id AND 1 / b.g = 1
          division by zero | SELECT 1 FROM t a LEFT JOIN t b ON a.id = b.id AND 1 / b.g = 1
          """)
  void aTestThatIsMovedRaisesNoErrorOfItsOwn(String outcome, String query) {
    assertThat(outcome(query, Budget.DEFAULT)).isEqualTo(outcome);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SELECT count(*) FROM t a, t b, t c, t d",
        "SELECT 1 FROM t WHERE id = (SELECT count(*) FROM t a, t b, t c, t d)"
      })
  void aSpentBudgetStopsARun(String query) {
    assertThat(outcome(query, Budget.DEFAULT.withRows(1000))).contains("after 1000 rows");
    assertThat(outcome(query, Budget.DEFAULT.withTimeout(Duration.ZERO))).contains("time is up");
  }

  @Test
  void aSumMayPassThroughValuesThatAreOutOfRange() {
    Aggregate sum = Aggregate.of(AggregateFunction.SUM, new Term.Attribute(0, 0, SqlType.INTEGER));
    PreparedQuery query =
        PreparedQuery.of(
            new Query.Group(
                Vector.empty(),
                Vector.of(sum),
                Vector.of(SCHEMA.tables().head().binding()),
                Condition.TRUE),
            Logic.THREE_VALUED);
    Seq<Tuple> rows =
        Vector.of(Long.MAX_VALUE, 1L, -2L).map(n -> Tuple.of(Value.of(n), Value.NULL));
    assertThat(query.run(DATABASE.with("t", rows)).get().getOnly())
        .isEqualTo(Tuple.of(Value.of(Long.MAX_VALUE - 1)));
    assertThat(query.run(DATABASE.with("t", rows.init())).getLeft().message())
        .contains("out of range");
  }

  @Test
  void threadsShareOneQuery() {
    PreparedQuery query =
        prepare(
            "SELECT g, count(*) FROM t a WHERE id IN (SELECT id FROM t b WHERE b.g = a.g) GROUP BY g");
    Seq<Database> databases =
        Vector.range(0, 100).map(n -> DATABASE.with("t", DATABASE.rows("t").take(n)));
    List<ImmutableList<Tuple>> alone = databases.map(rows -> query.run(rows).get()).toJavaList();
    assertThat(databases.toJavaParallelStream().map(rows -> query.run(rows).get()).toList())
        .isEqualTo(alone);
  }
}
