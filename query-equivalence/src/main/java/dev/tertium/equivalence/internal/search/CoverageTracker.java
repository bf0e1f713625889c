package dev.tertium.equivalence.internal.search;

import dev.tertium.equivalence.internal.draft.Draft;
import dev.tertium.sql.internal.plan.runtime.BranchCoverage;
import io.vavr.control.Option;
import java.util.Comparator;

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

  /** For each event that has occurred, in the order of their first runs. */
  private final java.util.Map<Integer, Reached> reached = new java.util.LinkedHashMap<>();

  /** How many runs had an event, and the smallest draft among them. */
  private record Reached(int runs, Draft smallest, int size) {
    Reached plus(Reached later) {
      Reached kept = later.size <= size ? later : this;
      return new Reached(runs + later.runs, kept.smallest, kept.size);
    }
  }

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
  boolean endRun(Draft draft) {
    Reached once = new Reached(1, draft, draft.size());
    boolean isNew = false;
    while (touches > 0) {
      int event = touched[--touches];
      int step = hits[event] <= 2 ? hits[event] : hits[event] <= 5 ? 4 : 8;
      isNew |= (seen[event] & step) == 0;
      seen[event] |= step;
      hits[event] = 0;
      reached.merge(event, once, Reached::plus);
    }
    return isNew;
  }

  /** A draft that reaches what few runs have reached, as the FairFuzz fuzzer prefers. */
  Option<Draft> rare() {
    return Option.ofOptional(reached.values().stream().min(Comparator.comparingInt(Reached::runs)))
        .map(Reached::smallest);
  }
}
