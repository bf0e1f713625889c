package dev.tertium.sql.core;

import dev.tertium.relation.Tuple;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Seq;
import java.util.Comparator;

/** One key of an ORDER BY. */
public record SortKey(Term term, Direction direction, NullOrder nulls) {
  /** The order of the constants. */
  public enum Direction {
    /** The least first. */
    ASC,
    /** The greatest first. */
    DESC
  }

  /** Where the NULLs go, whatever the direction. */
  public enum NullOrder {
    /** Before all other values, in either direction. */
    FIRST,
    /** After all other values, in either direction. */
    LAST
  }

  /** The same order on another term. */
  public SortKey withTerm(Term other) {
    return new SortKey(other, direction, nulls);
  }

  /** Compares two values of the term. */
  public int compare(Value a, Value b) {
    boolean reversed =
        (a.isNull() || b.isNull()) ? nulls == NullOrder.LAST : direction == Direction.DESC;
    return reversed ? b.compareTo(a) : a.compareTo(b);
  }

  /** The order that some keys put on the tuples of their values. */
  public static Comparator<Tuple> order(Seq<SortKey> keys) {
    SortKey[] each = keys.toJavaArray(SortKey[]::new);
    return (a, b) -> {
      int result = 0;
      for (int i = 0; i < each.length && result == 0; i++) {
        result = each[i].compare(Value.at(a, i), Value.at(b, i));
      }
      return result;
    };
  }
}
