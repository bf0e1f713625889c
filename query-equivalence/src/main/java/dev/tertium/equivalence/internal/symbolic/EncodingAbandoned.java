package dev.tertium.equivalence.internal.symbolic;

/** Ends an encoding that is too large, or that meets a construct which it does not cover. */
final class EncodingAbandoned extends RuntimeException {
  private static final long serialVersionUID = 1;

  EncodingAbandoned() {
    super(null, null, false, false);
  }
}
