package dev.tertium.sql.core;

/** Whether duplicates are kept. */
public enum Quantifier {
  /** Duplicates stay. */
  ALL,
  /** Each row or value counts once. */
  DISTINCT
}
