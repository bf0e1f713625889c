package dev.tertium.sql.internal.plan;

import dev.tertium.relation.Tuple;
import dev.tertium.sql.core.Quantifier;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.internal.plan.runtime.Bags;
import dev.tertium.sql.internal.plan.runtime.Operator;
import dev.tertium.sql.internal.plan.runtime.Run;
import dev.tertium.sql.internal.plan.runtime.RunSlot;
import dev.tertium.sql.value.EvaluationException;
import java.util.Objects;
import java.util.function.Predicate;
import org.eclipse.collections.api.list.ListIterable;
import org.eclipse.collections.impl.list.mutable.FastList;
import org.eclipse.collections.impl.set.mutable.UnifiedSet;

/** A recursion. Rows are handed on as they are found, so a LIMIT can end one that has no end. */
final class Fixpoint implements Operator {
  /**
   * Where the rows of the last round are. The slot gets a new token for each round, so that a
   * {@link Memo} of something that reads them sees that they have changed.
   */
  record Round(int slot, RunSlot<ListIterable<Tuple>> cell) {
    Operator.Listed reader(RowLayout layout) {
      layout.read(slot, Memo.IDENTITY);
      return run -> Objects.requireNonNull(run.get(cell));
    }

    private void begin(Run run, ListIterable<Tuple> rows) {
      run.slots[slot] = Tuple.of();
      run.put(cell, rows);
    }
  }

  private final Query.Recursion recursion;
  private final Round round;
  private final Operator seed;
  private final Operator step;
  private final int site;

  Fixpoint(Query.Recursion recursion, PlanScope scope) {
    this.recursion = recursion;
    this.round = new Round(scope.layout().newSlot(), scope.layout().newCell());
    this.seed = scope.query(recursion.seed());
    this.step = scope.within(recursion.name(), round).query(recursion.step());
    this.site = scope.layout().newSite(recursion);
  }

  @Override
  public boolean each(Run run, Predicate<Tuple> sink) {
    UnifiedSet<Tuple> seen = new UnifiedSet<>();
    for (int rounds = 0; ; rounds++) {
      FastList<Tuple> found = new FastList<>();
      Predicate<Tuple> keep = row -> found.add(row) && sink.test(row);
      Predicate<Tuple> next =
          recursion.quantifier() == Quantifier.ALL ? keep : Bags.unseen(seen, run, site, keep);
      if (!(rounds == 0 ? seed : step).each(run, next)) {
        return false;
      }
      if (found.isEmpty()) {
        return true;
      }
      if (rounds == run.recursionLimit()) {
        throw new EvaluationException(
            "the recursion of \"%s\" has not ended after %d rounds"
                .formatted(recursion.name(), rounds));
      }
      round.begin(run, found);
    }
  }
}
