package dev.tertium.equivalence.internal.search;

import dev.tertium.equivalence.internal.draft.Draft;
import dev.tertium.equivalence.internal.draft.DraftLayout;
import dev.tertium.equivalence.internal.problem.Meter;
import dev.tertium.equivalence.internal.problem.Problem;
import dev.tertium.equivalence.internal.witness.FastVerdict;
import dev.tertium.equivalence.internal.witness.Triage;
import dev.tertium.sql.internal.plan.runtime.BranchCoverage;
import dev.tertium.sql.schema.Collation;
import dev.tertium.sql.schema.TableDefinition;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;

/**
 * Tries one database after another, and keeps for mutation each that makes the queries do something
 * new. It can be resumed; what it tries depends on the seed and on nothing else.
 */
public final class GuidedSearch {
  /** The work of making one row of a draft. */
  private static final int ROW_COST = 8;

  /** Case variants and odd values are tried only after plain values have failed this often. */
  private static final int PLAIN_TRIES = 600;

  private final DraftLayout layout;
  private final Meter meter;
  private final BranchDistances distances = new BranchDistances();
  private final Triage triage;
  private final CoverageTracker coverageTracker;
  private final DraftMutator mutator;
  private final SplittableRandom random;
  private final boolean hasVariants;
  private final List<Draft> kept = new ArrayList<>();
  private long lastProgress;
  private int tried;
  private int largest;

  public GuidedSearch(Problem problem, DraftLayout layout, Meter meter, long seed) {
    this.layout = layout;
    this.meter = meter;
    this.triage = new Triage(problem, distances::instrument, layout, meter);
    this.coverageTracker = new CoverageTracker(triage.sites());
    SearchHints hints = new SearchHints(problem, layout.tables(), meter.deadline());
    this.mutator = new DraftMutator(layout, hints);
    this.random = new SplittableRandom(seed);
    this.hasVariants =
        hints.hasEdgeCases()
            || layout
                .tables()
                .flatMap(TableDefinition::columns)
                .exists(column -> column.domain().collation() != Collation.BINARY);
  }

  /** What has come of the drafts so far. */
  public Triage triage() {
    return triage;
  }

  /** Goes on for some more work, or until so much of it has brought nothing new. */
  public void run(long work, long patience) {
    long end = meter.spent() + work;
    while (!triage.isSettled()
        && meter.spent() < end
        && meter.spent() - lastProgress < patience
        && (tried == 0 || layout.size() > 0)) {
      if (hasVariants && tried > PLAIN_TRIES && random.nextInt(5) == 0) {
        // With two spellings of a text nearly every DISTINCT is a choice, which is nothing new.
        tryUnguided(
            next(SearchStrategy.draw(random, SearchStrategy.Spelling.VARIED)),
            Triage.Interest.OUTRIGHT);
      } else {
        explore(next(SearchStrategy.draw(random, SearchStrategy.Spelling.UNIFORM)));
      }
    }
  }

  /** Tries a valid draft from elsewhere, and keeps it for mutation. */
  public void adopt(Draft draft) {
    if (!triage.isSettled()) {
      tryUnguided(draft, Triage.Interest.ANY);
      kept.add(draft);
      lastProgress = meter.spent();
    }
  }

  /**
   * Looks for a better counterexample than the best, for some work. No row of that one can go, but
   * with other values fewer rows may do: two of 50 make the same sum as ten of 10.
   */
  public void improve(long work) {
    long end = meter.spent() + work;
    while (meter.spent() < end) {
      Draft best = triage.best().get().draft();
      SearchStrategy strategy = SearchStrategy.draw(random, SearchStrategy.Spelling.UNIFORM);
      Draft draft =
          random.nextBoolean()
              ? next(strategy)
              : metered(mutator.mutate(mutator.thin(best, strategy), strategy));
      if (draft.isBetterThan(best)) {
        tryUnguided(draft, Triage.Interest.OUTRIGHT);
      }
    }
  }

  public int tried() {
    return tried;
  }

  /** How far the search has gone, in words. */
  public String extent() {
    return tried == 1
        ? "1 database tried"
        : String.format(Locale.ROOT, "%,d databases of up to %d rows tried", tried, largest);
  }

  private void explore(Draft draft) {
    distances.beginRun();
    FastVerdict seen = compare(draft, Triage.Interest.ANY, coverageTracker);
    boolean nearer = distances.endRun(draft);
    boolean isNew = coverageTracker.endRun(draft);
    if (isNew) {
      kept.add(draft);
    }
    lastProgress = isNew || nearer ? meter.spent() : lastProgress;
    triage.confirm(draft, seen, Triage.Interest.ANY);
  }

  /** Tries a draft without learning from it. */
  private void tryUnguided(Draft draft, Triage.Interest interest) {
    triage.confirm(draft, compare(draft, interest, BranchCoverage.NONE), interest);
  }

  private FastVerdict compare(Draft draft, Triage.Interest interest, BranchCoverage coverage) {
    tried++;
    largest = Math.max(largest, draft.size());
    return triage.compare(draft, interest, coverage);
  }

  private Draft next(SearchStrategy strategy) {
    Draft draft =
        tried == 0
            ? new Draft(layout)
            : kept.size() < 2 || random.nextInt(4) == 0
                ? mutator.generate(strategy)
                : varied(strategy);
    return metered(draft);
  }

  /** Each row is drawn, and checked against the keys of all others. */
  private Draft metered(Draft draft) {
    long rows = draft.size();
    meter.spend(ROW_COST * (2 + rows) + rows * rows / ROW_COST);
    return draft;
  }

  private Draft varied(SearchStrategy strategy) {
    if (tried <= PLAIN_TRIES) {
      return mutator.mutate(parent(), strategy);
    }
    Draft parent =
        switch (random.nextInt(3)) {
          case 0 -> distances.frontier(random).getOrElse(this::parent);
          case 1 -> coverageTracker.rare().getOrElse(this::parent);
          default -> parent();
        };
    return switch (random.nextInt(6)) {
      case 0, 1 -> mutator.perturb(parent, strategy);
      case 2 -> mutator.extend(parent, strategy);
      default -> mutator.mutate(parent, strategy);
    };
  }

  /** Of two kept drafts, the smaller runs faster and the later has got further. */
  private Draft parent() {
    int one = random.nextInt(kept.size());
    int other = random.nextInt(kept.size());
    int smaller = kept.get(one).size() <= kept.get(other).size() ? one : other;
    return kept.get(random.nextBoolean() ? Math.max(one, other) : smaller);
  }
}
