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
final class Gauges {
  private final List<Gauge> gauges = new ArrayList<>();

  /** A comparison, or LIKE, that notes the distance between its arguments. */
  private static final class Gauge implements BasePredicate {
    private final BasePredicate predicate;
    private double nearestNow = Double.POSITIVE_INFINITY;
    private double nearestEver = Double.POSITIVE_INFINITY;
    private @Nullable Draft champion;

    Gauge(BasePredicate predicate) {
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

  /** The same query, with a gauge in the place of each comparison. */
  Query instrument(Query query) {
    return new Rewriter() {
      @Override
      public Condition condition(Condition condition, int depth) {
        if (condition instanceof Condition.Holds holds
            && (holds.predicate() instanceof Comparison
                || holds.predicate() == StandardPredicate.LIKE)) {
          Gauge gauge = new Gauge(holds.predicate());
          gauges.add(gauge);
          return new Condition.Holds(gauge, terms(holds.arguments(), depth));
        }
        return super.condition(condition, depth);
      }
    }.query(query, 0);
  }

  /** Forgets what was measured since the last run ended. */
  void beginRun() {
    gauges.forEach(gauge -> gauge.nearestNow = Double.POSITIVE_INFINITY);
  }

  /** Ends the run on a draft, and tells whether it came nearer to some boundary than any before. */
  boolean endRun(Draft draft) {
    boolean nearer = false;
    for (Gauge gauge : gauges) {
      Draft champion = gauge.champion;
      boolean better = gauge.nearestNow < gauge.nearestEver;
      // A draft that is just as near takes over too, so that the search drifts along a plateau.
      if (better
          || (champion != null
              && gauge.nearestNow == gauge.nearestEver
              && draft.size() <= champion.size())) {
        gauge.nearestEver = gauge.nearestNow;
        gauge.champion = draft;
      }
      nearer |= better;
    }
    return nearer;
  }

  /**
   * The nearest draft of a random comparison whose sides have never been equal, if there is one.
   */
  Option<Draft> frontier(SplittableRandom random) {
    List<Gauge> open =
        gauges.stream().filter(gauge -> gauge.nearestEver > 0 && gauge.champion != null).toList();
    return open.isEmpty()
        ? Option.none()
        : Option.of(open.get(random.nextInt(open.size())).champion);
  }
}
