package dev.tertium.sql.logic;

/** Kleene's truth values, in the order in which AND is the minimum and OR the maximum. */
public enum Truth {
  FALSE,
  UNKNOWN,
  TRUE
}
