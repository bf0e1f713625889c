package dev.tertium.engines;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class EngineTest {
  @ParameterizedTest
  @MethodSource("dev.tertium.engines.Engine#selected")
  void eachSessionStartsEmptyAndGoesOnAfterAnError(Engine engine) {
    for (int round = 0; round < 2; round++) {
      try (EngineSession session = engine.open()) {
        assertThat(session.run("SELECT * FROM t").isLeft()).isTrue();
        session.require("CREATE TABLE t (a INT, s VARCHAR(3), d DATE, x TIMESTAMP(3) NULL)");
        session.require("INSERT INTO t VALUES (1, 'é ', '2020-02-29', '2020-01-01 10:00:00.5')");
        assertThat(session.require("SELECT t.*, NULL FROM t"))
            .hasToString("(1, 'é ', '2020-02-29', '2020-01-01 10:00:00.5', NULL)");
      }
    }
  }
}
