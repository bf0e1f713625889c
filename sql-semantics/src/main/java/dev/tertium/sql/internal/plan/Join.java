package dev.tertium.sql.internal.plan;

import dev.tertium.relation.Tuple;
import dev.tertium.sql.core.Binding;
import dev.tertium.sql.core.Condition;
import io.vavr.collection.Seq;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;

/** FROM and WHERE: nested loops that fill the slots with each combination of rows that is kept. */
final class Join {
  private final int[] slots;
  private final Scope inside;
  private final Criterion[] where;
  private final Criterion[] beforeLoops;
  private final Operator[] tables;
  private final Access[] loops;

  /** A first loop that runs only once takes its rows as they come, and keeps none. */
  private final boolean streams;

  Join(Seq<Binding> written, Condition condition, Scope scope) {
    Seq<Binding> from = scope.layout().isObserved() ? written : Pushdown.into(written, condition);
    slots = new int[from.size()];
    Arrays.setAll(slots, table -> scope.layout().newSlot());
    inside = scope.push(slots);
    List<Conjunct> conjuncts = Conjunct.of(condition, inside);
    JoinOrder order = new JoinOrder(slots, conjuncts);
    where = Conjunct.tests(conjuncts);
    beforeLoops = Conjunct.tests(order.takeReady());
    streams = scope.isOutermost();
    tables = new Operator[slots.length];
    loops = new Access[slots.length];
    for (int depth = 0; depth < slots.length; depth++) {
      JoinOrder.Loop loop = order.next();
      Binding table = from.get(loop.table());
      tables[depth] = depth == 0 && streams ? scope.table(table) : scope.keptTable(table);
      loops[depth] = new Access(slots[loop.table()], loop.conjuncts(), scope.layout());
    }
  }

  /** (from, Γ). */
  Scope inside() {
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
    for (int depth = 1; depth < loops.length; depth++) {
      if (loops[depth].isHopeless(run, tables[depth].rows(run))) {
        return true;
      }
    }
    return (streams && loops.length > 0)
        ? tables[0].each(run, row -> !loops[0].admits(run, row) || from(1, run, body))
        : from(0, run, body);
  }

  private boolean from(int depth, Run run, BooleanSupplier body) {
    if (depth == loops.length) {
      return !run.confirms(where) || body.getAsBoolean();
    }
    return loops[depth].each(run, tables[depth].rows(run), at -> from(depth + 1, run, body));
  }
}
