package dev.tertium.sql.internal.plan;

import dev.tertium.relation.Tuple;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.SortKey;
import dev.tertium.sql.core.WindowCall;
import dev.tertium.sql.internal.calculus.reference.Choices;
import dev.tertium.sql.internal.plan.runtime.BranchCoverage;
import dev.tertium.sql.internal.plan.runtime.Expression;
import dev.tertium.sql.internal.plan.runtime.Keyed;
import dev.tertium.sql.internal.plan.runtime.Operator;
import dev.tertium.sql.internal.plan.runtime.Run;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.collections.api.list.ListIterable;
import org.eclipse.collections.impl.list.mutable.FastList;

/** Window functions. Calls with one partition and one order share one sort. */
final class Windowing implements Operator.Listed {
  private final Operator input;
  private final int slot;
  private final int calls;
  private final List<Sort> sorts = new ArrayList<>();

  Windowing(Query.Window window, PlanScope scope) {
    input = scope.table(window.input());
    slot = scope.layout().newSlot();
    calls = window.calls().size();
    Vector.range(0, calls)
        .groupBy(i -> Vector.of(window.calls().get(i).partition(), window.calls().get(i).order()))
        .forEach((key, columns) -> sorts.add(new Sort(window.calls(), columns, scope.push(slot))));
  }

  @Override
  public ListIterable<Tuple> rows(Run run) {
    ListIterable<Tuple> rows = input.rows(run);
    Value[][] results = new Value[calls][rows.size()];
    Collection<List<Keyed>> last = List.of();
    for (Sort sort : sorts) {
      last = sort.compute(rows, results, run);
    }
    if (sorts.isEmpty()) {
      return rows;
    }
    // As in other systems, the rows come out in the order of a window.
    FastList<Tuple> extended = new FastList<>(rows.size());
    for (List<Keyed> partition : last) {
      for (Keyed row : partition) {
        extended.add(row.row().concat(Tuple.tabulate(calls, i -> results[i][row.position()])));
      }
    }
    return extended;
  }

  private final class Sort {
    private final Expression[] partitionKeys;
    private final Expression[] sortKeys;
    private final Comparator<Tuple> order;
    private final boolean seesTies;
    private final int[] columns;
    private final WindowFunction[] functions;
    private final int site;

    Sort(Seq<WindowCall> all, Seq<Integer> own, PlanScope scope) {
      WindowCall first = all.get(own.head());
      partitionKeys = scope.terms(first.partition());
      sortKeys = scope.terms(first.order().map(SortKey::term));
      order = SortKey.order(first.order());
      seesTies = own.exists(i -> all.get(i).seesTies());
      columns = own.toJavaStream().mapToInt(i -> i).toArray();
      functions =
          own.map(i -> new WindowFunction(all.get(i), slot, scope))
              .toJavaArray(WindowFunction[]::new);
      site = scope.layout().newSite(first);
    }

    /** Fills in the results of these calls, and gives the sorted partitions. */
    Collection<List<Keyed>> compute(ListIterable<Tuple> rows, Value[][] results, Run run) {
      Map<Tuple, List<Keyed>> partitions = new LinkedHashMap<>();
      for (int at = 0; at < rows.size(); at++) {
        run.countRow();
        run.slots[slot] = rows.get(at);
        partitions
            .computeIfAbsent(Expression.row(partitionKeys, run), key -> new ArrayList<>())
            .add(new Keyed(Expression.row(sortKeys, run), rows.get(at), at));
      }
      for (List<Keyed> members : partitions.values()) {
        Keyed.sort(members, order, run);
        Frames frames = new Frames(members);
        run.hit(site, GroupOperator.sizeOfGroup(members.size()));
        if (frames.hasTies()) {
          run.hit(site, BranchCoverage.Outcome.TIE);
          // Even equal rows are told apart by what another sort gives them.
          if (seesTies && (sorts.size() > 1 || Keyed.haveOpenTie(members))) {
            run.choose(Choices.Kind.WINDOW_ORDER);
          }
        }
        for (int i = 0; i < functions.length; i++) {
          functions[i].compute(frames, results[columns[i]], run);
        }
      }
      return partitions.values();
    }
  }
}
