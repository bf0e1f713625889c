package dev.tertium.equivalence.internal.prover;

import dev.tertium.equivalence.Case;
import dev.tertium.equivalence.internal.problem.Problem;
import io.vavr.collection.Seq;
import java.io.IOException;

/** The cases of {@code prover-cases.txt}, bound. */
record ProverCases(String name, Problem problem, String expected) {
  static Seq<ProverCases> all() throws IOException {
    return Case.all("prover-cases.txt").map(ProverCases::of);
  }

  private static ProverCases of(Case given) {
    return new ProverCases(given.name(), given.problem(), given.get("expect"));
  }

  Prover.Effort effort() {
    return switch (expected.split(" ", 2)[0]) {
      case "normal" -> Prover.Effort.NORMAL_FORMS;
      case "pieces", "never" -> Prover.Effort.PIECEWISE;
      default -> Prover.Effort.SOLVER;
    };
  }
}
