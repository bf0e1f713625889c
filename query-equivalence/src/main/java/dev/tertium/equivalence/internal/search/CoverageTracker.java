package dev.tertium.equivalence.internal.search;

import dev.tertium.sql.internal.plan.runtime.BranchCoverage;

/**
 * Tells whether a run did something that no earlier one did: an outcome at a site, or about a new
 * number of times. Counting in coarse steps is the idea of the AFL fuzzer.
 */
final class CoverageTracker implements BranchCoverage {
  private static final int OUTCOMES = Outcome.values().length;

  private final int[] hits;
  private final int[] seen;
  private final int[] touched;
  private int touches;

  CoverageTracker(int sites) {
    hits = new int[sites * OUTCOMES];
    seen = new int[hits.length];
    touched = new int[hits.length];
  }

  @Override
  @SuppressWarnings("EnumOrdinal") // The index is never stored, and this is the hottest loop.
  public void hit(int site, Outcome outcome) {
    int event = site * OUTCOMES + outcome.ordinal();
    if (hits[event]++ == 0) {
      touched[touches++] = event;
    }
  }

  /** Ends a run, and tells whether it was new. */
  boolean endRun() {
    boolean isNew = false;
    while (touches > 0) {
      int event = touched[--touches];
      int step = hits[event] <= 2 ? hits[event] : hits[event] <= 5 ? 4 : 8;
      isNew |= (seen[event] & step) == 0;
      seen[event] |= step;
      hits[event] = 0;
    }
    return isNew;
  }
}
