package dev.tertium.sql.internal.plan;

import dev.tertium.sql.core.SortKey;
import dev.tertium.sql.core.WindowCall;
import dev.tertium.sql.internal.plan.runtime.Keyed;
import dev.tertium.sql.internal.scalar.Numbers;
import dev.tertium.sql.value.Value;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;

/** One sorted partition of a window, and where in it each row's frame starts and ends. */
final class Frames {
  private final List<Keyed> rows;
  private final int[] groupOf;
  private final int[] firstTied;

  Frames(List<Keyed> rows) {
    this.rows = rows;
    this.groupOf = new int[rows.size()];
    this.firstTied = new int[rows.size()];
    for (int i = 1; i < rows.size(); i++) {
      boolean ties = rows.get(i).key().equals(rows.get(i - 1).key());
      groupOf[i] = groupOf[i - 1] + (ties ? 0 : 1);
      firstTied[i] = ties ? firstTied[i - 1] : i;
    }
  }

  int size() {
    return rows.size();
  }

  Keyed get(int row) {
    return rows.get(row);
  }

  int groupOf(int row) {
    return groupOf[row];
  }

  int firstTiedWith(int row) {
    return firstTied[row];
  }

  boolean hasTies() {
    return groupOf[size() - 1] < size() - 1;
  }

  /** For each row, the first row that is not before the start of its frame. */
  int[] starts(WindowCall call) {
    return call.frame()
        .start()
        .map(bound -> edges(call, bound, 0))
        .getOrElse(() -> new int[size()]);
  }

  /** For each row, the first row that is after the end of its frame. */
  int[] ends(WindowCall call) {
    if (call.frame().end().isDefined()) {
      return edges(call, call.frame().end().get(), 1);
    }
    int[] ends = new int[size()];
    Arrays.fill(ends, size());
    return ends;
  }

  /** A later row never has an earlier edge, so one sweep finds them all. */
  private int[] edges(WindowCall call, BigDecimal bound, int sign) {
    int[] edges = new int[size()];
    int edge = 0;
    for (int row = 0; row < edges.length; row++) {
      while (edge < edges.length && compareDistance(call, row, edge, bound) < sign) {
        edge++;
      }
      edges[row] = edge;
    }
    return edges;
  }

  private int compareDistance(WindowCall call, int from, int to, BigDecimal bound) {
    int groups = groupOf[to] - groupOf[from];
    return switch (call.frame().unit()) {
      case ROWS -> BigDecimal.valueOf(to - from).compareTo(bound);
      case GROUPS -> BigDecimal.valueOf(groups).compareTo(bound);
      case RANGE -> {
        if (bound.signum() == 0 || key(from).isNull() || key(to).isNull()) {
          yield groups;
        }
        BigDecimal ahead = Numbers.exact(key(to)).subtract(Numbers.exact(key(from)));
        boolean ascending = call.order().head().direction() == SortKey.Direction.ASC;
        yield (ascending ? ahead : ahead.negate()).compareTo(bound);
      }
    };
  }

  private Value key(int row) {
    return Value.at(rows.get(row).key(), 0);
  }
}
