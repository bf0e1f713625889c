package dev.tertium.coq;

import dev.tertium.coq.internal.claim.ClaimText;
import dev.tertium.coq.internal.claim.Proposition;
import dev.tertium.coq.internal.claim.Propositions;
import dev.tertium.coq.internal.gallina.OutsideLibrary;
import dev.tertium.equivalence.Checker;
import dev.tertium.equivalence.Verdict;
import dev.tertium.rules.Certificate;
import dev.tertium.rules.Outcome;
import dev.tertium.rules.Rule;
import dev.tertium.sql.Source;
import dev.tertium.sql.internal.limit.DeepThreads;
import io.vavr.control.Either;
import java.util.function.Supplier;

/**
 * A verdict as a theorem for Coq: that two sides are equal on every database, with a proof of that
 * or of its negation. A {@link CoqProject} writes it to a file and has it checked.
 */
public final class Claim {
  private final String name;
  private final Either<String, String> text;

  private Claim(String name, Supplier<Proposition> proposition) {
    this.name = name;
    this.text = DeepThreads.call(() -> written(proposition));
  }

  /**
   * The claim of a rule, for what a verifier found in three-valued logic. It has the rule's name.
   */
  public static Claim ofRule(Rule rule, Outcome outcome) {
    return new Claim(rule.name(), () -> Propositions.ofRule(rule, outcome));
  }

  /** The claim of a pair, for the verdict that a checker gave on these very texts. */
  public static Claim ofPair(
      String name, Checker checker, Source schema, Source left, Source right, Verdict verdict) {
    return new Claim(name, () -> Propositions.ofPair(checker, schema, left, right, verdict));
  }

  /** The claim that the input of a certificate equals its output. */
  public static Claim ofCertificate(String name, Certificate certificate) {
    return new Claim(name, () -> Propositions.ofCertificate(certificate));
  }

  String name() {
    return name;
  }

  /** The text of its file, or why it cannot be stated. */
  Either<String, String> text() {
    return text;
  }

  private static Either<String, String> written(Supplier<Proposition> proposition) {
    try {
      return Either.right(ClaimText.of(proposition.get()));
    } catch (OutsideLibrary e) {
      return Either.left(e.getMessage());
    }
  }
}
