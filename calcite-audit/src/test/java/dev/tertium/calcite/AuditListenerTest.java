package dev.tertium.calcite;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tertium.equivalence.Verdict;
import io.vavr.control.Try;
import org.apache.calcite.adapter.enumerable.EnumerableConvention;
import org.apache.calcite.adapter.java.ReflectiveSchema;
import org.apache.calcite.plan.RelOptPlanner;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.plan.hep.HepPlanner;
import org.apache.calcite.plan.hep.HepProgram;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.rules.CoreRules;
import org.apache.calcite.schema.SchemaPlus;
import org.apache.calcite.sql.parser.SqlParser;
import org.apache.calcite.tools.Frameworks;
import org.apache.calcite.tools.Planner;
import org.junit.jupiter.api.Test;

class AuditListenerTest {
  /** Calcite reads the tables from the fields, and their columns from those of the rows. */
  public static final class Shop {
    public final Sale[] sales = {};
  }

  public static final class Sale {
    public int id;
    public Integer customer;
    public java.sql.Time hour;
  }

  private static RelNode plan(String sql) {
    SchemaPlus shop =
        Frameworks.createRootSchema(false).add("shop", new ReflectiveSchema(new Shop()));
    Planner planner =
        Frameworks.getPlanner(
            Frameworks.newConfigBuilder()
                .defaultSchema(shop)
                .parserConfig(SqlParser.config().withCaseSensitive(false))
                .build());
    return Try.of(() -> planner.rel(planner.validate(planner.parse(sql))).project()).get();
  }

  @Test
  void checksTheHeuristicPlanner() {
    HepPlanner planner =
        new HepPlanner(
            HepProgram.builder()
                .addRuleInstance(CoreRules.FILTER_INTO_JOIN)
                .addRuleInstance(CoreRules.FULL_TO_LEFT_AND_RIGHT_JOIN)
                .build());
    RelNode plan =
        plan(
            "SELECT a.id FROM sales a FULL JOIN sales b ON a.id = b.id + 1, sales c WHERE c.id = 1");
    AuditListener audit = new AuditListener();
    planner.addListener(audit);
    planner.setRoot(plan);
    planner.findBestExp();
    assertThat(audit.steps())
        .extracting(step -> step.verdict().name())
        .containsExactly("equivalent", "different");
    assertThatThrownBy(() -> audit.assertSound())
        .hasMessageStartingWith("FullToLeftAndRightJoinRule turns");
  }

  @Test
  void checksTheVolcanoPlannerDownToPhysicalOperators() {
    RelNode plan =
        plan(
            "SELECT a.id, COUNT(*) FROM sales a, sales b WHERE a.id = b.customer AND a.\"hour\" < b.\"hour\" GROUP BY a.id ORDER BY a.id LIMIT 3");
    RelOptPlanner planner = plan.getCluster().getPlanner();
    RelOptUtil.registerDefaultRules(planner, false, false);
    AuditListener audit = new AuditListener();
    planner.addListener(audit);
    planner.setRoot(
        planner.changeTraits(plan, plan.getTraitSet().replace(EnumerableConvention.INSTANCE)));
    planner.findBestExp();
    audit.assertSound();

    assertThat(
            audit.steps().stream()
                .filter(step -> step.verdict() instanceof Verdict.Equivalent)
                .map(Step::rule))
        .anyMatch(rule -> rule.startsWith("EnumerableMergeJoinRule"))
        .anyMatch(rule -> rule.startsWith("EnumerableLimitRule"))
        .anyMatch(rule -> rule.startsWith("SortRemoveRule"))
        .hasSameSizeAs(audit.steps());
  }
}
