package dev.tertium.sql.core;

import io.vavr.control.Option;
import java.math.BigDecimal;

/**
 * The rows of its partition that a window shows to a row: those whose distance from it lies between
 * two bounds. PRECEDING is negative, CURRENT ROW is zero, and UNBOUNDED is none.
 */
public record Frame(Unit unit, Option<BigDecimal> start, Option<BigDecimal> end) {
  /** The whole partition. */
  public static final Frame WHOLE = new Frame(Unit.RANGE, Option.none(), Option.none());

  /** The standard's default: up to the last row that ties with this one. */
  public static final Frame RUNNING =
      new Frame(Unit.RANGE, Option.none(), Option.of(BigDecimal.ZERO));

  /** How distance is measured. */
  public enum Unit {
    /** In rows. */
    ROWS,
    /** In groups of rows that tie. */
    GROUPS,
    /** By the difference of the one numeric sort key; a bound of zero needs no such key. */
    RANGE
  }

  /** Whether neither end is bounded. */
  public boolean isWhole() {
    return start.isEmpty() && end.isEmpty();
  }
}
