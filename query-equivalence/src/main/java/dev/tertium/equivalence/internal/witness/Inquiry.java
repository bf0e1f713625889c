package dev.tertium.equivalence.internal.witness;

import dev.tertium.equivalence.internal.Meter;
import dev.tertium.equivalence.internal.Problem;
import dev.tertium.equivalence.internal.draft.Draft;
import dev.tertium.equivalence.internal.draft.Layout;
import dev.tertium.sql.internal.plan.Coverage;
import io.vavr.control.Option;
import java.util.function.Predicate;

/** Follows up the databases that the searches suggest, and keeps the best finding so far. */
public final class Inquiry {
  /** Once a choice is known to matter, larger databases are not worth the reference's time. */
  private static final int MOST_ROWS_TO_RETRY = 12;

  private final Screen screen;
  private final Judge judge;
  private Option<Finding> best = Option.none();
  private int refused;

  public Inquiry(Problem problem, Layout layout, Meter meter) {
    screen = new Screen(problem, meter);
    judge = new Judge(problem, layout, meter);
  }

  /** The number of sites that a {@link Coverage} is told about. */
  public int sites() {
    return screen.sites();
  }

  public Option<Finding> best() {
    return best;
  }

  /** Whether an outright difference has been found, so that no more need be sought. */
  public boolean isSettled() {
    return best.exists(Finding::isOutright);
  }

  /**
   * The number of suspects that were not confirmed, since an engine might fail or round on them.
   */
  public int refused() {
    return refused;
  }

  /** Which differences are of interest. */
  public enum Interest {
    ANY,
    OUTRIGHT
  }

  /** Runs the queries on a sound draft, noting what they do, and pursues a difference. */
  public void consider(Draft draft, Interest interest, Coverage coverage) {
    Interest wanted = best.isDefined() ? Interest.OUTRIGHT : interest;
    Screen.Sighting sighting = screen.look(draft, wanted, coverage);
    if (sighting == Screen.Sighting.APART
        || (sighting == Screen.Sighting.SOMETIMES_APART && wanted == Interest.ANY)) {
      pursue(draft, sighting, wanted);
    }
  }

  private void pursue(Draft draft, Screen.Sighting sighting, Interest wanted) {
    Interest kept = sighting == Screen.Sighting.APART ? Interest.OUTRIGHT : Interest.ANY;
    Predicate<Draft> suspect =
        other -> screen.look(other, kept, Coverage.NONE).compareTo(sighting) >= 0;
    if (best.isEmpty() && refused == 0) {
      // An outright difference is always a suspect, so what is minimal as a suspect is minimal.
      Option<Finding> quick = judge.examine(new Shrinker(draft, suspect).shrink());
      if (quick.exists(Finding::isOutright)) {
        best = quick;
        return;
      }
      quick.filter(any -> wanted == Interest.ANY).forEach(found -> keep(found, suspect));
      if (quick.isDefined() && sighting != Screen.Sighting.APART) {
        return;
      }
    }
    Draft suggested =
        draft.size() > MOST_ROWS_TO_RETRY ? new Shrinker(draft, suspect).shrinkRows() : draft;
    Option<Finding> found = judge.examine(suggested);
    refused += found.isEmpty() ? 1 : 0;
    found
        .filter(finding -> finding.isOutright() || (best.isEmpty() && wanted == Interest.ANY))
        .forEach(finding -> keep(finding, suspect));
  }

  /** Shrinks a finding with the reference semantics confirming each step. */
  private void keep(Finding found, Predicate<Draft> suspect) {
    Predicate<Draft> confirmed =
        found.isOutright()
            ? draft -> suspect.test(draft) && judge.examine(draft).exists(Finding::isOutright)
            : draft -> judge.examine(draft).isDefined();
    Finding small = judge.examine(new Shrinker(found.draft(), confirmed).shrink()).getOrElse(found);
    if (!isSettled()) {
      best = Option.of(small);
    }
  }
}
