package dev.tertium.workbench;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The options that write proofs out. None of these runs Coq. */
class ProofOutputTest {
  private static final String SCHEMA = "CREATE TABLE t (a INT NOT NULL, b INT UNIQUE)";

  @TempDir private Path scratch;

  @Test
  void aLineSaysWhyItHasNoTheorem() {
    String pairs =
        """
        {"id": "top", "left": "SELECT 1 LIMIT 1", "right": "SELECT 1 LIMIT 1"}
        {"id": "half", "left": "SELECT 1"}
        """;
    Invocation run = Invocation.in(scratch, pairs, "batch", "-", "--coq", "proofs");
    assertThat(run.out().lines())
        .satisfiesExactly(
            top ->
                assertThat(top)
                    .contains(
                        "\"coq\":{\"status\":\"outside\",\"reason\":\"the Coq library has no LIMIT"),
            half -> assertThat(half).contains("\"outside\"", "the verdict is invalid"));
    assertThat(scratch.resolve("proofs/_CoqProject")).exists();
  }

  @Test
  void aFileIsNoFolderForCoq() throws IOException {
    Files.writeString(scratch.resolve("taken"), "mine");
    Invocation run = Invocation.in(scratch, "", "check", "SELECT 1", "SELECT 1", "--coq", "taken");
    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err()).contains("cannot write the Coq project in taken: it is not a folder");
    assertThat(scratch.resolve("taken")).hasContent("mine");
  }

  @Test
  void theJsonOfARuleHasItsSteps() {
    assertThat(Invocation.of("verify", "--rule", "distinct_on_key", "--format", "json").out())
        .contains("\"proof\":[\"The proof uses these constraints: r(k) is a key", "by one point");
  }

  @Test
  void inLatexAllButTheProofIsAComment() {
    assertThat(
            Invocation.of(
                    "check",
                    "--format",
                    "latex",
                    "--schema",
                    SCHEMA,
                    "SELECT COUNT(a) FROM t",
                    "SELECT COUNT(*) FROM t")
                .out())
        .startsWith("% Equivalent")
        .contains(
            "\\begin{enumerate}",
            "\\item{} The proof uses these constraints: t.a is NOT NULL.",
            "\\sum x_{1}");
    assertThat(
            Invocation.of(
                    "check",
                    "--format",
                    "latex",
                    "--schema",
                    SCHEMA,
                    "SELECT COUNT(b) FROM t",
                    "SELECT COUNT(*) FROM t")
                .out()
                .lines())
        .isNotEmpty()
        .allMatch(line -> line.startsWith("%"));
  }
}
