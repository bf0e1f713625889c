package dev.tertium.equivalence.internal.problem;

import io.vavr.control.Option;
import java.util.function.Supplier;

/**
 * Counts work, so that a search stops at the same point on every machine. A unit is about one
 * condition evaluated on the fast path.
 */
public final class Meter {
  /** The clock is read once in this many units. */
  private static final int CLOCK_EVERY = 16;

  private final Deadline deadline;
  private long spent;
  private long nextLook;
  private long ceiling = Long.MAX_VALUE;

  public Meter(Deadline deadline) {
    this.deadline = deadline;
  }

  public Deadline deadline() {
    return deadline;
  }

  public long spent() {
    return spent;
  }

  /** Counts some work, and throws {@link Deadline.Exceeded} if time is up. */
  public void spend(long units) {
    spent += units;
    if (spent >= nextLook) {
      nextLook = spent + CLOCK_EVERY;
      deadline.check();
    }
    if (spent > ceiling) {
      throw new TooCostly();
    }
  }

  /** The result of some work, or none if it would take more than so many units. */
  public <R> Option<R> within(long units, Supplier<Option<R>> work) {
    long before = spent;
    ceiling = spent + units;
    try {
      return work.get();
    } catch (TooCostly e) {
      spent = Math.min(spent, before + units);
      nextLook = Math.min(nextLook, spent);
      return Option.none();
    } finally {
      ceiling = Long.MAX_VALUE;
    }
  }

  private static final class TooCostly extends RuntimeException {
    private static final long serialVersionUID = 1;

    TooCostly() {
      super(null, null, false, false);
    }
  }
}
