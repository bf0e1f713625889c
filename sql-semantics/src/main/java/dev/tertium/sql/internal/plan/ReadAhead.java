package dev.tertium.sql.internal.plan;

import dev.tertium.relation.Tuple;
import dev.tertium.sql.internal.plan.runtime.Index;
import dev.tertium.sql.value.Value;
import java.util.function.Function;
import java.util.function.Predicate;
import org.eclipse.collections.api.list.ListIterable;
import org.jspecify.annotations.Nullable;

/**
 * Holds back a batch of the rows that are about to probe a large index, and first reads what their
 * probes will read. One probe is a chain of cache misses, each waiting for the last; the misses of
 * a batch overlap. This is group prefetching (Chen, Ailamaki, Gibbons and Mowry), and it changes no
 * result.
 */
final class ReadAhead {

  private static final int BATCH = 128;

  private final Tuple[] batch = new Tuple[BATCH];
  private final Index index;
  private final ListIterable<Tuple> indexed;
  private final Function<Tuple, @Nullable Object> keyOf;
  private final Predicate<Tuple> sink;
  private int size;

  /** What was read goes here, or the compiler would leave the reading out. */
  long checksum;

  ReadAhead(
      Index index,
      ListIterable<Tuple> indexed,
      Function<Tuple, @Nullable Object> keyOf,
      Predicate<Tuple> sink) {
    this.index = index;
    this.indexed = indexed;
    this.keyOf = keyOf;
    this.sink = sink;
  }

  boolean add(Tuple row) {
    batch[size++] = row;
    return size < BATCH || flush();
  }

  /** Hands the batch to the sink until that answers false; tells whether it never did. */
  boolean flush() {
    read();
    int count = size;
    size = 0;
    for (int i = 0; i < count; i++) {
      if (!sink.test(batch[i])) {
        return false;
      }
    }
    return true;
  }

  /** Each loop takes one link of all the chains. */
  private void read() {
    @Nullable Object[] keys = new Object[size];
    int[] places = new int[size];
    for (int i = 0; i < size; i++) {
      Object key = keyOf.apply(batch[i]);
      keys[i] = key;
      places[i] = key == null ? 0 : index.homeOf(key);
    }
    long sum = 0;
    for (int place : places) {
      sum += index.entryAt(place);
    }
    for (int i = 0; i < size; i++) {
      Object key = keys[i];
      places[i] = key == null ? 0 : Math.max(0, index.first(key));
    }
    Tuple[] partners = new Tuple[size];
    for (int i = 0; i < size; i++) {
      partners[i] = indexed.get(places[i]);
    }
    for (Tuple partner : partners) {
      sum += partner.arity();
    }
    for (Tuple partner : partners) {
      for (int column = 0; column < partner.arity(); column++) {
        sum += partner.get(column) instanceof Value.Null ? 1 : 0;
      }
    }
    checksum += sum;
  }
}
