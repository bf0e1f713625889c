package dev.tertium.sql.internal.limit;

import dev.tertium.sql.value.EvaluationException;
import java.util.Locale;

/** The bounds on one statement. They keep what is accepted within a heap of 512 MB. */
public enum Limit {
  TOKENS(500_000, "a statement of more than %,d tokens"),
  BRACKETS(1_000, "brackets that nest more than %,d deep"),
  DEPTH(10_000, "operators that nest more than %,d deep"),
  TABLES(250, "a FROM clause of more than %,d tables"),
  QUERIES(2_000, "more than %,d queries in one WITH, or in one chain of set operations"),
  JSON_DEPTH(100, "a JSON document that nests more than %,d deep"),
  LITERAL(1_000_000, "a JSON document or an array of more than %,d characters"),
  PATTERN(2_000, "a pattern of more than %,d parts, once its repetitions are written out"),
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

  /** Refuses a value that goes beyond it. */
  public void requireOfValue(long size) {
    if (size > most) {
      throw EvaluationException.unsupported(excess());
    }
  }
}
