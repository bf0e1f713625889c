package dev.tertium.sql.core;

import dev.tertium.sql.value.SqlType;
import dev.tertium.sql.value.Value;

/** A function on values. Its result depends on its arguments alone. */
public interface ScalarFunction {
  /** When the result is NULL. */
  enum Nulls {
    /** If and only if an argument is NULL. */
    EXACTLY_FROM_NULL,
    /** If an argument is NULL, and perhaps otherwise. */
    AT_LEAST_FROM_NULL,
    /** As the function pleases: it is called with NULLs too. */
    ARBITRARY
  }

  /** The name under which it is printed. */
  String name();

  /** When the result is NULL. */
  Nulls nulls();

  /** Whether some arguments raise an error, an overflow aside. */
  boolean mayFail();

  /**
   * The result for these arguments, none of which is NULL unless {@link #nulls} is {@code
   * ARBITRARY}.
   *
   * @throws dev.tertium.sql.value.EvaluationException where SQL raises an error
   */
  Value compute(Value... arguments);

  /** The result for any arguments; a NULL result gets the given type. */
  default Value apply(SqlType type, Value... arguments) {
    if (nulls() != Nulls.ARBITRARY) {
      for (Value argument : arguments) {
        if (argument.isNull()) {
          return Value.nullOf(type);
        }
      }
    }
    Value result = compute(arguments);
    return result.isNull() ? Value.nullOf(type) : result;
  }
}
