package dev.tertium.equivalence.internal.search;

import dev.tertium.equivalence.internal.draft.Draft;
import dev.tertium.sql.core.BasePredicate;
import dev.tertium.sql.core.Comparison;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.Rewriter;
import dev.tertium.sql.core.StandardPredicate;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Seq;
import io.vavr.control.Option;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Measures how near the two sides of each comparison come to being equal, and remembers the draft
 * that came nearest. Changing that draft climbs towards a boundary that chance would not hit.
 */
final class BranchDistances {
  private final List<Probe> probes = new ArrayList<>();

  /** A comparison, or LIKE, that notes the distance between its arguments. */
  private static final class Probe implements BasePredicate {
    private final BasePredicate predicate;
    private double nearestNow = Double.POSITIVE_INFINITY;
    private double nearestEver = Double.POSITIVE_INFINITY;
    private @Nullable Draft nearestDraft;

    Probe(BasePredicate predicate) {
      this.predicate = predicate;
    }

    @Override
    public String name() {
      return predicate.name();
    }

    @Override
    public int arity() {
      return 2;
    }

    @Override
    public boolean test(Seq<Value> constants) {
      Value a = constants.get(0);
      Value b = constants.get(1);
      if (nearestEver > 0) {
        nearestNow =
            Math.min(
                nearestNow,
                predicate == StandardPredicate.LIKE
                    ? Distances.toPattern(a.toString(), b.toString())
                    : Distances.between(a, b));
      }
      return predicate.test(constants);
    }
  }

  /** The same query, with a probe in the place of each comparison. */
  Query instrument(Query query) {
    return new Rewriter() {
      @Override
      public Condition condition(Condition condition, int depth) {
        if (condition instanceof Condition.Holds holds
            && (holds.predicate() instanceof Comparison
                || holds.predicate() == StandardPredicate.LIKE)) {
          Probe probe = new Probe(holds.predicate());
          probes.add(probe);
          return new Condition.Holds(probe, terms(holds.arguments(), depth));
        }
        return super.condition(condition, depth);
      }
    }.query(query, 0);
  }

  /** Forgets what was measured since the last run ended. */
  void beginRun() {
    probes.forEach(probe -> probe.nearestNow = Double.POSITIVE_INFINITY);
  }

  /** Ends the run on a draft, and tells whether it came nearer to some boundary than any before. */
  boolean endRun(Draft draft) {
    boolean nearer = false;
    for (Probe probe : probes) {
      Draft nearestDraft = probe.nearestDraft;
      boolean better = probe.nearestNow < probe.nearestEver;
      // A draft that is just as near takes over too, so that the search drifts along a plateau.
      if (better
          || (nearestDraft != null
              && probe.nearestNow == probe.nearestEver
              && draft.size() <= nearestDraft.size())) {
        probe.nearestEver = probe.nearestNow;
        probe.nearestDraft = draft;
      }
      nearer |= better;
    }
    return nearer;
  }

  /**
   * The nearest draft of a random comparison whose sides have never been equal, if there is one.
   */
  Option<Draft> frontier(SplittableRandom random) {
    List<Probe> open =
        probes.stream()
            .filter(probe -> probe.nearestEver > 0 && probe.nearestDraft != null)
            .toList();
    return open.isEmpty()
        ? Option.none()
        : Option.of(open.get(random.nextInt(open.size())).nearestDraft);
  }
}
