package dev.tertium.sql.internal.limit;

import dev.tertium.sql.core.Node;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.function.Supplier;

/**
 * Threads whose stacks hold the most deeply nested statement that is accepted. Traversals are
 * recursive, as their equations are, so each entry point moves large work to such a thread.
 */
public final class DeepThreads {
  private static final long STACK_BYTES = 512L << 20;

  private static final class Deep extends Thread {
    Deep(String name, Runnable task) {
      super(null, task, name, STACK_BYTES);
      setDaemon(true);
    }
  }

  private DeepThreads() {}

  /** A daemon thread, not yet started. Its stack takes memory only as far as it is used. */
  public static Thread create(String name, Runnable task) {
    return new Deep(name, task);
  }

  /** Works on a node: on the caller's stack if the node is small, and otherwise on a deep one. */
  public static <R> R over(Node node, Supplier<R> work) {
    return isOnOne() || TreeSize.isSmall(node) ? work.get() : call(work);
  }

  /** Works on a deep stack as if on the caller's: interrupts go in, and exceptions come out. */
  public static <R> R call(Supplier<R> work) {
    if (isOnOne()) {
      return work.get();
    }
    CompletableFuture<R> result = new CompletableFuture<>();
    Thread worker = create("tertium-deep", () -> result.complete(work.get()));
    worker.setUncaughtExceptionHandler((dead, cause) -> result.completeExceptionally(cause));
    if (Thread.currentThread().isInterrupted()) {
      worker.interrupt();
    }
    worker.start();
    return await(result, worker);
  }

  private static <R> R await(CompletableFuture<R> result, Thread worker) {
    boolean interrupted = false;
    try {
      while (true) {
        try {
          return result.get();
        } catch (InterruptedException e) {
          interrupted = true;
          worker.interrupt();
        }
      }
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  private static boolean isOnOne() {
    return Thread.currentThread() instanceof Deep;
  }
}
