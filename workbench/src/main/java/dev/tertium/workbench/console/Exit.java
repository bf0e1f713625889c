package dev.tertium.workbench.console;

/** How a command ends. */
public enum Exit {
  /** It did its job; for a check, the queries are equivalent. */
  OK(0),
  /** The answer is no: the queries differ, or a test failed. */
  DIFFERENT(1),
  /** The input or the command line is wrong. */
  INVALID(2),
  /** No answer: ambiguous, unknown or unsupported. */
  UNDECIDED(3),
  /** A fault in Tertium or its surroundings. */
  CRASHED(70);

  private final int code;

  Exit(int code) {
    this.code = code;
  }

  /** The exit code of the process. */
  public int code() {
    return code;
  }
}
