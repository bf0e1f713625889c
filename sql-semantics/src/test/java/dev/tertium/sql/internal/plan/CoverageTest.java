package dev.tertium.sql.internal.plan;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tertium.sql.Budget;
import dev.tertium.sql.Dialect;
import dev.tertium.sql.Session;
import dev.tertium.sql.Source;
import dev.tertium.sql.Sql;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.internal.plan.runtime.BranchCoverage;
import dev.tertium.sql.logic.Logic;
import dev.tertium.sql.schema.Database;
import io.vavr.collection.Vector;
import java.util.EnumSet;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CoverageTest {
  private static final Database DATABASE =
      Session.of(Dialect.POSTGRES)
          .run(
              Source.of("CREATE TABLE t (a INT); INSERT INTO t VALUES (1), (1), (NULL)"),
              result -> {})
          .session()
          .database();

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          SELECT a FROM t WHERE a = 2                     | FALSE UNKNOWN NO_ROWS
          SELECT DISTINCT COALESCE(a, 1) FROM t           | TAKEN ONE_ROW DUPLICATE_REMOVED
          SELECT 1 FROM t x FULL JOIN t y ON x.a = y.a    | UNKNOWN TRUE MATCHED LEFT_UNMATCHED RIGHT_UNMATCHED MANY_ROWS
          SELECT sum(a) FROM t GROUP BY a                 | MANY_ROWS GROUP_OF_ONE GROUP_OF_MANY NULL_SKIPPED
          SELECT count(*) FROM t WHERE FALSE              | ONE_ROW EMPTY_GROUP
          SELECT a FROM t ORDER BY a LIMIT 1              | ONE_ROW MANY_ROWS TIE CUT
          """)
  void anObservedPlanReportsWhatHappens(String text, String outcomes) {
    Query query = Sql.of(Dialect.POSTGRES).query(DATABASE.schema(), Source.of(text)).get();
    Plan plan = Plan.observed(query, Logic.THREE_VALUED);
    EnumSet<BranchCoverage.Outcome> seen = EnumSet.noneOf(BranchCoverage.Outcome.class);
    BranchCoverage coverage =
        (site, outcome) -> {
          assertThat(site).isBetween(0, plan.sites().size() - 1);
          seen.add(outcome);
        };
    plan.start(DATABASE::rows, Budget.DEFAULT, coverage).rows();
    assertThat(Vector.ofAll(seen).mkString(" ")).isEqualTo(outcomes);
  }
}
