package dev.tertium.equivalence;

import static org.assertj.core.api.Assertions.assertThat;

import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A proof for people has the steps that were taken, and the constraints that they need. */
class ExplanationTest {
  private static final String SCHEMA =
      """
      CREATE TABLE p (k INT PRIMARY KEY, x INT NOT NULL);
      CREATE TABLE c (id INT PRIMARY KEY, k INT CONSTRAINT to_p REFERENCES p, u INT UNIQUE,
                      n INT NOT NULL CONSTRAINT positive CHECK (n > 0))
      """;

  @Test
  void aStepHasItsReasonAndWhatItChanges() {
    Seq<ProofStep> steps =
        proof("SELECT n FROM c JOIN p ON c.k = p.k", "SELECT n FROM c WHERE k IS NOT NULL");
    ProofStep join = steps.find(step -> step.reason().startsWith("Left, by one point")).get();
    assertThat(join.expressions().head()).startsWith("(Σx1,x2.");
    assertThat(join.expressions().last()).startsWith("(Σx1.").contains("p(c.k(x1))");
    assertThat(steps.dropUntil(join::equals).map(ProofStep::reason))
        .containsSubsequence(
            "So the left one has this normal form.", "So the right one has this normal form.")
        .endsWith("The normal forms are the same.");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          SELECT n FROM c JOIN p ON c.k = p.k | SELECT n FROM c WHERE k IS NOT NULL | these constraints: p(k) is a key (p_pkey); c(k) references p(k) (to_p); p.k is NOT NULL.
          SELECT n FROM c, p WHERE c.k = p.k  | SELECT n FROM p, c WHERE p.k = c.k  | no constraint.
          SELECT id FROM c WHERE n > -1       | SELECT id FROM c                    | these constraints: a CHECK of c (positive); c.n is NOT NULL.
          SELECT COUNT(n) FROM c              | SELECT COUNT(*) FROM c              | these constraints: c.n is NOT NULL.
          """)
  void onlyTheConstraintsThatAreUsedAreNamed(String left, String right, String used) {
    assertThat(proof(left, right).head().reason()).isEqualTo("The proof uses " + used);
  }

  /** The search also tries witnesses and keys here. */
  @Test
  void onlyTheLemmasThatTheContradictionNeedsAreShown() {
    Seq<ProofStep> steps = proof("SELECT u FROM c WHERE n > -1", "SELECT u FROM c");
    assertThat(
            steps
                .map(ProofStep::reason)
                .filter(it -> it.startsWith("By "))
                .map(it -> it.split(":", 2)[0]))
        .containsExactly("By summands differ", "By row obeys schema");
  }

  @Test
  void theInputsOfALimitAreComparedFirst() {
    assertThat(
            proof(
                    "SELECT n FROM c WHERE u > 1 ORDER BY n LIMIT 2",
                    "SELECT n FROM c WHERE u >= 2 ORDER BY n LIMIT 2")
                .map(it -> it.reason().split(" ", 3)[0] + " " + it.reason().split(" ", 3)[1]))
        .containsSubsequence("First compare", "The normal", "Both have", "The normal");
  }

  @Test
  void aTextStaysTextInAStepAndInLatex() {
    ProofStep step =
        new ProofStep("50% of \\input{a}\n= b", Vector.of("x1 ≡ '$_\n}'", "(Σx2. t_é(x2))"));
    assertThat(ProofStep.of(step.toString())).isEqualTo(step);
    assertThat(step.toLatex())
        .isEqualTo(
            """
            \\item{} 50\\texttt{\\char37} of \\texttt{\\char92}input\\texttt{\\char123}a\\texttt{\\char125}\\texttt{\\char92}n= b\\\\
              $x_{1} \\equiv  \\mbox{'\\texttt{\\char36}\\texttt{\\char95}\\texttt{\\char92}n\\texttt{\\char125}'}$\\\\
              $= (\\sum x_{2}. \\mbox{t\\texttt{\\char95}}\\mbox{\\texttt{U+00E9}}(x_{2}))$\
            """);
  }

  private static Seq<ProofStep> proof(String left, String right) {
    Verdict verdict =
        Checker.standard()
            .explaining()
            .withTimeout(Duration.ofMinutes(2))
            .check(SCHEMA, left, right);
    return ((Verdict.Equivalent) verdict).steps().map(ProofStep::of);
  }
}
