package dev.tertium.calcite;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tertium.equivalence.Assumption;
import dev.tertium.equivalence.Checker;
import dev.tertium.equivalence.Verdict;
import java.time.Duration;
import java.util.List;
import org.apache.calcite.plan.RelOptRule;
import org.apache.calcite.plan.RelOptRuleCall;
import org.apache.calcite.rel.RelCollations;
import org.apache.calcite.rel.core.Sort;
import org.apache.calcite.rel.logical.LogicalSort;
import org.apache.calcite.rel.rules.CoreRules;
import org.junit.jupiter.api.Test;

class RuleAuditTest {
  private static final RuleAudit AUDIT =
      RuleAudit.of(
          "CREATE TABLE r (id INT PRIMARY KEY, a INT); CREATE TABLE s (a INT, b INT NOT NULL)");

  @Test
  void provesARightRule() {
    String query = "SELECT r.id FROM r, s WHERE r.a = s.a AND s.b > 1";
    AUDIT.assertProved(CoreRules.FILTER_INTO_JOIN, query);
    assertThat(AUDIT.steps(CoreRules.FILTER_INTO_JOIN, query))
        .singleElement()
        .satisfies(step -> assertThat(step.before()).startsWith("LogicalFilter"))
        .satisfies(step -> assertThat(step.after()).startsWith("LogicalJoin"));
  }

  @Test
  void showsAWrongRuleOnASmallQuery() {
    assertThatThrownBy(
            () ->
                AUDIT.assertSound(
                    CoreRules.FULL_TO_LEFT_AND_RIGHT_JOIN,
                    "SELECT r.id, s.b + 1 FROM r FULL JOIN s ON r.id = s.b WHERE r.id > 7 OR s.b > 0 ORDER BY 1"))
        .isInstanceOf(AssertionError.class)
        .hasMessageContainingAll(
            "joinType=[full]",
            "which is different",
            "INSERT INTO s VALUES",
            "and the second no rows")
        .message()
        .matches("(?s)(?:(?!WHERE|ORDER BY|The query).)*+The query was shrunk from.*");
  }

  @Test
  void aRuleMayNotOpenAChoiceButMayMakeOne() {
    RuleAudit hasty = AUDIT.withChecker(Checker.standard().withTimeout(Duration.ofSeconds(2)));
    for (String limit : List.of("", " LIMIT 1")) {
      assertThatThrownBy(
              () -> hasty.assertSound(new Unsorting(), "SELECT b FROM s ORDER BY b" + limit))
          .hasMessageContaining("leaves open a result that was settled");
    }
    hasty.assertSound(
        CoreRules.SORT_JOIN_TRANSPOSE,
        "SELECT * FROM r LEFT JOIN s ON r.a = s.a ORDER BY id LIMIT 1");
  }

  /** Drops the keys of a sort. */
  private static final class Unsorting extends RelOptRule {
    @SuppressWarnings("deprecation")
    Unsorting() {
      super(operand(Sort.class, any()));
    }

    @Override
    public void onMatch(RelOptRuleCall call) {
      Sort sort = call.rel(0);
      call.transformTo(
          sort.fetch == null
              ? sort.getInput()
              : LogicalSort.create(sort.getInput(), RelCollations.EMPTY, sort.offset, sort.fetch));
    }
  }

  @Test
  void failsIfNothingWasChecked() {
    assertThatThrownBy(() -> AUDIT.assertSound(CoreRules.FILTER_INTO_JOIN, "SELECT a FROM r"))
        .hasMessageContaining("changes the plan of none");
    assertThatThrownBy(
            () -> AUDIT.assertSound(CoreRules.FILTER_TO_CALC, "SELECT a FROM r WHERE RAND() < 0.5"))
        .hasMessageContaining("unsupported: the function RAND");
    assertThatThrownBy(() -> AUDIT.assertSound(CoreRules.FILTER_TO_CALC, "SELECT z FROM r"))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("Column 'z' not found");
  }

  @Test
  void anUnknownFunctionIsCarriedAlongButNeverComputed() {
    AUDIT.assertProved(CoreRules.FILTER_TO_CALC, "SELECT a FROM r WHERE SIN(a) > 0");
    RuleAudit hasty = AUDIT.withChecker(Checker.standard().withTimeout(Duration.ofMillis(200)));
    String folded = "SELECT a FROM r WHERE SIN(0) < a";
    hasty.assertSound(CoreRules.FILTER_REDUCE_EXPRESSIONS, folded);
    assertThatThrownBy(() -> hasty.assertProved(CoreRules.FILTER_REDUCE_EXPRESSIONS, folded))
        .hasMessageContaining("which is unknown");
  }

  @Test
  void aProofMayRestOnAKey() {
    AUDIT.assertProved(CoreRules.AGGREGATE_REMOVE, "SELECT id, MAX(a) FROM r GROUP BY id");
  }

  @Test
  void aProofForAnyInputsStillAssumesThatTheyRaiseNoError() {
    Step step =
        AUDIT
            .steps(
                CoreRules.FILTER_TO_CALC,
                "SELECT * FROM (SELECT id / a AS q FROM r LIMIT 3) WHERE q > 0")
            .get(0);
    assertThat(((Verdict.Equivalent) step.verdict()).assumptions())
        .containsExactly(Assumption.noError("a division by zero"));
  }

  /** The rule reads its input twice, and each LIMIT may keep another row. */
  @Test
  void anInputThatIsCopiedIsNotTakenForATable() {
    String query = "SELECT * FROM r JOIN (SELECT a FROM s LIMIT 1) AS u ON r.a = u.a";
    RuleAudit hasty = AUDIT.withChecker(Checker.standard().withTimeout(Duration.ofMillis(500)));
    assertThat(hasty.steps(CoreRules.JOIN_ADD_REDUNDANT_SEMI_JOIN, query))
        .isNotEmpty()
        .noneMatch(
            step ->
                step.verdict() instanceof Verdict.Equivalent proof
                    && proof.steps().head().contains("any tables"));
  }

  @Test
  void aProofForAnyInputsAllowsForTheirNulls() {
    assertThat(
            AUDIT.steps(CoreRules.INTERSECT_TO_EXISTS, "SELECT a FROM r INTERSECT SELECT a FROM s"))
        .isNotEmpty()
        .allMatch(Step::isWrong);
  }

  @Test
  void aStepInsideACorrelatedSubqueryHoldsForEachOuterRow() {
    AUDIT
        .after(CoreRules.FILTER_SUB_QUERY_TO_CORRELATE)
        .assertProved(
            CoreRules.FILTER_TO_CALC,
            "SELECT id FROM r WHERE EXISTS (SELECT * FROM s WHERE s.a = r.a)");
  }
}
