package dev.tertium.equivalence.internal.witness;

/** What the fast path sees on a database, from the least promising to the most. */
public enum FastVerdict {
  /** The results are alike, or a query fails. */
  SAME,
  /** The results differ for one way of making the open choices. */
  MAY_DIFFER,
  /** They differ for each way that was tried. */
  DIFFERENT
}
