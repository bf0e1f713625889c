package dev.tertium.sql.internal.plan;

import dev.tertium.relation.Tuple;
import dev.tertium.sql.core.Binding;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.internal.plan.runtime.Criterion;
import dev.tertium.sql.internal.plan.runtime.Operator;
import dev.tertium.sql.internal.plan.runtime.Run;
import io.vavr.collection.Seq;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;

/** FROM and WHERE: nested loops that fill the slots with each combination of rows that is kept. */
final class Join {
  private record Loop(Operator table, Access access) {}

  private final int[] slots;
  private final PlanScope inside;
  private final Criterion[] where;
  private final Criterion[] beforeLoops;
  private final Loop[] loops;

  /** The same with the first two loops exchanged, if the one can look up the other either way. */
  private final Loop[] exchanged;

  /** A first loop that runs only once takes its rows as they come, and keeps none. */
  private final boolean streams;

  /** Whether a second loop follows one over a stored table, whose rows cost nothing to list. */
  private final boolean startsWithScan;

  Join(Seq<Binding> written, Condition condition, PlanScope scope) {
    RowLayout layout = scope.layout();
    Seq<Binding> from = layout.isObserved() ? written : Pushdown.into(written, condition);
    slots = new int[from.size()];
    Arrays.setAll(slots, table -> layout.newSlot());
    inside = scope.push(slots);
    List<Conjunct> conjuncts = Conjunct.of(condition, inside);
    JoinOrder order = new JoinOrder(slots, conjuncts);
    where = Conjunct.tests(conjuncts);
    beforeLoops = Conjunct.tests(order.takeReady());
    streams = scope.isOutermost() && slots.length > 0;
    loops = new Loop[slots.length];
    for (int depth = 0; depth < slots.length; depth++) {
      JoinOrder.Step step = order.next();
      Binding table = from.get(step.table());
      loops[depth] =
          new Loop(
              (depth == 0 && streams) ? scope.table(table) : scope.keptTable(table),
              new Access(slots[step.table()], step.conjuncts(), layout));
    }
    startsWithScan = loops.length > 1 && loops[0].table instanceof TableCompiler.Scan;
    exchanged = (streams && startsWithScan) ? exchanged(loops, layout) : loops;
  }

  private static Loop[] exchanged(Loop[] loops, RowLayout layout) {
    int first = loops[0].access.slot;
    List<Conjunct> early = new ArrayList<>();
    List<Conjunct> late = new ArrayList<>(loops[0].access.conjuncts);
    for (Conjunct conjunct : loops[1].access.conjuncts) {
      (conjunct.slots().get(first) ? late : early).add(conjunct);
    }
    Loop[] result = loops.clone();
    result[0] = new Loop(loops[1].table, new Access(loops[1].access.slot, early, layout));
    result[1] = new Loop(loops[0].table, new Access(first, late, layout));
    return result[1].access.looksUp() ? result : loops;
  }

  /** (from, Γ). */
  PlanScope inside() {
    return inside;
  }

  /** The rows in the slots, side by side in the order of the FROM clause. */
  Tuple row(Run run) {
    Tuple row = slots.length == 0 ? Tuple.EMPTY : run.slots[slots[0]];
    for (int i = 1; i < slots.length; i++) {
      row = row.concat(run.slots[slots[i]]);
    }
    return row;
  }

  /** Runs a body for each combination until it answers false; tells whether it never did. */
  boolean each(Run run, BooleanSupplier body) {
    if (!run.admits(beforeLoops)) {
      return true;
    }
    if (streams && !run.isObserved() && isTiny(run)) {
      return from(loops, 0, run, body);
    }
    Loop[] order = hashesTheLargerTable(run) ? exchanged : loops;
    for (int depth = 1; depth < order.length; depth++) {
      if (order[depth].access.isHopeless(run, order[depth].table.rows(run))) {
        return true;
      }
    }
    return streams ? stream(order, run, body) : from(order, 0, run, body);
  }

  /** Whether the tables are stored ones with so few combinations that to try each is cheapest. */
  private boolean isTiny(Run run) {
    long combinations = 1;
    for (Loop loop : loops) {
      if (!(loop.table instanceof TableCompiler.Scan scan)) {
        return false;
      }
      combinations *= Math.max(1, scan.rows(run).size());
      if (run.isWorthHashing((int) Math.min(combinations, Integer.MAX_VALUE))) {
        return false;
      }
    }
    return true;
  }

  /** Small tables stay in their order, so that rows come out as people expect them. */
  private boolean hashesTheLargerTable(Run run) {
    if (!streams || !startsWithScan) {
      return false;
    }
    int hashed = loops[1].table.rows(run).size();
    return run.isLarge(hashed) && hashed > loops[0].table.rows(run).size();
  }

  private boolean stream(Loop[] order, Run run, BooleanSupplier body) {
    Access first = order[0].access;
    Operator admitted =
        (same, sink) -> order[0].table.each(run, row -> !first.admits(run, row) || sink.test(row));
    Predicate<Tuple> rest =
        row -> {
          run.slots[first.slot] = row;
          return from(order, 1, run, body);
        };
    // To read ahead of a recursion could take it past the round at which a LIMIT ends it.
    return startsWithScan
        ? order[1].access.probeFrom(admitted, first.slot, order[1].table.rows(run), run, rest)
        : admitted.each(run, rest);
  }

  private boolean from(Loop[] order, int depth, Run run, BooleanSupplier body) {
    if (depth == order.length) {
      return !run.confirms(where) || body.getAsBoolean();
    }
    Loop loop = order[depth];
    return loop.access.each(run, loop.table.rows(run), at -> from(order, depth + 1, run, body));
  }
}
