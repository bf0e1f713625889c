package dev.tertium.benchmarks;

import dev.tertium.equivalence.Checker;
import dev.tertium.equivalence.Verdict;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;

/**
 * Watches the resident memory of a process over many checks, each of a new pair that needs Z3. The
 * heap has a fixed size and is touched at the start, so that all growth is native. Needs Linux.
 */
final class SolverMemory {
  private static final int CHECKS = 20_000;
  private static final int REPORTS = 10;

  /** One pair in so many is left to the symbolic search, which opens a context of its own. */
  private static final int SYMBOLIC_EVERY = 200;

  private static final Path STATUS = Path.of("/proc/self/status");
  private static final String SCHEMA = "CREATE TABLE t (a INT NOT NULL, b INT NOT NULL)";

  private SolverMemory() {}

  static void run(Bench bench) throws IOException, InterruptedException {
    if (!Files.exists(STATUS)) {
      bench.say("left out: it needs Linux");
      return;
    }
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xms128m",
                "-Xmx128m",
                "-XX:+AlwaysPreTouch",
                "-XX:+UseSerialGC",
                "-cp",
                System.getProperty("java.class.path"),
                SolverMemory.class.getName())
            .inheritIO()
            .start();
    if (process.waitFor() != 0) {
      throw new IllegalStateException("the checks ended with " + process.exitValue());
    }
  }

  public static void main(String[] none) throws IOException {
    for (int i = 1; i <= CHECKS; i++) {
      if (i % SYMBOLIC_EVERY == 0) {
        expect(
            Verdict.Different.class,
            "a * 7 + b * 11 = %d AND a * 13 - b * 3 = %d"
                .formatted(7 * (i + 977) + 11 * 3_571, 13 * (i + 977) - 3 * 3_571),
            "FALSE");
      } else {
        String both = "a > %d AND b > a".formatted(i);
        expect(Verdict.Equivalent.class, both, both + " AND b > " + (i + 1));
      }
      if (i % (CHECKS / REPORTS) == 0) {
        System.out.printf(
            Locale.ROOT, "%,6d checks: %d MB resident%n", i, residentKilobytes() >> 10);
      }
    }
  }

  private static void expect(Class<? extends Verdict> kind, String left, String right) {
    String select = "SELECT a FROM t WHERE ";
    Verdict verdict = Checker.standard().check(SCHEMA, select + left, select + right);
    if (!kind.isInstance(verdict)) {
      throw new IllegalStateException(left + ": " + verdict);
    }
  }

  private static long residentKilobytes() throws IOException {
    return Long.parseLong(Files.readString(STATUS).replaceFirst("(?s).*VmRSS:\\s*(\\d+).*", "$1"));
  }
}
