package dev.tertium.sql.core;

/** The three ways to combine queries of the same types. */
public enum SetOperator {
  UNION,
  INTERSECT,
  EXCEPT
}
