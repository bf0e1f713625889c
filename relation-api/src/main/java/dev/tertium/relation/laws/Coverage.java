package dev.tertium.relation.laws;

import io.vavr.collection.LinkedHashMap;
import io.vavr.collection.Map;
import io.vavr.control.Option;

/**
 * How often the interesting cases of one law occurred. jqwik's own coverage check also runs after a
 * property has failed, and then reports too few samples in place of the violated equation.
 */
final class Coverage {
  private static final int LEAST_PERCENTAGE = 5;

  private Map<String, Tally> cases = LinkedHashMap.empty();

  private record Tally(long hits, long samples) {
    Tally plus(Tally other) {
      return new Tally(hits + other.hits, samples + other.samples);
    }

    boolean isRare() {
      return 100 * hits < LEAST_PERCENTAGE * samples;
    }
  }

  void note(String interesting, boolean occurs) {
    cases = cases.put(interesting, new Tally(occurs ? 1 : 0, 1), Tally::plus);
  }

  /** A complaint about the first case that was too rare for the law to have been tested. */
  Option<String> shortfall() {
    return cases
        .find(entry -> entry._2().isRare())
        .map(
            entry ->
                "the samples prove too little: \""
                    + entry._1()
                    + "\" held in "
                    + entry._2().hits()
                    + " of "
                    + entry._2().samples());
  }
}
