package dev.tertium.coursework.assignment;

import dev.tertium.sql.Diagnostic;
import dev.tertium.sql.Span;

/** Abandons reading an assignment. It does not leave this package. */
final class BadAssignment extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final transient Diagnostic diagnostic;

  BadAssignment(Diagnostic diagnostic) {
    super(diagnostic.message(), null, false, false);
    this.diagnostic = diagnostic;
  }

  BadAssignment(Span place, String message, String hint) {
    this(Diagnostic.of(Diagnostic.Kind.INVALID, message).at(place).hinting(hint));
  }

  Diagnostic diagnostic() {
    return diagnostic;
  }
}
