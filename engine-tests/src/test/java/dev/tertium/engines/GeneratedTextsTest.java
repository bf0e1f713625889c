package dev.tertium.engines;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tertium.engines.Fuzzer.Trial;
import dev.tertium.engines.Outcome.Kind;
import io.vavr.collection.Map;
import io.vavr.collection.Seq;
import io.vavr.collection.TreeMap;
import io.vavr.collection.Vector;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Each property holds of generated SQL on each engine. */
class GeneratedTextsTest {
  private static final int SEEDS = 4 * Integer.getInteger("tertium.scale", 1);
  private static final long FIRST_SEED = Long.getLong("tertium.seed", 0);
  private static final int FAULTS_SHOWN = 10;

  @TestFactory
  Iterable<DynamicTest> eachPropertyOnEachEngine() {
    return Engine.selected()
        .crossProduct(Vector.of(TextProperty.values()))
        .map(
            pair -> DynamicTest.dynamicTest(pair.toString(), () -> check(pair.apply(Fuzzer::new))));
  }

  private static void check(Fuzzer fuzzer) {
    Map<Kind, Integer> counts = TreeMap.empty();
    Seq<Trial> faults = Vector.empty();
    for (long seed = FIRST_SEED; seed < FIRST_SEED + SEEDS; seed++) {
      for (Trial trial : fuzzer.trials(seed)) {
        counts = counts.put(trial.outcome().kind(), 1, Integer::sum);
        faults = trial.outcome().kind().isFault() ? faults.append(trial) : faults;
      }
    }
    System.out.printf("%s %s: %s%n", fuzzer.engine(), fuzzer.property(), counts.mkString(" "));
    assertThat(faults.take(FAULTS_SHOWN).map(fuzzer::shrink).mkString("\n")).isEmpty();
    // Refusing everything would pass, and so would a generator that writes nonsense.
    int atLeast =
        SEEDS * Fuzzer.QUERIES_FOR_EACH_SEED / (fuzzer.property() == TextProperty.PROVE ? 10 : 2);
    assertThat(counts.getOrElse(Kind.HOLDS, 0)).isGreaterThan(atLeast);
  }
}
