package dev.tertium.workbench;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class SltCommandTest {
  private static final String PASSING = "query I nosort\nSELECT 1\n----\n1\n\n";

  @Test
  void theLastLineIsTheTally() {
    assertThat(Invocation.fed(PASSING, "slt", "-"))
        .isEqualTo(new Invocation(0, "1 passed, 0 failed, 0 skipped\n", ""));
  }

  @Test
  void aFailureIsShownWithItsLineAndItsSql() {
    Invocation run = Invocation.fed(PASSING + "statement ok\nDELETE FROM t\n", "slt", "-");
    assertThat(run.exit()).isEqualTo(1);
    assertThat(run.out())
        .endsWith(":6: error: no table \"t\"\n  DELETE FROM t\n1 passed, 1 failed, 0 skipped\n");
  }

  @Test
  void aMissingFileIsInvalidInput() {
    assertThat(Invocation.of("slt", "missing.test").exit()).isEqualTo(2);
  }
}
