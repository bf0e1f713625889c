package dev.tertium.equivalence.internal.problem;

import java.time.Duration;

/** The moment at which work must stop. Interrupting the thread brings it forward to now. */
public final class Deadline {
  /** Far enough for any use, and near enough that nanoseconds do not overflow. */
  private static final Duration LONGEST = Duration.ofDays(3650);

  private final long end;

  private Deadline(long end) {
    this.end = end;
  }

  public static Deadline after(Duration time) {
    return new Deadline(
        System.nanoTime() + (time.compareTo(LONGEST) < 0 ? time : LONGEST).toNanos());
  }

  public static Deadline never() {
    return after(LONGEST);
  }

  /** The earlier deadline that allows a share, between 0 and 1, of the time that is left. */
  public Deadline share(double share) {
    return new Deadline(end - (long) (remaining().toNanos() * (1 - share)));
  }

  public Duration remaining() {
    return Duration.ofNanos(Math.max(0, end - System.nanoTime()));
  }

  public boolean isPast() {
    return end - System.nanoTime() <= 0 || Thread.currentThread().isInterrupted();
  }

  /** Throws {@link Exceeded} if the deadline is past. */
  public void check() {
    if (isPast()) {
      throw new Exceeded();
    }
  }

  /** Unwinds work that has run out of time. */
  public static final class Exceeded extends RuntimeException {
    private static final long serialVersionUID = 1;

    public Exceeded() {
      super("time ran out", null, false, false);
    }
  }
}
