package dev.tertium.calcite.internal.planner;

import io.vavr.control.Either;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.apache.calcite.runtime.CalciteException;
import org.apache.calcite.sql.parser.SqlParseException;

/** Calls into Calcite, which reports bad input and its own faults alike by throwing. */
public final class Attempts {
  private Attempts() {}

  /** The result, or the message of what was thrown. */
  static <R> Either<String, R> of(Callable<R> work) {
    try {
      return Either.right(work.call());
    } catch (Exception | AssertionError | StackOverflowError | ExceptionInInitializerError e) {
      String message = Objects.toString(e.getMessage(), "");
      boolean isForUsers = e instanceof CalciteException || e instanceof SqlParseException;
      return Either.left(
          isForUsers
              ? message.lines().findFirst().orElse("")
              : e.getClass().getSimpleName() + ": " + message);
    }
  }

  /** Such a message without the plans and types that follow its first line. */
  public static String brief(String message) {
    return message.lines().findFirst().orElse("");
  }
}
