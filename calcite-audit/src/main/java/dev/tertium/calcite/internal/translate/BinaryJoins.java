package dev.tertium.calcite.internal.translate;

import dev.tertium.sql.core.Binding;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.Substitution;
import dev.tertium.sql.core.Table;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.parse.Rejection;
import java.util.List;
import java.util.function.Function;
import org.apache.calcite.rel.core.Correlate;
import org.apache.calcite.rel.core.Join;
import org.apache.calcite.rel.core.JoinRelType;

/** The joins of two inputs. */
final class BinaryJoins {
  private BinaryJoins() {}

  static Binding join(Join join, Binding left, Binding right, RexContext outer) {
    return join(
        join.getJoinType(),
        left,
        right,
        outer,
        both ->
            new Expressions(both.binding(join.getVariablesSet())).condition(join.getCondition()));
  }

  /** Both tables are in Γ. The condition is asked for in a context whose row has both. */
  static Binding join(
      JoinRelType type,
      Binding left,
      Binding right,
      RexContext outer,
      Function<RexContext, Condition> on) {
    RexContext both = outer.inside(left, right);
    return switch (type) {
      case INNER -> Bindings.select(both.row(), on.apply(both), left, right);
      case LEFT, RIGHT, FULL ->
          Bindings.of(
              new Table.OuterJoin(Table.Side.valueOf(type.name()), left, right, on.apply(both)));
      default -> tested(type, left, Substitution.lift(1).binding(right, 0), outer, on);
    };
  }

  static Binding correlate(
      Correlate correlate, RelTree leftPlan, RelTree rightPlan, RexContext outer) {
    Binding left = RelOperators.of(leftPlan, outer);
    RexContext inner = outer.inside(left).binding(List.of(correlate.getCorrelationId()));
    Binding right = RelOperators.of(rightPlan, inner);
    return switch (correlate.getJoinType()) {
      case INNER -> Bindings.of(new Table.Lateral(left, right));
      case LEFT ->
          Bindings.of(
              new Table.Lateral(
                  left,
                  Bindings.of(
                      new Table.OuterJoin(Table.Side.LEFT, Bindings.UNIT, right, Condition.TRUE))));
      default ->
          tested(
              correlate.getJoinType(),
              left,
              right,
              outer.withVariablesOf(inner),
              both -> new Expressions(both).condition(correlate.getCondition()));
    };
  }

  /** A join that only asks whether a left row has a partner. The right table is in (left, Γ). */
  private static Binding tested(
      JoinRelType type,
      Binding left,
      Binding right,
      RexContext outer,
      Function<RexContext, Condition> on) {
    Condition test =
        on.apply(
            outer.inside(right, left).withRow(left.attributes(1).appendAll(right.attributes(0))));
    Condition exists = new Condition.Exists(Bindings.query(Bindings.filter(right, test)));
    return switch (type) {
      case SEMI -> Bindings.filter(left, exists);
      case ANTI -> Bindings.filter(left, new Condition.Not(exists));
      case LEFT_MARK ->
          Bindings.select(
              left.attributes(0)
                  .append(
                      new Term.TruthOf(
                          test == Condition.TRUE ? exists : new Condition.Any(right, test))),
              Condition.TRUE,
              left);
      default -> throw Rejection.unsupported("a join of the type " + type);
    };
  }
}
