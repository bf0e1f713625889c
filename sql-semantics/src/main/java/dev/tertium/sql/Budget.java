package dev.tertium.sql;

import dev.tertium.sql.internal.calculus.reference.Interpretation;
import java.time.Duration;
import java.util.function.BooleanSupplier;

/** How much one run of a query may spend. A run that would spend more stops with an error. */
public final class Budget {
  /** Any number of rows, any time, and a thousand rounds of a recursion. */
  public static final Budget DEFAULT =
      new Budget(Long.MAX_VALUE, () -> false, Interpretation.DEFAULT_RECURSION_LIMIT);

  private final long rows;
  private final BooleanSupplier expired;
  private final int recursionLimit;

  private Budget(long rows, BooleanSupplier expired, int recursionLimit) {
    this.rows = rows;
    this.expired = expired;
    this.recursionLimit = recursionLimit;
  }

  /** The same with a bound on the rows that a run handles, counted at every step of its plan. */
  public Budget withRows(long most) {
    return new Budget(most, expired, recursionLimit);
  }

  /** The same with a deadline, which lies this long after the present call. */
  public Budget withTimeout(Duration timeout) {
    long start = System.nanoTime();
    long nanos = java.util.concurrent.TimeUnit.NANOSECONDS.convert(timeout);
    return stoppingWhen(() -> System.nanoTime() - start >= nanos);
  }

  /** The same with one more reason to stop, which a run asks about every thousand rows or so. */
  public Budget stoppingWhen(BooleanSupplier stop) {
    return new Budget(rows, () -> expired.getAsBoolean() || stop.getAsBoolean(), recursionLimit);
  }

  /** The same with another number for the rounds that a recursion may take. */
  public Budget withRecursionLimit(int rounds) {
    return new Budget(rows, expired, rounds);
  }

  /** The rows that a run may handle. */
  public long rows() {
    return rows;
  }

  /** Whether the time is up. */
  public boolean isExpired() {
    return expired.getAsBoolean();
  }

  /** The rounds that a recursion may take. */
  public int recursionLimit() {
    return recursionLimit;
  }
}
