package dev.tertium.sql.internal.calculus.reference;

import dev.tertium.relation.Tuple;
import dev.tertium.sql.core.Frame;
import dev.tertium.sql.core.SortKey;
import dev.tertium.sql.core.WindowCall;
import dev.tertium.sql.internal.scalar.Numbers;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.math.BigDecimal;
import java.util.function.UnaryOperator;

/** The rows of one partition of a window, in order, and the distances between them. */
final class Partition {
  private final Seq<Tuple> rows;
  private final Seq<Integer> groupOf;
  private final UnaryOperator<Tuple> keyOf;

  Partition(Seq<Seq<Tuple>> groups, UnaryOperator<Tuple> keyOf) {
    this.rows = groups.flatMap(group -> group);
    this.groupOf =
        groups.zipWithIndex((group, index) -> group.map(row -> index)).flatMap(group -> group);
    this.keyOf = keyOf;
  }

  Seq<Tuple> rows() {
    return rows;
  }

  int groupOf(int row) {
    return groupOf.get(row);
  }

  int rowsBeforeGroupOf(int row) {
    return groupOf.indexOf(groupOf(row));
  }

  /** The buckets are as equal as they can be, the larger ones first. */
  long bucket(int row, long buckets) {
    long small = rows.size() / buckets;
    long large = rows.size() % buckets;
    long inLarge = large * (small + 1);
    return 1 + (row < inLarge ? row / (small + 1) : large + (row - inLarge) / small);
  }

  /** The rows whose distance from a row lies within the bounds of a call's frame. */
  Seq<Tuple> frame(WindowCall call, int row) {
    Frame frame = call.frame();
    return Vector.range(0, rows.size())
        .filter(
            other -> frame.start().forAll(bound -> compareDistance(call, row, other, bound) >= 0))
        .filter(other -> frame.end().forAll(bound -> compareDistance(call, row, other, bound) <= 0))
        .map(rows::get);
  }

  private int compareDistance(WindowCall call, int from, int to, BigDecimal bound) {
    int groups = groupOf(to) - groupOf(from);
    return switch (call.frame().unit()) {
      case ROWS -> BigDecimal.valueOf(to - from).compareTo(bound);
      case GROUPS -> BigDecimal.valueOf(groups).compareTo(bound);
      case RANGE -> {
        // A NULL key is within any distance of another NULL, and beyond any of a number.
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
    return Value.at(keyOf.apply(rows.get(row)), 0);
  }
}
