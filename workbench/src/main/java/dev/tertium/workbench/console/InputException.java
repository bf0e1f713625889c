package dev.tertium.workbench.console;

import dev.tertium.sql.Diagnostic;

/** Ends a command over its input. The root prints the diagnostic, and no stack trace. */
public final class InputException extends RuntimeException {
  private final transient Diagnostic diagnostic;

  /**
   * A refusal for this reason; {@code either.getOrElseThrow(InputException::new)} is the usual way.
   */
  public InputException(Diagnostic diagnostic) {
    super(diagnostic.message(), null, false, false);
    this.diagnostic = diagnostic;
  }

  /** A refusal of input that is wrong, with something to try. */
  public static InputException invalid(String message, String hint) {
    return new InputException(Diagnostic.of(Diagnostic.Kind.INVALID, message).hinting(hint));
  }

  /** The reason. */
  public Diagnostic diagnostic() {
    return diagnostic;
  }

  /** The exit that goes with it. */
  public Exit exit() {
    return diagnostic.kind() == Diagnostic.Kind.UNSUPPORTED ? Exit.UNDECIDED : Exit.INVALID;
  }
}
