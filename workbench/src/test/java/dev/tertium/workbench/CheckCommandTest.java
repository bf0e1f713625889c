package dev.tertium.workbench;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.vavr.collection.Vector;
import java.io.IOException;
import org.junit.jupiter.api.Test;

class CheckCommandTest {
  private static Invocation check(String... arguments) {
    return Invocation.of(
        Vector.of("check", "--schema", "CREATE TABLE t (a INT, b TEXT)")
            .appendAll(Vector.of(arguments))
            .toJavaArray(String[]::new));
  }

  @Test
  void eachVerdictHasItsExitCode() {
    assertThat(check("SELECT a FROM t", "SELECT t.a FROM t").exit()).isEqualTo(0);
    assertThat(check("SELECT a FROM t", "SELECT DISTINCT a FROM t").exit()).isEqualTo(1);
    assertThat(check("SELECT a FROM t", "SELECT c FROM t").exit()).isEqualTo(2);
    assertThat(
            check("--ordered", "--timeout", "2s", "SELECT a FROM t ORDER BY a", "SELECT a FROM t")
                .exit())
        .isEqualTo(3);
  }

  @Test
  void anErrorGoesToStandardErrorAndPointsAtItsPlace() {
    Invocation run = check("SELECT a FROM t", "SELECT c FROM t");
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).contains("<right>:1:8", "^");
  }

  @Test
  void jsonIsOneLineEvenForAFileThatIsMissing() throws IOException {
    Invocation run = check("--format", "json", "missing.sql", "SELECT a FROM t");
    JsonNode line = new ObjectMapper().readTree(run.out());
    assertThat(run.out()).hasLineCount(1);
    assertThat(line.get("verdict").asText()).isEqualTo("invalid");
    assertThat(line.get("reason").asText()).contains("missing.sql");
    assertThat(run.exit()).isEqualTo(2);
  }

  @Test
  void aProofIsShownOnlyOnRequest() {
    assertThat(check("SELECT a FROM t", "SELECT t.a FROM t").out()).hasLineCount(1);
    assertThat(check("--explain", "SELECT a FROM t", "SELECT t.a FROM t").out()).contains("  1. ");
    assertThat(check("--explain", "--format", "json", "SELECT a FROM t", "SELECT t.a FROM t").out())
        .contains("\"proof\":[\"");
  }

  @Test
  void ofLongResultsOnlyTheDifferenceIsShown() {
    assertThat(
            check(
                    "SELECT * FROM (VALUES (1), (2), (3), (4), (5)) v",
                    "SELECT * FROM (VALUES (1), (2), (3), (4), (4)) v")
                .out())
        .contains(
            "On the empty database",
            "left returns 5 rows",
            "Extra on the left: (5).",
            "Extra on the right: (4).");
  }

  @Test
  void textFromAQueryCannotCommandTheTerminal() {
    assertThat(check("SELECT a FROM t WHERE b = '\033[2J'", "SELECT a FROM t WHERE FALSE").out())
        .startsWith("Different")
        .doesNotContain("\033");
  }
}
