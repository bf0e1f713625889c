package dev.tertium.sql.internal.plan;

import dev.tertium.relation.Tuple;
import org.eclipse.collections.api.list.ListIterable;
import org.eclipse.collections.impl.map.mutable.primitive.ObjectIntHashMap;

/** The positions of the rows of a list, chained by key. */
final class Index {
  /** The position after the last of a chain. */
  static final int END = -1;

  private final ListIterable<Tuple> rows;
  private final ObjectIntHashMap<Object> first = new ObjectIntHashMap<>();
  private final int[] next;
  private boolean abandoned;

  Index(ListIterable<Tuple> rows) {
    this.rows = rows;
    this.next = new int[rows.size()];
  }

  @SuppressWarnings("ReferenceEquality") // To compare the rows would cost as much as to hash them.
  boolean isOf(ListIterable<Tuple> list) {
    return rows == list;
  }

  void prepend(Object key, int position) {
    next[position] = first(key);
    first.put(key, position);
  }

  int first(Object key) {
    return first.getIfAbsent(key, END);
  }

  int next(int position) {
    return next[position];
  }

  boolean isEmpty() {
    return first.isEmpty();
  }

  /** Notes that the key of some row could not be computed. */
  void abandon() {
    abandoned = true;
  }

  boolean isAbandoned() {
    return abandoned;
  }
}
