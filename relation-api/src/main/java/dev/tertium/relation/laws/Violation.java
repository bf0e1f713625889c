package dev.tertium.relation.laws;

/**
 * A law does not hold. Other failures of a property are crashes, or samples that prove too little.
 */
final class Violation extends AssertionError {
  Violation(String message) {
    super(message);
  }
}
