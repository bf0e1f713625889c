package dev.tertium.equivalence.internal.search;

import dev.tertium.equivalence.internal.Meter;
import dev.tertium.equivalence.internal.Problem;
import dev.tertium.equivalence.internal.draft.Draft;
import dev.tertium.equivalence.internal.draft.Layout;
import dev.tertium.equivalence.internal.witness.Inquiry;
import dev.tertium.equivalence.internal.witness.Sighting;
import dev.tertium.sql.internal.plan.Coverage;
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

  private final Layout layout;
  private final Meter meter;
  private final Gauges gauges = new Gauges();
  private final Inquiry inquiry;
  private final Novelty novelty;
  private final Mutator mutator;
  private final SplittableRandom random;
  private final boolean caseless;
  private final List<Draft> kept = new ArrayList<>();
  private long lastNews;
  private int tried;
  private int largest;

  public GuidedSearch(Problem problem, Layout layout, Meter meter, long seed) {
    this.layout = layout;
    this.meter = meter;
    this.inquiry = new Inquiry(problem, gauges::instrument, layout, meter);
    this.novelty = new Novelty(inquiry.sites());
    this.mutator = new Mutator(problem, layout);
    this.random = new SplittableRandom(seed);
    this.caseless =
        layout
            .tables()
            .flatMap(TableDefinition::columns)
            .exists(column -> column.domain().collation() != Collation.BINARY);
  }

  /** What has come of the drafts so far. */
  public Inquiry inquiry() {
    return inquiry;
  }

  /** Goes on for some more work, or until so much of it has brought nothing new. */
  public void run(long work, long patience) {
    long end = meter.spent() + work;
    while (!inquiry.isSettled()
        && meter.spent() < end
        && meter.spent() - lastNews < patience
        && (tried == 0 || layout.size() > 0)) {
      if (caseless && tried > PLAIN_TRIES && random.nextInt(5) == 0) {
        // With two spellings of a text nearly every DISTINCT is a choice, which is no news.
        aside(next(Mood.draw(random, Mood.Spelling.VARIED)), Inquiry.Interest.OUTRIGHT);
      } else {
        explore(next(Mood.draw(random, Mood.Spelling.UNIFORM)));
      }
    }
  }

  /** Tries a sound draft from elsewhere, and keeps it for mutation. */
  public void adopt(Draft draft) {
    if (!inquiry.isSettled()) {
      aside(draft, Inquiry.Interest.ANY);
      kept.add(draft);
      lastNews = meter.spent();
    }
  }

  /**
   * Looks for a smaller counterexample than the best, for some work. No row of that one can go, but
   * with other values fewer rows may do: two of 50 make the same sum as ten of 10.
   */
  public void improve(long work) {
    long end = meter.spent() + work;
    while (meter.spent() < end) {
      Draft best = inquiry.best().get().draft();
      Mood mood = Mood.draw(random, Mood.Spelling.UNIFORM);
      Draft draft =
          random.nextBoolean()
              ? next(mood)
              : paidFor(mutator.mutate(mutator.thin(best, mood), mood));
      if (draft.size() < best.size()) {
        aside(draft, Inquiry.Interest.OUTRIGHT);
      }
    }
  }

  /** How far the search has gone, in words. */
  public String extent() {
    return tried == 1
        ? "1 database tried"
        : String.format(Locale.ROOT, "%,d databases of up to %d rows tried", tried, largest);
  }

  private void explore(Draft draft) {
    gauges.beginRun();
    Sighting sighting = look(draft, Inquiry.Interest.ANY, novelty);
    boolean nearer = gauges.endRun(draft);
    boolean news = novelty.endRun();
    if (news) {
      kept.add(draft);
    }
    lastNews = news || nearer ? meter.spent() : lastNews;
    inquiry.pursue(draft, sighting, Inquiry.Interest.ANY);
  }

  /** Tries a draft without learning from it. */
  private void aside(Draft draft, Inquiry.Interest interest) {
    inquiry.pursue(draft, look(draft, interest, Coverage.NONE), interest);
  }

  private Sighting look(Draft draft, Inquiry.Interest interest, Coverage coverage) {
    tried++;
    largest = Math.max(largest, draft.size());
    return inquiry.look(draft, interest, coverage);
  }

  private Draft next(Mood mood) {
    Draft draft =
        tried == 0
            ? new Draft(layout)
            : kept.size() < 2 || random.nextInt(4) == 0 ? mutator.generate(mood) : varied(mood);
    return paidFor(draft);
  }

  /** Each row is drawn, and checked against the keys of all others. */
  private Draft paidFor(Draft draft) {
    long rows = draft.size();
    meter.spend(ROW_COST * (2 + rows) + rows * rows / ROW_COST);
    return draft;
  }

  private Draft varied(Mood mood) {
    if (tried <= PLAIN_TRIES) {
      return mutator.mutate(parent(), mood);
    }
    Draft parent =
        random.nextInt(3) == 0 ? gauges.frontier(random).getOrElse(this::parent) : parent();
    return random.nextInt(3) == 0 ? mutator.nudge(parent, mood) : mutator.mutate(parent, mood);
  }

  /** Of two kept drafts, the smaller runs faster and the later has got further. */
  private Draft parent() {
    int one = random.nextInt(kept.size());
    int other = random.nextInt(kept.size());
    int smaller = kept.get(one).size() <= kept.get(other).size() ? one : other;
    return kept.get(random.nextBoolean() ? Math.max(one, other) : smaller);
  }
}
