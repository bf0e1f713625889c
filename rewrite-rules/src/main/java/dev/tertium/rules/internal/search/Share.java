package dev.tertium.rules.internal.search;

import dev.tertium.sql.core.Term;
import io.vavr.collection.Seq;
import io.vavr.collection.Stream;
import io.vavr.collection.Vector;

/** The columns of the query, by position, for which a column of the pattern stands. */
record Share(boolean isList, Seq<Integer> positions) {
  /** Whether the columns must be in the pattern's order, or as the kernel lays them out. */
  enum Order {
    FIXED,
    FREE
  }

  <T> Seq<T> of(Seq<T> columns) {
    return positions.map(columns::get);
  }

  ColumnImage imageIn(Seq<Term> columns) {
    return new ColumnImage.Known(isList, of(columns));
  }

  /**
   * The ways to share out some columns: in runs, or all to the one list and the others anywhere.
   */
  static Seq<Seq<Share>> all(Seq<Boolean> lists, int count, Order order) {
    Seq<Seq<Share>> inRuns = shares(lists, 0, count, Order.FIXED);
    return order == Order.FREE && lists.count(isList -> isList) == 1 && lists.size() > 1
        ? shares(lists, 0, count, order).appendAll(inRuns)
        : inRuns;
  }

  private static Seq<Seq<Share>> shares(Seq<Boolean> lists, int next, int count, Order order) {
    if (lists.isEmpty()) {
      return next == count ? Stream.of(Vector.<Share>empty()) : Stream.empty();
    }
    if (!lists.head() && order == Order.FREE) {
      return Stream.range(0, count)
          .flatMap(
              i ->
                  shares(lists.tail(), next, count, order)
                      .map(others -> others.prepend(new Share(false, Vector.of(i)))));
    }
    Seq<Integer> ends =
        lists.head()
            ? Stream.rangeClosed(next, count)
            : Stream.of(next + 1).filter(end -> end <= count);
    return ends.flatMap(
        end ->
            shares(lists.tail(), end, count, order)
                .map(others -> others.prepend(new Share(lists.head(), Vector.range(next, end)))));
  }
}
