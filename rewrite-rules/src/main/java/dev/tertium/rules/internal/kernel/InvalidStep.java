package dev.tertium.rules.internal.kernel;

import io.vavr.control.Either;
import java.util.function.Supplier;

/** Abandons a step whose instance does not fit its rule or its place. */
public final class InvalidStep extends RuntimeException {
  private static final long serialVersionUID = 1;

  InvalidStep(String reason) {
    super(reason, null, false, false);
  }

  static void unless(boolean premise, String reason) {
    if (!premise) {
      throw new InvalidStep(reason);
    }
  }

  /** The result of some work, or why it was abandoned. */
  public static <R> Either<String, R> caught(Supplier<R> work) {
    try {
      return Either.right(work.get());
    } catch (InvalidStep invalid) {
      return Either.left(String.valueOf(invalid.getMessage()));
    }
  }
}
