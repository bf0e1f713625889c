package dev.tertium.equivalence.internal.prover.decision;

/**
 * What a search for axioms is asked to refute. Each kind is searched in its own way, so that the
 * one may succeed where the other fails.
 */
public enum ProofGoal {
  /** That two whole multiplicities differ. */
  WHOLE,
  /**
   * That two of their pieces do. Z3 then uses its older arithmetic, functions take integers as
   * such, and sums that only axioms mention are compared late.
   */
  PIECE
}
