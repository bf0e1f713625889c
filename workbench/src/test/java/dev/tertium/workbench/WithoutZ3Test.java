package dev.tertium.workbench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Runs commands in a process that seems to be on a processor for which there is no Z3. */
class WithoutZ3Test {
  private static final String SCHEMA = "CREATE TABLE t (a INT PRIMARY KEY, b INT, c INT)";

  public static void main(String[] none) {
    for (Invocation run :
        List.of(
            Invocation.of("run", "SELECT 6 * 7"),
            Invocation.of("optimize", "--schema", SCHEMA, "SELECT DISTINCT a FROM t"),
            check("SELECT COUNT(*) FROM t", "SELECT COUNT(b) FROM t"),
            check("SELECT a FROM t WHERE b = c", "SELECT a FROM t WHERE c = b"),
            check(
                "SELECT a FROM t WHERE a < b AND b < c",
                "SELECT a FROM t WHERE a < b AND b < c AND a + 1 < c"))) {
      System.out.println("exit " + run.exit() + ": " + (run.out() + run.err()).replace('\n', ' '));
    }
  }

  private static Invocation check(String left, String right) {
    return Invocation.of("check", "--timeout", "20s", "--schema", SCHEMA, left, right);
  }

  @Test
  void allThatNeedsNoSolverWorksAndTheRestSaysWhatIsMissing() throws Exception {
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Dos.arch=sparc",
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                getClass().getName())
            .redirectErrorStream(true)
            .start();
    assertThat(new String(process.getInputStream().readAllBytes(), UTF_8).lines())
        .satisfiesExactly(
            run -> assertThat(run).startsWith("exit 0").contains("42"),
            optimize -> assertThat(optimize).startsWith("exit 0: SELECT t.a"),
            refuted -> assertThat(refuted).startsWith("exit 1: Different"),
            proved -> assertThat(proved).startsWith("exit 0: Equivalent"),
            undecided ->
                assertThat(undecided)
                    .startsWith("exit 3: Unknown")
                    .contains("Z3 solver cannot be loaded"));
  }
}
