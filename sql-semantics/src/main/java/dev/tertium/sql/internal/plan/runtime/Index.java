package dev.tertium.sql.internal.plan.runtime;

import dev.tertium.relation.Tuple;
import dev.tertium.sql.internal.scalar.Affinities;
import dev.tertium.sql.value.Value;
import org.eclipse.collections.api.list.ListIterable;

/**
 * The positions of the rows of a list, chained by key.
 *
 * <p>A large join spends its time waiting for memory, so a look-up reads one word where it can: an
 * entry holds a fingerprint beside the first position, and a small integer is its own fingerprint.
 */
public final class Index {
  /** The position after the last of a chain. */
  public static final int END = -1;

  private static final long EMPTY = 0;

  private final ListIterable<Tuple> rows;
  private final Object[] keys;
  private final int[] next;
  private final long[] entries;
  private int distinct;
  private int chained;
  private boolean onlySmallIntegers = true;
  private boolean abandoned;

  public Index(ListIterable<Tuple> rows) {
    this.rows = rows;
    this.keys = new Object[rows.size()];
    this.next = new int[rows.size()];
    this.entries = new long[rows.size() + rows.size() / 2 + 1];
  }

  @SuppressWarnings("ReferenceEquality") // To compare the rows would cost as much as to hash them.
  public boolean isOf(ListIterable<Tuple> list) {
    return rows == list;
  }

  public void prepend(Object key, int position) {
    onlySmallIntegers &= isSmallInteger(key);
    int fingerprint = fingerprint(key);
    int place = find(key, fingerprint);
    distinct += entries[place] == EMPTY ? 1 : 0;
    chained++;
    keys[position] = key;
    next[position] = position(entries[place]);
    entries[place] = ((long) fingerprint << Integer.SIZE) | (position + 1L);
  }

  public int first(Object key) {
    return position(entries[find(key, fingerprint(key))]);
  }

  public int next(int position) {
    return distinct == chained ? END : next[position];
  }

  /** The place at which the search for a key begins. */
  public int homeOf(Object key) {
    return home(fingerprint(key));
  }

  public long entryAt(int place) {
    return entries[place];
  }

  public boolean isEmpty() {
    return chained == 0;
  }

  /** Notes that the key of some row could not be computed. */
  public void abandon() {
    abandoned = true;
  }

  public boolean isAbandoned() {
    return abandoned;
  }

  /** The place of a key's entry, or the empty one where it belongs, by linear probing. */
  private int find(Object key, int fingerprint) {
    boolean exact = onlySmallIntegers && isSmallInteger(key);
    int place = home(fingerprint);
    for (long entry = entries[place]; entry != EMPTY; entry = entries[place]) {
      if (entry >> Integer.SIZE == fingerprint && (exact || key.equals(keys[position(entry)]))) {
        break;
      }
      place = place + 1 == entries.length ? 0 : place + 1;
    }
    return place;
  }

  private int home(int fingerprint) {
    long scattered = (fingerprint * 0x9E3779B97F4A7C15L) >>> Integer.SIZE;
    return (int) ((scattered * entries.length) >>> Integer.SIZE);
  }

  private static int position(long entry) {
    return (int) entry - 1;
  }

  private static boolean isSmallInteger(Object key) {
    return key instanceof Value.Int whole && whole.value() == (int) whole.value();
  }

  /** Equal numbers of any types are the same double, so they have the same fingerprint. */
  private static int fingerprint(Object key) {
    if (!(key instanceof Value.Numeric number)) {
      return key.hashCode();
    }
    double value =
        number instanceof Value.Int whole ? (double) whole.value() : Affinities.real(number);
    return value == (int) value ? (int) value : key.hashCode();
  }
}
