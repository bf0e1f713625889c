package dev.tertium.equivalence.internal.prover;

import dev.tertium.equivalence.internal.Deadline;
import dev.tertium.equivalence.internal.Problem;
import dev.tertium.equivalence.internal.prover.algebra.Ledger;
import dev.tertium.sql.internal.limit.TooLarge;
import io.vavr.collection.Array;
import io.vavr.collection.Seq;
import io.vavr.control.Either;

/**
 * Proves equivalence. Both queries lose their third truth value by tt, and become the multiplicity
 * of one unknown result row. They are equivalent if the two expressions have one normal form, or if
 * no database can make them differ.
 */
public final class Prover {
  /** How hard to try. */
  public enum Effort {
    /** Compare normal forms. Z3 is not loaded. */
    NORMAL_FORMS(150_000),
    /** Let Z3 decide what the normal forms leave open. */
    SOLVER(2_500_000);

    private final long work;

    Effort(long work) {
      this.work = work;
    }
  }

  /** The outcome. */
  public sealed interface Attempt {}

  /** A proof in steps, and the run-time errors that it sets aside. */
  public record Proved(Seq<String> steps, Seq<String> notes) implements Attempt {}

  /** What did not match. */
  public record Stuck(String reason) implements Attempt {}

  private Prover() {}

  public static Attempt prove(Problem problem, Deadline deadline, Effort effort) {
    return prove(problem, new Ledger(deadline, effort.work, Ledger.Audit.NONE), effort);
  }

  static Attempt prove(Problem problem, Ledger ledger, Effort effort) {
    for (String reason :
        HiddenOrder.in(problem).filter(any -> !problem.left().equals(problem.right()))) {
      return new Stuck(reason);
    }
    try {
      Either<String, Seq<String>> proof =
          problem.left().equals(problem.right())
              ? Either.right(
                  Array.of("The two queries are the same once names and sugar are resolved."))
              : new Congruence(
                      problem.schema(), new BagEquality(problem.logic(), ledger, effort), ledger)
                  .prove(problem);
      return proof.fold(
          Stuck::new,
          steps -> new Proved(steps.appendAll(sources(ledger)), Caveats.of(problem.queries())));
    } catch (Deadline.Exceeded e) {
      return new Stuck("time ran out");
    } catch (TooLarge e) {
      return new Stuck(String.valueOf(e.getMessage()));
    }
  }

  private static Seq<String> sources(Ledger ledger) {
    Seq<String> lemmas = ledger.lemmas().map(lemma -> "Lemma " + lemma + ".");
    return ledger.constraints().isEmpty()
        ? lemmas
        : lemmas.append(ledger.constraints().mkString("Constraints at hand: ", ", ", "."));
  }
}
