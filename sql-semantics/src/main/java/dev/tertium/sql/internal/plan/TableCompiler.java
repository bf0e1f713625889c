package dev.tertium.sql.internal.plan;

import dev.tertium.relation.Tuple;
import dev.tertium.sql.core.Table;
import dev.tertium.sql.internal.plan.runtime.Operator;
import dev.tertium.sql.internal.plan.runtime.Run;
import dev.tertium.sql.internal.plan.runtime.RunSlot;
import org.eclipse.collections.api.list.ListIterable;

/** Compiles a table, by cases. */
record TableCompiler(PlanScope scope) implements Table.Visitor<Operator> {
  /** A stored table, which a run looks up by name only once. */
  record Scan(String name, RunSlot<ListIterable<Tuple>> cell) implements Operator.Listed {
    @Override
    public ListIterable<Tuple> rows(Run run) {
      ListIterable<Tuple> rows = run.get(cell);
      if (rows == null) {
        rows = run.table(name);
        run.put(cell, rows);
      }
      return rows;
    }
  }

  @Override
  public Operator.Listed stored(Table.Stored stored) {
    return new Scan(stored.name(), scope.layout().newCell());
  }

  @Override
  public Operator derived(Table.Derived derived) {
    return scope.query(derived.query());
  }

  @Override
  public Operator outerJoin(Table.OuterJoin join) {
    return new PaddedJoin(join, scope);
  }

  @Override
  public Operator lateral(Table.Lateral lateral) {
    Operator left = scope.table(lateral.left());
    int slot = scope.layout().newSlot();
    Operator right = scope.push(slot).keptTable(lateral.right());
    return (run, sink) ->
        left.each(
            run,
            row -> {
              run.slots[slot] = row;
              return right.each(run, partner -> sink.test(row.concat(partner)));
            });
  }

  @Override
  public Operator working(Table.Working working) {
    return scope.recursions().get(working.name()).get().reader(scope.layout());
  }
}
