package dev.tertium.sql.internal.plan;

import dev.tertium.sql.core.Aggregate;
import dev.tertium.sql.core.Positional;
import dev.tertium.sql.core.WindowCall;
import dev.tertium.sql.internal.plan.runtime.Expression;
import dev.tertium.sql.internal.plan.runtime.Run;
import dev.tertium.sql.internal.scalar.Numbers;
import dev.tertium.sql.value.EvaluationException;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Vector;
import org.jspecify.annotations.Nullable;

/** One compiled call of a window function. */
final class WindowFunction {
  private final WindowCall call;
  private final int slot;
  private final @Nullable Aggregator aggregator;
  private final Expression[] arguments;
  private final Value none;

  WindowFunction(WindowCall call, int slot, PlanScope scope) {
    this.call = call;
    this.slot = slot;
    this.aggregator = call.function() instanceof Aggregate a ? new Aggregator(a, scope) : null;
    this.arguments = scope.terms(aggregator == null ? call.function().arguments() : Vector.empty());
    this.none = Value.nullOf(call.function().type());
  }

  /** Writes the value for each row of a partition at the row's position. */
  void compute(Frames rows, Value[] results, Run run) {
    int[] starts = rows.starts(call);
    int[] ends = rows.ends(call);
    if (aggregator != null) {
      aggregate(aggregator, rows, starts, ends, results, run);
      return;
    }
    for (int at = 0; at < rows.size(); at++) {
      run.countRow();
      results[rows.get(at).position()] = positional(rows, at, starts[at], ends[at], run);
    }
  }

  /**
   * A frame that contains the one before it only adds rows to that one's total. Frames that run to
   * the end of the partition do so when they are taken backwards.
   */
  private void aggregate(
      Aggregator function, Frames rows, int[] starts, int[] ends, Value[] results, Run run) {
    boolean backwards =
        call.frame().end().isEmpty() && !((Aggregate) call.function()).function().dependsOnOrder();
    Accumulator total = function.start();
    Value value = null;
    int from = 0;
    int to = 0;
    for (int i = 0; i < rows.size(); i++) {
      int at = backwards ? rows.size() - 1 - i : i;
      int start = starts[at];
      int end = Math.max(start, ends[at]);
      if (value == null || start > from || end < to) {
        total = function.start();
        from = start;
        to = start;
        value = null;
      }
      if (value == null || start < from || end > to) {
        add(function, total, rows, start, from, run);
        add(function, total, rows, to, end, run);
        from = start;
        to = end;
        value = total.result(run);
      }
      results[rows.get(at).position()] = value;
    }
  }

  private void add(Aggregator function, Accumulator total, Frames rows, int from, int to, Run run) {
    for (int at = from; at < to; at++) {
      run.countRow();
      run.slots[slot] = rows.get(at).row();
      function.add(total, run);
    }
  }

  private Value positional(Frames rows, int at, int start, int end, Run run) {
    return switch (((Positional) call.function()).kind()) {
      case ROW_NUMBER -> Value.of(at + 1L);
      case RANK -> Value.of(rows.firstTiedWith(at) + 1L);
      case DENSE_RANK -> Value.of(rows.groupOf(at) + 1L);
      case NTILE -> {
        Value buckets = argument(0, rows, at, run);
        yield buckets.isNull() ? none : Value.of(bucket(at, rows.size(), positive(buckets)));
      }
      case LEAD -> {
        Value distance = argument(1, rows, at, run);
        if (distance.isNull()) {
          yield none;
        }
        long other = at + Numbers.whole(distance);
        yield other >= 0 && other < rows.size()
            ? argument(0, rows, (int) other, run)
            : argument(2, rows, at, run);
      }
      case NTH_VALUE -> {
        Value n = argument(1, rows, at, run);
        yield n.isNull() || positive(n) > end - start
            ? none
            : argument(0, rows, start + (int) positive(n) - 1, run);
      }
      case LAST_VALUE -> start < end ? argument(0, rows, end - 1, run) : none;
    };
  }

  private Value argument(int index, Frames rows, int at, Run run) {
    run.slots[slot] = rows.get(at).row();
    return arguments[index].evaluate(run);
  }

  /** The buckets are as equal as they can be, the larger ones first. */
  private static long bucket(int row, int rows, long buckets) {
    long small = rows / buckets;
    long large = rows % buckets;
    long inLarge = large * (small + 1);
    return 1 + (row < inLarge ? row / (small + 1) : large + (row - inLarge) / small);
  }

  private static long positive(Value count) {
    long whole = Numbers.whole(count);
    if (whole <= 0) {
      throw new EvaluationException("the count given to a window function must be positive");
    }
    return whole;
  }
}
