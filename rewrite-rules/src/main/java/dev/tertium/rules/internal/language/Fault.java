package dev.tertium.rules.internal.language;

import dev.tertium.sql.Diagnostic;
import dev.tertium.sql.Span;
import io.vavr.control.Either;
import java.util.function.Supplier;

/** Abandons reading a rule file. */
final class Fault extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final transient Diagnostic diagnostic;

  Fault(Diagnostic diagnostic) {
    super(diagnostic.message(), null, false, false);
    this.diagnostic = diagnostic;
  }

  static Fault at(Span place, String message) {
    return new Fault(Diagnostic.of(Diagnostic.Kind.INVALID, message).at(place));
  }

  Fault hinting(String hint) {
    return new Fault(diagnostic.hinting(hint));
  }

  static <R> Either<Diagnostic, R> caught(Supplier<R> reading) {
    try {
      return Either.right(reading.get());
    } catch (Fault fault) {
      return Either.left(fault.diagnostic);
    }
  }
}
