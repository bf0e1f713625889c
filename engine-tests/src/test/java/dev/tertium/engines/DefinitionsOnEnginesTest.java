package dev.tertium.engines;

import static org.assertj.core.api.Assertions.assertThat;

import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** After a random run of DDL, Tertium's tables are the engine's, and so are its constraints. */
class DefinitionsOnEnginesTest {
  private static final int RUNS = 12 * Integer.getInteger("tertium.scale", 1);

  @ParameterizedTest
  @MethodSource("dev.tertium.engines.Engine#selected")
  void aRunOfDefinitionsLeavesTheSchemaThatTheEngineHas(Engine engine) {
    Grammar grammar = Grammar.read(engine, "definitions.txt");
    Seq<DefinitionTrial.Findings> all =
        Vector.range(0, RUNS).map(seed -> DefinitionTrial.of(engine, run(grammar, seed)));
    assertThat(all.filter(it -> it.fault().isDefined()).take(3).map(it -> shrunk(engine, it)))
        .isEmpty();
    assertThat(all.map(it -> it.accepted().size()).sum().intValue()).isGreaterThan(4 * RUNS);
    assertThat(all.map(DefinitionTrial.Findings::rowsRefused).sum().intValue()).isGreaterThan(RUNS);
    assertThat(all.map(DefinitionTrial.Findings::tablesLeftOut).sum().intValue())
        .isLessThan(RUNS / 2);
  }

  static Seq<String> run(Grammar grammar, int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    return Vector.fill(6, "create")
        .appendAll(Vector.fill(10 + random.nextInt(40), "statement"))
        .map(symbol -> grammar.draw(symbol, random).text().replaceAll(" +", " "));
  }

  /** A failing run from which no statement can go, and its fault. */
  static String shrunk(Engine engine, DefinitionTrial.Findings failed) {
    DefinitionTrial.Findings least = failed;
    for (int i = failed.accepted().size() - 1; i >= 0; i--) {
      DefinitionTrial.Findings shorter =
          DefinitionTrial.of(
              engine, least.accepted().removeAt(Math.min(i, least.accepted().size() - 1)));
      least = shorter.fault().isDefined() ? shorter : least;
    }
    return least.accepted().mkString("", ";\n", ";\n") + least.fault().get();
  }
}
