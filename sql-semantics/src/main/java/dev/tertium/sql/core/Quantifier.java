package dev.tertium.sql.core;

/** Whether duplicates are kept. */
public enum Quantifier {
  ALL,
  DISTINCT
}
