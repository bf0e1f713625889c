package dev.tertium.equivalence;

/** Whether the order of a result's rows counts when two results are compared. */
public enum RowOrder {
  /** Results are bags. */
  IGNORED,
  /** Results are the sequences that the outermost ORDER BY allows. */
  SIGNIFICANT
}
