package dev.tertium.equivalence.internal.symbolic;

/** Ends an encoding that is too large, or that meets a construct which it does not cover. */
final class OutOfReach extends RuntimeException {
  private static final long serialVersionUID = 1;

  OutOfReach() {
    super(null, null, false, false);
  }
}
