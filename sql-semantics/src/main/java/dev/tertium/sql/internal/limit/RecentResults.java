package dev.tertium.sql.internal.limit;

import java.lang.ref.SoftReference;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The results for the last few keys, which the collector may take back. Threads may share it. */
public final class RecentResults<K, V> {
  private final java.util.Map<K, SoftReference<V>> results =
      new java.util.LinkedHashMap<>(16, 0.75f, true);
  private final int capacity;

  public RecentResults(int capacity) {
    this.capacity = capacity;
  }

  /** The result that is kept for a key, or else a new one. */
  public V get(K key, Supplier<V> compute) {
    V result = kept(key);
    if (result == null) {
      result = compute.get();
      keep(key, result);
    }
    return result;
  }

  private synchronized @Nullable V kept(K key) {
    SoftReference<V> result = results.get(key);
    return result == null ? null : result.get();
  }

  private synchronized void keep(K key, V result) {
    results.put(key, new SoftReference<>(result));
    if (results.size() > capacity) {
      results.remove(results.keySet().iterator().next());
    }
  }
}
