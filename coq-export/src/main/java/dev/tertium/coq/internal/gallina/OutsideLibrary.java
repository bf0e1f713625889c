package dev.tertium.coq.internal.gallina;

/** Thrown where a claim cannot be stated exactly with the definitions of the Coq library. */
public final class OutsideLibrary extends RuntimeException {
  private static final long serialVersionUID = 1;

  public OutsideLibrary(String reason) {
    super(reason, null, false, false);
  }

  /** For a construct of SQL, such as "LIMIT". */
  static OutsideLibrary lacks(String construct) {
    return new OutsideLibrary("the Coq library has no " + construct);
  }
}
