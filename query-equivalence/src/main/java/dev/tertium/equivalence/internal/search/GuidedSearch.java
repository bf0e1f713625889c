package dev.tertium.equivalence.internal.search;

import dev.tertium.equivalence.internal.Meter;
import dev.tertium.equivalence.internal.Problem;
import dev.tertium.equivalence.internal.draft.Draft;
import dev.tertium.equivalence.internal.draft.Layout;
import dev.tertium.equivalence.internal.witness.Inquiry;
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

  /** Case variants are tried only after plain values have failed this often. */
  private static final int PLAIN_TRIES = 1500;

  private final Layout layout;
  private final Inquiry inquiry;
  private final Meter meter;
  private final Mutator mutator;
  private final SplittableRandom random;
  private final boolean caseless;
  private final Novelty novelty;
  private final List<Draft> kept = new ArrayList<>();
  private long lastNews;
  private int tried;
  private int largest;

  public GuidedSearch(Problem problem, Layout layout, Inquiry inquiry, Meter meter, long seed) {
    this.layout = layout;
    this.inquiry = inquiry;
    this.meter = meter;
    this.novelty = new Novelty(inquiry.sites());
    this.mutator = new Mutator(problem, layout);
    this.random = new SplittableRandom(seed);
    this.caseless =
        layout
            .tables()
            .flatMap(TableDefinition::columns)
            .exists(column -> column.domain().collation() != Collation.BINARY);
  }

  /** Goes on for some more work, or until so much of it has brought nothing new. */
  public void run(long work, long patience) {
    long end = meter.spent() + work;
    while (!inquiry.isSettled()
        && meter.spent() < end
        && meter.spent() - lastNews < patience
        && (tried == 0 || layout.size() > 0)) {
      boolean varied = caseless && tried > PLAIN_TRIES && random.nextInt(5) == 0;
      Mood mood = Mood.draw(random, varied ? Mood.Spelling.VARIED : Mood.Spelling.UNIFORM);
      Draft draft = next(mood);
      tried++;
      largest = Math.max(largest, draft.size());
      meter.spend(ROW_COST * (2L + draft.size()));
      // With two spellings of a text nearly every DISTINCT is a choice, which is no news.
      inquiry.consider(
          draft,
          varied ? Inquiry.Interest.OUTRIGHT : Inquiry.Interest.ANY,
          varied ? Coverage.NONE : novelty);
      if (novelty.endRun()) {
        kept.add(draft);
        lastNews = meter.spent();
      }
    }
  }

  /** Tries a sound draft from elsewhere, and keeps it for mutation. */
  public void adopt(Draft draft) {
    if (!inquiry.isSettled()) {
      inquiry.consider(draft, Inquiry.Interest.ANY, Coverage.NONE);
      kept.add(draft);
      lastNews = meter.spent();
    }
  }

  /** How far the search has gone, in words. */
  public String extent() {
    return tried == 1
        ? "1 database tried"
        : String.format(Locale.ROOT, "%,d databases of up to %d rows tried", tried, largest);
  }

  private Draft next(Mood mood) {
    if (tried == 0) {
      return new Draft(layout);
    }
    if (kept.size() < 2 || random.nextInt(4) == 0) {
      return mutator.generate(mood);
    }
    // Of two, the smaller runs faster and the later has got further.
    int one = random.nextInt(kept.size());
    int other = random.nextInt(kept.size());
    int chosen =
        random.nextBoolean()
            ? Math.max(one, other)
            : kept.get(one).size() <= kept.get(other).size() ? one : other;
    return mutator.mutate(kept.get(chosen), mood);
  }
}
