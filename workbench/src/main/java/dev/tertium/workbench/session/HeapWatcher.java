package dev.tertium.workbench.session;

import dev.tertium.sql.Budget;

/** Gives up on a query once the heap is nearly full. Java would collect for long before it did. */
final class HeapWatcher {
  private static final double WORTH_COLLECTING = 0.92;
  private static final double FULL = 0.85;

  private HeapWatcher() {}

  /** The same budget, under which a query throws an {@link OutOfMemoryError} in good time. */
  static Budget watching(Budget budget) {
    return budget.stoppingWhen(
        () -> {
          requireRoom();
          return false;
        });
  }

  private static void requireRoom() {
    if (used() > WORTH_COLLECTING) {
      System.gc();
      if (used() > FULL) {
        throw new OutOfMemoryError("the heap is nearly full");
      }
    }
  }

  private static double used() {
    Runtime java = Runtime.getRuntime();
    return (double) (java.totalMemory() - java.freeMemory()) / java.maxMemory();
  }
}
