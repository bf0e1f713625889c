package dev.tertium.sql.input;

import dev.tertium.sql.Diagnostic;
import io.vavr.control.Either;
import java.util.function.Supplier;

/** Abandons reading a file. It does not leave this package. */
final class BadInput extends RuntimeException {
  private final transient Diagnostic diagnostic;

  BadInput(String message, String hint) {
    super(message, null, false, false);
    this.diagnostic = Diagnostic.of(Diagnostic.Kind.INVALID, message).hinting(hint);
  }

  static <R> Either<Diagnostic, R> catching(Supplier<R> reading) {
    try {
      return Either.right(reading.get());
    } catch (BadInput bad) {
      return Either.left(bad.diagnostic);
    }
  }
}
