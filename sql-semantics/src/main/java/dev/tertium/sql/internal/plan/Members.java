package dev.tertium.sql.internal.plan;

import dev.tertium.relation.Tuple;
import dev.tertium.sql.internal.plan.runtime.Run;
import dev.tertium.sql.logic.Sem3;
import dev.tertium.sql.logic.Truth;
import dev.tertium.sql.value.Value;
import org.eclipse.collections.api.list.ListIterable;
import org.eclipse.collections.impl.list.mutable.FastList;
import org.eclipse.collections.impl.set.mutable.UnifiedSet;
import org.jspecify.annotations.Nullable;

/** The rows on the right of an IN. They are hashed when they are asked a second time. */
final class Members {
  private final ListIterable<Tuple> rows;
  private boolean asked;
  private @Nullable UnifiedSet<Tuple> complete;
  private ListIterable<Tuple> withNulls;

  Members(ListIterable<Tuple> rows) {
    this.rows = rows;
    this.withNulls = rows;
  }

  int size() {
    return rows.size();
  }

  /** The disjunction of {@code row = tuple} over the rows. */
  Truth contain(Tuple tuple, Truth maybe, Run run) {
    if (complete == null && asked && run.isWorthHashing(rows.size())) {
      UnifiedSet<Tuple> whole = new UnifiedSet<>(rows.size());
      UnifiedSet<Tuple> partial = new UnifiedSet<>();
      for (Tuple row : rows) {
        (hasNull(row) ? partial : whole).add(row);
      }
      complete = whole;
      withNulls = FastList.newList(partial);
    }
    asked = true;
    if (hasNull(tuple)) {
      return search(rows, tuple, maybe, maybe, run);
    }
    if (complete == null) {
      return search(rows, tuple, maybe, Truth.TRUE, run);
    }
    return complete.contains(tuple) ? Truth.TRUE : search(withNulls, tuple, maybe, maybe, run);
  }

  /** Looks at one row after another, until the result is the best that can be had. */
  private static Truth search(
      ListIterable<Tuple> rows, Tuple tuple, Truth maybe, Truth best, Run run) {
    Truth result = Truth.FALSE;
    for (int i = 0; i < rows.size() && result != best; i++) {
      run.countRow();
      result = Sem3.INSTANCE.bor(result, equal(rows.get(i), tuple, maybe));
    }
    return result;
  }

  private static Truth equal(Tuple a, Tuple b, Truth maybe) {
    Truth result = Truth.TRUE;
    for (int i = 0; i < a.arity(); i++) {
      if (a.get(i) instanceof Value.Null || b.get(i) instanceof Value.Null) {
        result = maybe;
      } else if (!a.get(i).equals(b.get(i))) {
        return Truth.FALSE;
      }
    }
    return result;
  }

  private static boolean hasNull(Tuple row) {
    for (int i = 0; i < row.arity(); i++) {
      if (row.get(i) instanceof Value.Null) {
        return true;
      }
    }
    return false;
  }
}
