package dev.tertium.workbench.console;

/** Threads whose stacks are deep enough for the most deeply nested query that is accepted. */
public final class DeepThreads {
  private static final long STACK_BYTES = 512L << 20;

  private DeepThreads() {}

  /** A daemon thread, not yet started. Its stack takes memory only as far as it is used. */
  public static Thread create(String name, Runnable task) {
    Thread thread = new Thread(null, task, name, STACK_BYTES);
    thread.setDaemon(true);
    return thread;
  }
}
