package dev.tertium.equivalence;

import dev.tertium.sql.Diagnostic;
import io.vavr.collection.Seq;
import java.util.Locale;

/** What a {@link Checker} has found out about two queries. */
public sealed interface Verdict {
  /** The name of the case in results: {@code equivalent}, {@code different}, and so on. */
  default String name() {
    return getClass().getSimpleName().toLowerCase(Locale.ROOT);
  }

  /**
   * Proved for every database, of any size, that obeys the schema, under the assumptions that it
   * names. Where SQL leaves a choice open, both have the same possible results.
   *
   * @param steps the proof in outline or, from a checker that is {@linkplain Checker#explaining
   *     explaining}, the text of each {@link ProofStep}
   * @param notes a sentence for each assumption
   */
  record Equivalent(Seq<String> steps, Seq<String> notes) implements Verdict {
    /** What the proof takes for granted. */
    public Seq<Assumption> assumptions() {
      return Assumption.inNotes(notes);
    }
  }

  /**
   * The results differ on a database, however ties, LIMIT and loose GROUP BY choose.
   *
   * @param counterexample the database, from which no row can be removed
   */
  record Different(Counterexample counterexample) implements Verdict {}

  /**
   * Neither proved nor refuted outright, but a choice that SQL leaves open can make the results
   * differ.
   *
   * @param counterexample the database, with a possible result of each query
   * @param choice what is left open, in words
   */
  record Ambiguous(Counterexample counterexample, String choice) implements Verdict {}

  /**
   * The input is wrong.
   *
   * @param diagnostic where, why, and what to try
   */
  record Invalid(Diagnostic diagnostic) implements Verdict {}

  /**
   * Neither a proof nor a counterexample was found.
   *
   * @param search how far the search went
   * @param proof where the proof stuck
   */
  record Unknown(String search, String proof) implements Verdict {}

  /**
   * The input may be valid SQL, but Tertium does not model it.
   *
   * @param diagnostic the feature, and where it is used
   */
  record Unsupported(Diagnostic diagnostic) implements Verdict {}
}
