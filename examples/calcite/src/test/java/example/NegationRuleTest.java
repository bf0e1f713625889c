package example;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.tertium.calcite.RuleAudit;
import org.junit.jupiter.api.Test;

class NegationRuleTest {
  RuleAudit audit = RuleAudit.of("CREATE TABLE emp (id INT PRIMARY KEY, boss INT, pay INT)");
  String query = "SELECT id FROM emp WHERE NOT (boss = 1 OR pay > 100)";

  @Test
  void isFalseIsRight() {
    audit.assertProved(NegationRule.TO_IS_FALSE, query);
  }

  @Test
  void isNotTrueIsWrong() {
    AssertionError failure =
        assertThrows(
            AssertionError.class, () -> audit.assertSound(NegationRule.TO_IS_NOT_TRUE, query));
    assertEquals(
        """
        In the plan of
          SELECT id FROM emp WHERE NOT boss = 1
        NegationRule turns
          LogicalFilter(condition=[NOT(=($1, 1))])
            LogicalTableScan(table=[[emp]])
        into
          LogicalFilter(condition=[IS NOT TRUE(=($1, 1))])
            LogicalTableScan(table=[[emp]])
        which is different.
        On the database
          INSERT INTO emp VALUES (1, NULL, 1);
        the first returns no rows, and the second (1, NULL, 1).
        The query was shrunk from
          SELECT id FROM emp WHERE NOT (boss = 1 OR pay > 100)
        """,
        failure.getMessage());
  }
}
