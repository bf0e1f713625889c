package dev.tertium.sql.internal.plan;

import dev.tertium.relation.Tuple;
import dev.tertium.sql.internal.plan.runtime.Expression;
import dev.tertium.sql.internal.plan.runtime.Run;
import dev.tertium.sql.internal.plan.runtime.RunSlot;
import dev.tertium.sql.value.Value;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/**
 * The result of a subquery, which is kept for as long as the outer rows that it reads stay in their
 * slots. One that reads none runs once. One that runs often is also remembered by the values that
 * it reads.
 */
final class Memo<T> {
  /** A column that stands for a whole slot, whose row matters by its identity alone. */
  static final int IDENTITY = -1;

  private static final int MOST_ROWS_REMEMBERED = 1 << 17;

  private final Function<Run, T> computation;
  private final ToIntFunction<T> size;
  private final Expression.Field[] reads;
  private final int[] slots;
  private final RunSlot<Kept> cell;

  private Memo(RowLayout.Traced<Function<Run, T>> traced, ToIntFunction<T> size, RowLayout layout) {
    this.computation = traced.code();
    this.size = size;
    this.reads = new java.util.LinkedHashSet<>(traced.reads()).toArray(new Expression.Field[0]);
    this.slots = traced.slots().stream().toArray();
    this.cell = layout.newCell();
  }

  /** Compiles a computation whose result holds {@code size} rows. */
  static <T> Memo<T> of(
      RowLayout layout, Supplier<Function<Run, T>> compilation, ToIntFunction<T> size) {
    return new Memo<>(layout.trace(compilation), size, layout);
  }

  T get(Run run) {
    Kept kept = run.get(cell);
    if (kept == null) {
      kept = new Kept(computation.apply(run));
      run.put(cell, kept);
    } else if (kept.isCurrent(run)) {
      return kept.last;
    } else {
      kept.last = run.isWorthHashing(++kept.misses) ? kept.recall(run) : computation.apply(run);
    }
    for (int i = 0; i < slots.length; i++) {
      kept.rows[i] = run.slots[slots[i]];
    }
    return kept.last;
  }

  /** The values read, unless equal ones could give another result, as 1.0 and 1.00 can. */
  private @Nullable Tuple key(Run run) {
    for (Expression.Field field : reads) {
      if (field.column() == IDENTITY) {
        return null;
      }
      Value value = field.evaluate(run);
      if (value instanceof Value.Decimal
          || value instanceof Value.Real
          || value instanceof Value.Interval) {
        return null;
      }
    }
    return Expression.row(reads, run);
  }

  private final class Kept {
    private final Tuple[] rows = new Tuple[slots.length];
    private T last;
    private int misses;
    private @Nullable Map<Tuple, T> byValues;
    private long remembered;

    Kept(T first) {
      last = first;
    }

    @SuppressWarnings("ReferenceEquality") // Equal rows need not be identical.
    boolean isCurrent(Run run) {
      for (int i = 0; i < slots.length; i++) {
        if (rows[i] != run.slots[slots[i]]) {
          return false;
        }
      }
      return true;
    }

    T recall(Run run) {
      Tuple key = key(run);
      if (key == null) {
        return computation.apply(run);
      }
      if (byValues == null) {
        byValues = new HashMap<>();
      }
      T result = byValues.get(key);
      if (result == null) {
        result = computation.apply(run);
        remembered += 1L + size.applyAsInt(result);
        if (remembered <= MOST_ROWS_REMEMBERED) {
          byValues.put(key, result);
        }
      }
      return result;
    }
  }
}
