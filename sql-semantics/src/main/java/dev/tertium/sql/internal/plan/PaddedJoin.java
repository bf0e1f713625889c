package dev.tertium.sql.internal.plan;

import dev.tertium.relation.Tuple;
import dev.tertium.sql.core.Table;
import dev.tertium.sql.internal.plan.runtime.BranchCoverage;
import dev.tertium.sql.internal.plan.runtime.Criterion;
import dev.tertium.sql.internal.plan.runtime.Operator;
import dev.tertium.sql.internal.plan.runtime.Run;
import dev.tertium.sql.value.Value;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import org.eclipse.collections.api.list.ListIterable;

/**
 * An outer join: each left row looks up its partners, and the right rows that none found follow.
 */
final class PaddedJoin implements Operator {
  private final Table.Side side;
  private final Operator left;
  private final Operator right;
  private final int leftSlot;
  private final Access partners;
  private final Criterion[] on;
  private final Tuple noLeft;
  private final Tuple noRight;
  private final int site;

  PaddedJoin(Table.OuterJoin join, PlanScope scope) {
    side = join.side();
    left = scope.table(join.left());
    right = scope.keptTable(join.right());
    leftSlot = scope.layout().newSlot();
    int rightSlot = scope.layout().newSlot();
    List<Conjunct> conjuncts = Conjunct.of(join.on(), scope.push(leftSlot, rightSlot));
    partners = new Access(rightSlot, conjuncts, scope.layout());
    on = Conjunct.tests(conjuncts);
    noLeft = Tuple.ofAll(join.left().types().map(Value::nullOf));
    noRight = Tuple.ofAll(join.right().types().map(Value::nullOf));
    site = scope.layout().newSite(join);
  }

  @Override
  public boolean each(Run run, Predicate<Tuple> sink) {
    Pass pass = new Pass(run, sink);
    return left.each(run, pass::leftRow) && (side == Table.Side.LEFT || pass.unmatchedRightRows());
  }

  private final class Pass implements IntPredicate {
    private final Run run;
    private final Predicate<Tuple> sink;
    private final ListIterable<Tuple> rightRows;
    private final BitSet matchedRight = new BitSet();
    private boolean matched;

    Pass(Run run, Predicate<Tuple> sink) {
      this.run = run;
      this.sink = sink;
      this.rightRows = right.rows(run);
    }

    boolean leftRow(Tuple row) {
      run.slots[leftSlot] = row;
      matched = false;
      if (!partners.each(run, rightRows, this)) {
        return false;
      }
      run.hit(
          site, matched ? BranchCoverage.Outcome.MATCHED : BranchCoverage.Outcome.LEFT_UNMATCHED);
      return matched || side == Table.Side.RIGHT || sink.test(row.concat(noRight));
    }

    @Override
    public boolean test(int position) {
      if (!run.confirms(on)) {
        return true;
      }
      matched = true;
      matchedRight.set(position);
      return sink.test(run.slots[leftSlot].concat(rightRows.get(position)));
    }

    boolean unmatchedRightRows() {
      for (int at = 0; at < rightRows.size(); at++) {
        run.countRow();
        if (!matchedRight.get(at)) {
          run.hit(site, BranchCoverage.Outcome.RIGHT_UNMATCHED);
          if (!sink.test(noLeft.concat(rightRows.get(at)))) {
            return false;
          }
        }
      }
      return true;
    }
  }
}
