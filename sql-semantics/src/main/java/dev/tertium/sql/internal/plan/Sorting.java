package dev.tertium.sql.internal.plan;

import dev.tertium.relation.Tuple;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.SortKey;
import dev.tertium.sql.internal.calculus.reference.Choices;
import dev.tertium.sql.internal.plan.runtime.BranchCoverage;
import dev.tertium.sql.internal.plan.runtime.Expression;
import dev.tertium.sql.internal.plan.runtime.Keyed;
import dev.tertium.sql.internal.plan.runtime.Operator;
import dev.tertium.sql.internal.plan.runtime.Run;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.eclipse.collections.api.list.ListIterable;
import org.eclipse.collections.impl.list.mutable.FastList;

/** ORDER BY, OFFSET and LIMIT. */
final class Sorting implements Operator.Listed {
  /** Whether the order of the rows that are kept is part of the result. */
  enum Use {
    SEQUENCE,
    BAG
  }

  private final Use use;
  private final Operator input;
  private final int slot;
  private final Expression[] keys;
  private final Comparator<Tuple> order;
  private final int arity;
  private final long start;
  private final long end;
  private final int site;

  Sorting(Query.Sort sort, Use use, PlanScope scope) {
    this.use = use;
    this.input = scope.table(sort.input());
    this.slot = scope.layout().newSlot();
    this.keys = scope.push(slot).terms(sort.keys().map(SortKey::term));
    this.order = SortKey.order(sort.keys());
    this.arity = sort.arity();
    this.start = sort.offset();
    this.end = start + Math.min(sort.limit().getOrElse(Long.MAX_VALUE), Long.MAX_VALUE - start);
    this.site = scope.layout().newSite(sort);
  }

  @Override
  public ListIterable<Tuple> rows(Run run) {
    List<Keyed> rows = new ArrayList<>();
    // Without keys any rows will do; one more than is needed shows that there was a choice.
    long enough = keys.length == 0 && !run.isObserved() ? end : Long.MAX_VALUE;
    boolean complete = input.each(run, row -> rows.add(keyed(row, run)) && rows.size() <= enough);
    if (!complete && end > start) {
      run.choose(Choices.Kind.LIMIT);
    }
    Keyed.sort(rows, order, run);
    int from = (int) Math.min(start, rows.size());
    int to = (int) Math.min(end, rows.size());
    if (to - from < rows.size()) {
      run.hit(site, BranchCoverage.Outcome.CUT);
    }
    noteTies(rows, from, to, run);
    FastList<Tuple> kept = new FastList<>(to - from);
    for (int i = from; i < to; i++) {
      kept.add(rows.get(i).row());
    }
    return kept;
  }

  private Keyed keyed(Tuple row, Run run) {
    run.slots[slot] = row;
    return new Keyed(
        Expression.row(keys, run), row.arity() == arity ? row : row.slice(0, arity), 0);
  }

  private void noteTies(List<Keyed> sorted, int from, int to, Run run) {
    int first = 0;
    while (first < to) {
      int next = Keyed.endOfTie(sorted, first);
      int kept = Math.min(next, to) - Math.max(first, from);
      if (kept > 0 && next - first > 1) {
        run.hit(site, BranchCoverage.Outcome.TIE);
        if (Keyed.differ(sorted, first, next)) {
          if (kept < next - first) {
            run.choose(Choices.Kind.LIMIT);
          }
          if (kept > 1 && use == Use.SEQUENCE) {
            run.choose(Choices.Kind.RESULT_ORDER);
          }
        }
      }
      first = next;
    }
  }
}
