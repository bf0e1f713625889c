package dev.tertium.rules.internal.language;

import dev.tertium.sql.Diagnostic;
import dev.tertium.sql.Span;
import io.vavr.control.Either;
import java.util.function.Supplier;

/** Abandons reading a rule file. */
final class RuleSyntaxError extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final transient Diagnostic diagnostic;

  RuleSyntaxError(Diagnostic diagnostic) {
    super(diagnostic.message(), null, false, false);
    this.diagnostic = diagnostic;
  }

  static RuleSyntaxError at(Span place, String message) {
    return new RuleSyntaxError(Diagnostic.of(Diagnostic.Kind.INVALID, message).at(place));
  }

  RuleSyntaxError hinting(String hint) {
    return new RuleSyntaxError(diagnostic.hinting(hint));
  }

  static <R> Either<Diagnostic, R> caught(Supplier<R> reading) {
    try {
      return Either.right(reading.get());
    } catch (RuleSyntaxError fault) {
      return Either.left(fault.diagnostic);
    }
  }
}
