package dev.tertium.sql.logic;

/** Kleene's truth values, in the order in which AND is the minimum and OR the maximum. */
public enum Truth {
  /** False whatever the NULLs stand for. */
  FALSE,
  /** What a predicate is of a NULL. */
  UNKNOWN,
  /** The one value that WHERE accepts. */
  TRUE
}
