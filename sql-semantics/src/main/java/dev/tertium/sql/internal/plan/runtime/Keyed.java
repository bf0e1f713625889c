package dev.tertium.sql.internal.plan.runtime;

import dev.tertium.relation.Tuple;
import java.util.Comparator;
import java.util.List;

/** A row with its sort key and its position before sorting. Rows with equal keys tie. */
public record Keyed(Tuple key, Tuple row, int position) {
  /** Rows that tie stay in their order. */
  public static void sort(List<Keyed> rows, Comparator<Tuple> order, Run run) {
    rows.sort(
        (a, b) -> {
          run.watchClock();
          return order.compare(a.key, b.key);
        });
  }

  /** The index after the last of the sorted rows that tie with the one at an index. */
  public static int endOfTie(List<Keyed> sorted, int start) {
    int end = start + 1;
    while (end < sorted.size() && sorted.get(end).key.equals(sorted.get(start).key)) {
      end++;
    }
    return end;
  }

  /** Whether the rows in a range are not all equal. */
  public static boolean differ(List<Keyed> rows, int start, int end) {
    for (int i = start + 1; i < end; i++) {
      if (!rows.get(i).row.equals(rows.get(start).row)) {
        return true;
      }
    }
    return false;
  }

  /** Whether two sorted rows tie that are not equal, so that their order is a choice. */
  public static boolean haveOpenTie(List<Keyed> sorted) {
    for (int i = 1; i < sorted.size(); i++) {
      if (sorted.get(i).key.equals(sorted.get(i - 1).key) && differ(sorted, i - 1, i + 1)) {
        return true;
      }
    }
    return false;
  }
}
