package dev.tertium.sql.value;

/**
 * A run-time error of SQL, such as a division by zero. Functions throw it; the entry points of the
 * library turn it into a value.
 */
public final class EvaluationException extends RuntimeException {
  /** An error with this cause. Searches meet many of them, so no stack trace is kept. */
  public EvaluationException(String cause) {
    super(cause, null, false, false);
  }

  @Override
  public String getMessage() {
    return String.valueOf(super.getMessage());
  }
}
