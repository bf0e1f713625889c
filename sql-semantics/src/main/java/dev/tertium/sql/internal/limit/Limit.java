package dev.tertium.sql.internal.limit;

import java.util.Locale;

/** The bounds on one statement. They keep what is accepted within a heap of 512 MB. */
public enum Limit {
  TOKENS(500_000, "a statement of more than %,d tokens"),
  BRACKETS(1_000, "brackets that nest more than %,d deep"),
  DEPTH(10_000, "operators that nest more than %,d deep"),
  TABLES(250, "a FROM clause of more than %,d tables"),
  QUERIES(2_000, "more than %,d queries in one WITH, or in one chain of set operations"),
  SIZE(1_000_000, "a query of more than %,d operations, once all that it repeats is written out");

  private final int most;
  private final String excess;

  Limit(int most, String excess) {
    this.most = most;
    this.excess = excess;
  }

  public int most() {
    return most;
  }

  /** A phrase for what goes beyond it. */
  public String excess() {
    return String.format(Locale.ROOT, excess, most);
  }
}
