package dev.tertium.sql.internal.plan;

import dev.tertium.relation.Tuple;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.internal.plan.runtime.BranchCoverage;
import dev.tertium.sql.internal.plan.runtime.Expression;
import dev.tertium.sql.internal.plan.runtime.Operator;
import dev.tertium.sql.internal.plan.runtime.Run;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;

/** GROUP BY, in one pass that keeps no rows. Groups come out in the order of their first rows. */
final class GroupOperator implements Operator {
  private final Join join;
  private final Expression[] keys;
  private final Aggregator[] aggregators;
  private final int site;

  GroupOperator(Query.Group group, PlanScope scope) {
    Join from = new Join(group.from(), group.where(), scope);
    join = from;
    keys = from.inside().terms(group.keys());
    aggregators =
        group
            .aggregates()
            .map(aggregate -> new Aggregator(aggregate, from.inside()))
            .toJavaArray(Aggregator[]::new);
    site = scope.layout().newSite(group);
  }

  static BranchCoverage.Outcome sizeOfGroup(long rows) {
    if (rows == 0) {
      return BranchCoverage.Outcome.EMPTY_GROUP;
    }
    return rows == 1 ? BranchCoverage.Outcome.GROUP_OF_ONE : BranchCoverage.Outcome.GROUP_OF_MANY;
  }

  @Override
  public boolean each(Run run, Predicate<Tuple> sink) {
    if (keys.length == 0) {
      Totals all = new Totals();
      join.each(run, () -> all.add(run));
      return sink.test(all.row(Tuple.EMPTY, run));
    }
    Map<Tuple, Totals> groups = new LinkedHashMap<>();
    Function<Tuple, Totals> start = key -> new Totals();
    join.each(run, () -> groups.computeIfAbsent(Expression.row(keys, run), start).add(run));
    for (Map.Entry<Tuple, Totals> group : groups.entrySet()) {
      run.countRow();
      if (!sink.test(group.getValue().row(group.getKey(), run))) {
        return false;
      }
    }
    return true;
  }

  private final class Totals {
    private final Accumulator[] accumulators = new Accumulator[aggregators.length];
    private long rows;

    Totals() {
      for (int i = 0; i < accumulators.length; i++) {
        accumulators[i] = aggregators[i].start();
      }
    }

    boolean add(Run run) {
      rows++;
      for (int i = 0; i < accumulators.length; i++) {
        aggregators[i].add(accumulators[i], run);
      }
      return true;
    }

    Tuple row(Tuple key, Run run) {
      run.hit(site, sizeOfGroup(rows));
      return Tuple.tabulate(
          keys.length + accumulators.length,
          i -> i < keys.length ? key.get(i) : accumulators[i - keys.length].result(run));
    }
  }
}
