package dev.tertium.equivalence.internal.prover;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tertium.equivalence.internal.problem.Deadline;
import java.io.IOException;
import java.time.Duration;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** The prover alone, with no refuter to hide a false proof. */
class ProverCasesTest {
  @TestFactory
  Iterable<DynamicTest> cases() throws IOException {
    return ProverCases.all().map(given -> DynamicTest.dynamicTest(given.name(), () -> run(given)));
  }

  private static void run(ProverCases given) {
    String[] expected = given.expected().split(" ", 2);
    Prover.Effort effort =
        expected[0].equals("normal") ? Prover.Effort.NORMAL_FORMS : Prover.Effort.SOLVER;
    Prover.Attempt attempt =
        Prover.prove(given.problem(), Deadline.after(Duration.ofMinutes(1)), effort);
    assertThat(attempt)
        .as(given.name())
        .isInstanceOf(expected[0].equals("stuck") ? Prover.Stuck.class : Prover.Proved.class);
    if (expected.length > 1) {
      assertThat(
              attempt instanceof Prover.Proved proof
                  ? Explanation.of(
                          given.problem(),
                          proof,
                          Explanation.Depth.FULL,
                          Deadline.after(Duration.ofMinutes(2)))
                      .toString()
                  : attempt.toString())
          .contains(expected[1]);
    }
  }
}
