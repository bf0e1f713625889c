package dev.tertium.equivalence;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RepairTest {
  private static final String SCHEMA =
      "CREATE TABLE c (id INT PRIMARY KEY, city INT); CREATE TABLE o (c INT, n INT, m INT)";
  private final Checker checker = Checker.standard();

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "SELECT id FROM c WHERE id NOT IN (SELECT c FROM o); SELECT id FROM c WHERE NOT EXISTS (SELECT * FROM o WHERE o.c = id); o.c is NOT NULL",
        "SELECT c FROM o WHERE n = m OR n <> m; SELECT c FROM o; o.n is NOT NULL, o.m is NOT NULL",
        "SELECT id FROM c WHERE id IN (SELECT n FROM o); SELECT id FROM c JOIN o ON id = n; o.n is UNIQUE",
        "SELECT n FROM o JOIN c ON c = id; SELECT n FROM o; o.c is NOT NULL, o.c REFERENCES c.id",
        "SELECT DISTINCT m FROM o; SELECT m FROM o; o.m is NOT NULL, o.m is UNIQUE",
        "SELECT id FROM c WHERE id IN (SELECT n FROM o) AND id IN (SELECT m FROM o); SELECT id FROM c, o x, o y WHERE id = x.n AND id = y.m; o.n is UNIQUE, o.m is UNIQUE"
      })
  void theFewestConstraintsAreFoundAndSuffice(String left, String right, String assumptions) {
    Counterexample example = example(left, right);
    Repair repair = Repair.of(example, checker, Duration.ofMinutes(1)).get();
    assertThat(repair.assumptions()).containsExactlyInAnyOrder(assumptions.split(", ", -1));
    assertThat(checker.check(repair.schema(), example.left().query(), example.right().query()))
        .isInstanceOf(Verdict.Equivalent.class);
  }

  @Test
  void someDifferencesHaveNoRepair() {
    assertThat(
            Repair.of(
                example("SELECT n FROM o", "SELECT m FROM o"), checker, Duration.ofMinutes(1)))
        .isEmpty();
  }

  private Counterexample example(String left, String right) {
    return ((Verdict.Different) checker.check(SCHEMA, left, right)).counterexample();
  }
}
