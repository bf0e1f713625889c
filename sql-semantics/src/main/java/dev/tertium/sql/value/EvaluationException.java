package dev.tertium.sql.value;

/**
 * A run-time error of SQL, such as a division by zero. Functions throw it; the entry points of the
 * library turn it into a value.
 */
public final class EvaluationException extends RuntimeException {
  private final boolean isUnsupported;

  /** An error with this cause. Searches meet many of them, so no stack trace is kept. */
  public EvaluationException(String cause) {
    this(cause, false);
  }

  private EvaluationException(String cause, boolean isUnsupported) {
    super(cause, null, false, false);
    this.isUnsupported = isUnsupported;
  }

  /** A value that Tertium does not model, where the engine may well go on. */
  public static EvaluationException unsupported(String feature) {
    return new EvaluationException(feature, true);
  }

  /** Whether the limit is Tertium's, and no error of the engine. */
  public boolean isUnsupported() {
    return isUnsupported;
  }

  @Override
  public String getMessage() {
    return String.valueOf(super.getMessage());
  }
}
