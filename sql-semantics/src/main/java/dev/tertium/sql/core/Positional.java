package dev.tertium.sql.core;

import dev.tertium.sql.value.SqlType;
import io.vavr.collection.Seq;

/** A window function that depends on where a row stands in its partition. */
public record Positional(Kind kind, Seq<Term> arguments) implements Analytic {
  /** The functions, with their arguments. */
  public enum Kind {
    /** The position in the partition, from 1. */
    ROW_NUMBER,
    /** The position of the first row that ties with this one. */
    RANK,
    /** The position of its group of ties among such groups. */
    DENSE_RANK,
    /** (buckets). */
    NTILE,
    /**
     * (value, distance, default): from a later row, or an earlier one if the distance is negative.
     */
    LEAD,
    /** (value, n): from the n-th row of the frame. FIRST_VALUE has n = 1. */
    NTH_VALUE,
    /** (value): from the last row of the frame. */
    LAST_VALUE
  }

  @Override
  public SqlType type() {
    return switch (kind) {
      case ROW_NUMBER, RANK, DENSE_RANK, NTILE -> SqlType.INTEGER;
      case LEAD, NTH_VALUE, LAST_VALUE -> arguments.head().type();
    };
  }
}
