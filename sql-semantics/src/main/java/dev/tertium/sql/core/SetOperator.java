package dev.tertium.sql.core;

/** The three ways to combine queries of the same types. */
public enum SetOperator {
  /** The rows of either side. */
  UNION,
  /** The rows of both sides. */
  INTERSECT,
  /** The rows of the left side, less those of the right. */
  EXCEPT
}
