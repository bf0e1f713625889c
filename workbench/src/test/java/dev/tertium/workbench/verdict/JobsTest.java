package dev.tertium.workbench.verdict;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tertium.equivalence.Verdict;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.Test;

class JobsTest {
  @Test
  void aJobThatFailsOrWillNotStopCostsOnlyItsOwnLine() {
    Semaphore never = new Semaphore(0);
    Verdict fine = new Verdict.Equivalent(Vector.empty(), Vector.empty());
    Seq<Jobs.Job> jobs =
        Vector.of(
            new Jobs.Job(
                "crashes",
                () -> {
                  throw new IllegalStateException("broken");
                }),
            new Jobs.Job(
                "greedy",
                () -> {
                  throw new OutOfMemoryError();
                }),
            new Jobs.Job(
                "deaf",
                () -> {
                  never.acquireUninterruptibly();
                  return fine;
                }),
            new Jobs.Job("fine", () -> fine));
    List<ResultLine> lines = new ArrayList<>();
    Jobs.runAll(jobs, 1, Duration.ofSeconds(1), lines::add);
    never.release();
    assertThat(lines)
        .extracting(line -> line.verdict().name())
        .containsExactly("unknown", "unknown", "unknown", "equivalent");
    assertThat(lines.get(0).reason().get()).contains("internal error", "broken");
    assertThat(lines.get(1).reason().get()).contains("memory ran out");
    assertThat(lines.get(2).reason().get()).contains("time ran out");
  }
}
