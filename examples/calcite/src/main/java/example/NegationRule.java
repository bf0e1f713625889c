package example;

import org.apache.calcite.plan.RelOptRule;
import org.apache.calcite.plan.RelOptRuleCall;
import org.apache.calcite.rel.core.Filter;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;

/** Rewrites a filter on {@code NOT p}. */
public final class NegationRule extends RelOptRule {
  /** {@code NOT p} becomes {@code p IS FALSE}. */
  public static final RelOptRule TO_IS_FALSE = new NegationRule(SqlStdOperatorTable.IS_FALSE);

  /** {@code NOT p} becomes {@code p IS NOT TRUE}, which is wrong where p is unknown. */
  public static final RelOptRule TO_IS_NOT_TRUE = new NegationRule(SqlStdOperatorTable.IS_NOT_TRUE);

  private final SqlOperator test;

  @SuppressWarnings("deprecation") // The shortest way to say what a rule matches.
  private NegationRule(SqlOperator test) {
    super(operand(Filter.class, any()));
    this.test = test;
  }

  @Override
  public void onMatch(RelOptRuleCall call) {
    Filter filter = call.rel(0);
    if (filter.getCondition() instanceof RexCall not && not.isA(SqlKind.NOT)) {
      RexNode condition = call.builder().call(test, not.getOperands());
      call.transformTo(filter.copy(filter.getTraitSet(), filter.getInput(), condition));
    }
  }
}
