package dev.tertium.equivalence.internal.witness;

/** What the fast path sees on a database, from the least promising to the most. */
public enum Sighting {
  /** The results are alike, or a query fails. */
  NOTHING,
  /** The results differ for one way of making the open choices. */
  SOMETIMES_APART,
  /** They differ for each way that was tried. */
  APART
}
