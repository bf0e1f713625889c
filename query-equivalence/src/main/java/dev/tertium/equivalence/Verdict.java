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
   * Proved for every database, of any size, that obeys the schema and on which neither query raises
   * an error. Where SQL leaves a choice open, both have the same possible results.
   *
   * @param steps the proof, a sentence for each step
   * @param notes what the proof sets aside, such as "may raise a division by zero"
   */
  record Equivalent(Seq<String> steps, Seq<String> notes) implements Verdict {}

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
