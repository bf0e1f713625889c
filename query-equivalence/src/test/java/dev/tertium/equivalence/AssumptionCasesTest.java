package dev.tertium.equivalence;

import static org.assertj.core.api.Assertions.assertThat;

import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.io.IOException;
import java.time.Duration;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The cases about assumptions, about dialects, and about the SQL of applications. */
class AssumptionCasesTest {
  static Seq<Case> cases() throws IOException {
    return Case.all("assumption-cases.txt")
        .appendAll(Case.all("dialect-cases.txt"))
        .appendAll(Case.all("name-cases.txt"))
        .appendAll(Case.all("syntax-cases.txt"))
        .appendAll(Case.all("application-cases.txt"));
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("cases")
  void aProofNamesWhatItLeansOnAndAStrictCheckGrantsNoneOfIt(Case given) {
    Seq<String> expected = Vector.of(given.get("expect").split("; ", -1));
    Verdict verdict = given.check(timeFor(expected.head()), Checker.standard());
    assertThat(summary(verdict)).as("%s: %s", given.name(), verdict).isEqualTo(expected.head());
    for (String words : expected.filter(part -> part.startsWith("says "))) {
      assertThat(verdict.toString()).as(given.name()).contains(words.substring("says ".length()));
    }
    if (verdict instanceof Verdict.Equivalent proof) {
      assertThat(proof.assumptions().map(Assumption::note)).isEqualTo(proof.notes());
      boolean stands = proof.assumptions().forAll(it -> it.kind() == Assumption.Kind.NO_ERRORS);
      String strictly =
          stands ? "equivalent" : expected.contains("strictly different") ? "different" : "unknown";
      assertThat(given.check(timeFor(strictly), Checker.standard().strict()).name())
          .as("strictly: %s", given.name())
          .isEqualTo(strictly);
    }
  }

  /** A check that decides nothing may use all the time that it is given. */
  private static Duration timeFor(String verdict) {
    return Duration.ofSeconds(verdict.equals("unknown") ? 1 : 60);
  }

  private static String summary(Verdict verdict) {
    return verdict instanceof Verdict.Equivalent proof
        ? proof
            .assumptions()
            .map(it -> it.kind().toString())
            .distinct()
            .prepend(verdict.name())
            .mkString(" ")
        : verdict.name();
  }
}
