package dev.tertium.sql;

import dev.tertium.sql.internal.limit.DeepThreads;

/**
 * Threads on which the most deeply nested statement that Tertium accepts can be traversed. The
 * library moves large work to one by itself; a caller that is on one already saves it the move.
 */
public final class DeepStack {
  private DeepStack() {}

  /** A daemon thread, not yet started. */
  public static Thread newThread(String name, Runnable task) {
    return DeepThreads.create(name, task);
  }
}
