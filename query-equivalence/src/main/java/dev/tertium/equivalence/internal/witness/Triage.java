package dev.tertium.equivalence.internal.witness;

import dev.tertium.equivalence.internal.draft.Draft;
import dev.tertium.equivalence.internal.draft.DraftLayout;
import dev.tertium.equivalence.internal.problem.Meter;
import dev.tertium.equivalence.internal.problem.Problem;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.internal.plan.runtime.BranchCoverage;
import io.vavr.control.Option;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/** Follows up the databases that the searches suggest, and keeps the best finding so far. */
public final class Triage {
  /** The reference semantics confirms each step of shrinking only on databases as small as this. */
  private static final int FEW_ROWS = 8;

  private final FastCheck fast;
  private final ReferenceCheck reference;
  private Option<Finding> best = Option.none();
  private int refused;

  /** The smallest suspect of an outright difference that was not confirmed, if not yet retried. */
  private Option<Draft> unconfirmed = Option.none();

  /** Which differences are of interest. */
  public enum Interest {
    ANY,
    OUTRIGHT
  }

  /**
   * The triage for a problem.
   *
   * @param instrument makes of each query one with the same results, for the fast path to run
   */
  public Triage(Problem problem, UnaryOperator<Query> instrument, DraftLayout layout, Meter meter) {
    fast = new FastCheck(problem, instrument, meter);
    reference = new ReferenceCheck(problem, layout, meter);
  }

  /** The number of sites that a {@link BranchCoverage} is told about. */
  public int sites() {
    return fast.sites();
  }

  public Option<Finding> best() {
    return best;
  }

  /** Whether an outright difference has been found. */
  public boolean isSettled() {
    return best.exists(Finding::isOutright);
  }

  /** Whether no choice changes the result of the left query on the best database so far. */
  public boolean isLeftSettled() {
    return best.exists(found -> reference.hasOneResultOnLeft(found.draft()));
  }

  /** The number of suspects that the reference semantics did not confirm. */
  public int refused() {
    return refused;
  }

  /** Runs the queries on a valid draft, and tells a coverage what they do. */
  public FastVerdict compare(Draft draft, Interest interest, BranchCoverage coverage) {
    return fast.compare(draft, best.isDefined() ? Interest.OUTRIGHT : interest, coverage);
  }

  /**
   * Confirms and shrinks what the fast path saw on a draft, and keeps it if it is the best so far.
   */
  public void confirm(Draft draft, FastVerdict seen, Interest interest) {
    Interest wanted = best.isDefined() ? Interest.OUTRIGHT : interest;
    if (seen == FastVerdict.SAME
        || (seen != FastVerdict.DIFFERENT && wanted == Interest.OUTRIGHT)) {
      return;
    }
    Interest kept = seen == FastVerdict.DIFFERENT ? Interest.OUTRIGHT : Interest.ANY;
    Predicate<Draft> suspect =
        other -> fast.compare(other, kept, BranchCoverage.NONE).compareTo(seen) >= 0;
    Option<Finding> found = Option.none();
    if (refused == 0 && best.forAll(Finding::isOutright)) {
      // An outright difference is always a suspect, so what is minimal as a suspect is minimal.
      found = reference.examine(new Shrinker(draft, suspect).shrink());
      if (found.exists(Finding::isOutright)) {
        keep(found.get());
        return;
      }
    }
    if (found.isEmpty() || seen == FastVerdict.DIFFERENT) {
      Option<Finding> whole =
          reference.examine(
              draft.size() > FEW_ROWS ? new Shrinker(draft, suspect).shrinkRows() : draft);
      found = whole.filter(Finding::isOutright).orElse(found).orElse(whole);
    }
    if (found.isEmpty()) {
      refused++;
      if (seen == FastVerdict.DIFFERENT && unconfirmed.forAll(old -> draft.size() < old.size())) {
        unconfirmed = Option.of(new Shrinker(draft, suspect).shrink());
      }
    }
    found
        .filter(finding -> finding.isOutright() || wanted == Interest.ANY)
        .forEach(finding -> keep(shrunk(finding)));
  }

  /**
   * Examines the smallest refused suspect again, with much more work allowed. The reference
   * semantics builds whole products, so six rows in a join of six tables are dear to confirm.
   */
  public void retryUnconfirmed(long work) {
    Option<Draft> draft = unconfirmed;
    unconfirmed = Option.none();
    draft.forEach(it -> confirmAsItIs(it, work));
  }

  /** Confirms an outright difference on a draft that has been shrunk already. */
  public void confirmAsItIs(Draft draft, long work) {
    reference.examine(draft, work).filter(Finding::isOutright).forEach(this::keep);
  }

  /** Shrinks a finding where the fast path alone would shrink it to something less. */
  private Finding shrunk(Finding found) {
    Interest interest = found.isOutright() ? Interest.OUTRIGHT : Interest.ANY;
    FastVerdict least = found.isOutright() ? FastVerdict.DIFFERENT : FastVerdict.MAY_DIFFER;
    Predicate<Draft> suspect =
        draft -> fast.compare(draft, interest, BranchCoverage.NONE).compareTo(least) >= 0;
    Predicate<Draft> confirmed =
        draft ->
            reference.examine(draft).exists(other -> other.isOutright() || !found.isOutright());
    Draft small = new Shrinker(found.draft(), suspect.and(confirmed)).shrinkRows();
    Draft plain = new Shrinker(small, suspect).shrink();
    if (!confirmed.test(plain)) {
      plain =
          small.size() > FEW_ROWS ? small : new Shrinker(small, suspect.and(confirmed)).shrink();
    }
    // The fast path sees only some of the choices, so the last word on each row is the reference's.
    return reference.examine(new Shrinker(plain, confirmed).shrinkRows()).getOrElse(found);
  }

  private void keep(Finding found) {
    if (best.forAll(
        old ->
            found.isOutright() && (!old.isOutright() || found.draft().isBetterThan(old.draft())))) {
      best = Option.of(found);
    }
  }
}
