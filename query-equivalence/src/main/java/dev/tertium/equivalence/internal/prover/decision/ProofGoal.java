package dev.tertium.equivalence.internal.prover.decision;

/**
 * What a search for axioms is asked to refute. Each kind is searched in its own way, so that the
 * one may succeed where the other fails.
 */
public enum ProofGoal {
  /** That two whole multiplicities differ. */
  WHOLE,
  /** That two of their pieces do. */
  PIECE;

  /**
   * Whether Z3 uses its older arithmetic. That leaves products open, is too weak for the calendar,
   * and is quickest if functions take integers as such.
   */
  boolean usesSimplex() {
    return this == PIECE;
  }

  /** Whether Z3's work counts towards that of the proof, as it must where there are many goals. */
  boolean isMetered() {
    return this == PIECE;
  }

  /** Whether sums that only axioms mention are compared after the others. */
  boolean defersNewSums() {
    return this == PIECE;
  }
}
