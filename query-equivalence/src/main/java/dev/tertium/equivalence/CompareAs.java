package dev.tertium.equivalence;

/** What two results are taken for when they are compared. */
public enum CompareAs {
  /** Duplicates count, and the order of rows does not. */
  BAG,
  /** Neither counts, as in the benchmarks for text-to-SQL. */
  SET,
  /** Both count: results are the sequences that the outermost ORDER BY allows. */
  LIST
}
