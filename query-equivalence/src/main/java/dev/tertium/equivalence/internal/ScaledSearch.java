package dev.tertium.equivalence.internal;

import dev.tertium.equivalence.Counterexample;
import dev.tertium.equivalence.internal.draft.Draft;
import dev.tertium.equivalence.internal.draft.DraftLayout;
import dev.tertium.equivalence.internal.problem.Deadline;
import dev.tertium.equivalence.internal.problem.Problem;
import dev.tertium.equivalence.internal.witness.FastVerdict;
import dev.tertium.equivalence.internal.witness.Triage;
import dev.tertium.sql.internal.plan.runtime.BranchCoverage;
import dev.tertium.sql.schema.Integrity;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.function.Predicate;

/**
 * Meets a large LIMIT, OFFSET or count: refutes the problem with {@link ScaledCounts small
 * numbers}, and then {@link RowCopies copies rows} of that counterexample until it refutes the real
 * one.
 */
record ScaledSearch(Problem problem, DraftLayout layout, Triage triage, Deadline deadline) {
  /** No counterexample has more rows than this. */
  private static final long MOST_ROWS = 25_000;

  /**
   * So many rows are built in the search for a way to copy, for each unit of work that is given.
   */
  private static final int ROWS_A_UNIT = 20;

  /** The work of the reference semantics on one database. */
  private static final long CONFIRMING = 20_000_000;

  /** Hands what it finds to the triage. */
  void run(long work, long seed) {
    ScaledCounts counts = new ScaledCounts(problem);
    Seq<Long> shortfalls = counts.shortfalls().filter(rows -> rows < MOST_ROWS);
    if (shortfalls.isEmpty()) {
      return;
    }
    Option<Counterexample> small =
        new Refuter(counts.problem(), deadline, seed).search(work, work).counterexample();
    Integrity integrity = Integrity.of(problem.schema());
    Predicate<Draft> differs =
        draft ->
            draft.size() <= MOST_ROWS
                && triage.compare(draft, Triage.Interest.OUTRIGHT, BranchCoverage.NONE)
                    == FastVerdict.DIFFERENT
                && integrity.holdsIn(draft.toDatabase());
    long rowsLeft = ROWS_A_UNIT * work;
    for (RowCopies way :
        small.toVector().flatMap(it -> RowCopies.of(Draft.of(layout, it.database())))) {
      for (long copies : shortfalls) {
        rowsLeft -= copies * way.copied().size();
        if (rowsLeft < 0) {
          return;
        }
        Predicate<Long> isEnough = n -> way.times(n).exists(differs);
        if (isEnough.test(copies)) {
          triage.confirmAsItIs(
              trimmed(way.times(fewest(copies, isEnough)).get(), way, differs), CONFIRMING);
          return;
        }
      }
    }
  }

  /** By bisection, a number that is enough where one less is not. */
  private static long fewest(long enough, Predicate<Long> isEnough) {
    long low = isEnough.test(enough - 1) ? -1 : enough - 1;
    long high = enough;
    while (high - low > 1) {
      long middle = (low + high) / 2;
      if (isEnough.test(middle)) {
        high = middle;
      } else {
        low = middle;
      }
    }
    return high;
  }

  /** Without the rows that can go. The first and the last copies stand for those between them. */
  private Draft trimmed(Draft large, RowCopies way, Predicate<Draft> differs) {
    for (int table = 0; table < layout.size(); table++) {
      int size = large.rows(table).size();
      int ends = 2 * way.small().rows(table).size();
      for (int row : Vector.range(0, size).filter(i -> i < ends || i >= size - ends)) {
        Draft smaller = large.copy();
        smaller.rows(table).remove(row);
        if (differs.test(smaller)) {
          return trimmed(smaller, way, differs);
        }
      }
    }
    return large;
  }
}
