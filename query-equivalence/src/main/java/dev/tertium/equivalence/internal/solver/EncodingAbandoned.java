package dev.tertium.equivalence.internal.solver;

/** Ends an encoding that is too large, or that meets a construct which it does not cover. */
public final class EncodingAbandoned extends RuntimeException {
  private static final long serialVersionUID = 1;

  public EncodingAbandoned() {
    super(null, null, false, false);
  }
}
