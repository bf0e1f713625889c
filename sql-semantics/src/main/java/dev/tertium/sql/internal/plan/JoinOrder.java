package dev.tertium.sql.internal.plan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * Orders the tables of a FROM clause, and gives each conjunct to the first loop that can test it. A
 * plan serves every database, so the order rests on the conditions alone: next comes the table that
 * they narrow most, and among equals the one that is written first.
 */
final class JoinOrder {
  private static final int LOOKUP = 1000;
  private static final int LINK = 100;
  private static final int EQUALS_CONSTANT = 10;
  private static final int FILTER = 3;

  /** The loop over the table at some position of the FROM clause. */
  record Step(int table, List<Conjunct> conjuncts) {}

  private final int[] slots;
  private final BitSet unfilled = new BitSet();
  private List<Conjunct> waiting;

  JoinOrder(int[] slots, List<Conjunct> conjuncts) {
    this.slots = slots;
    this.waiting = conjuncts;
    for (int slot : slots) {
      unfilled.set(slot);
    }
  }

  /** Takes out the conjuncts that read no table whose loop is still to come. */
  List<Conjunct> takeReady() {
    List<Conjunct> ready = new ArrayList<>();
    List<Conjunct> later = new ArrayList<>();
    for (Conjunct conjunct : waiting) {
      (conjunct.slots().intersects(unfilled) ? later : ready).add(conjunct);
    }
    waiting = later;
    return ready;
  }

  /** Chooses the next loop. */
  Step next() {
    int[] scores = new int[slots.length];
    for (Conjunct conjunct : waiting) {
      int slot = onlyUnfilled(conjunct);
      if (slot >= 0) {
        scores[Arrays.binarySearch(slots, slot)] += score(conjunct, slot);
      }
    }
    int best = -1;
    for (int table = 0; table < slots.length; table++) {
      if (unfilled.get(slots[table]) && (best < 0 || scores[table] > scores[best])) {
        best = table;
      }
    }
    unfilled.clear(slots[best]);
    return new Step(best, takeReady());
  }

  /** The one slot that a conjunct waits for, or -1 if it waits for several. */
  private int onlyUnfilled(Conjunct conjunct) {
    int found = -1;
    BitSet read = conjunct.slots();
    for (int slot = read.nextSetBit(0); slot >= 0; slot = read.nextSetBit(slot + 1)) {
      if (unfilled.get(slot)) {
        if (found >= 0) {
          return -1;
        }
        found = slot;
      }
    }
    return found;
  }

  private static int score(Conjunct conjunct, int slot) {
    if (conjunct.isLocalTo(slot)) {
      return conjunct.equations().isEmpty() ? FILTER : EQUALS_CONSTANT;
    }
    return conjunct.lookupOf(slot) != null ? LOOKUP : LINK;
  }
}
