package dev.tertium.equivalence.internal.prover;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tertium.equivalence.internal.problem.Deadline;
import dev.tertium.equivalence.internal.prover.algebra.ProofLog;
import java.io.IOException;
import java.time.Duration;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** The prover alone, with no refuter to hide a false proof. */
class ProverCasesTest {
  /** For a proof that must fail. It is more than the proofs beside it take. */
  private static final long WORK_IN_VAIN = 60_000;

  @TestFactory
  Iterable<DynamicTest> cases() throws IOException {
    return ProverCases.all().map(given -> DynamicTest.dynamicTest(given.name(), () -> run(given)));
  }

  private static void run(ProverCases given) {
    String[] expected = given.expected().split(" ", 2);
    Prover.Attempt attempt =
        Prover.prove(
            given.problem(),
            new ProofLog(
                Deadline.after(Duration.ofMinutes(1)),
                given.expected().matches("stuck|never") ? WORK_IN_VAIN : given.effort().work,
                ProofLog.Audit.NONE),
            given.effort());
    assertThat(attempt)
        .as(given.name())
        .isInstanceOf(
            expected[0].matches("stuck|never") ? Prover.Stuck.class : Prover.Proved.class);
    if (given.effort() == Prover.Effort.PIECEWISE && attempt instanceof Prover.Proved proof) {
      assertThat(proof.assumptions().map(it -> it.kind().toString()).mkString(" "))
          .as(given.name())
          .isEqualTo(expected.length > 1 ? expected[1] : "");
    } else if (expected.length > 1) {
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
