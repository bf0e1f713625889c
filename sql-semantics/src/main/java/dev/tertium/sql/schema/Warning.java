package dev.tertium.sql.schema;

import dev.tertium.sql.Diagnostic;
import io.vavr.control.Option;

/**
 * Something that the reader of a verdict should know about a schema: what was left out of it, read
 * loosely, or assumed.
 *
 * @param message what it is, and what follows from it
 * @param omitted the table or view that was left out, if one was
 */
public record Warning(String message, Option<Omission> omitted) {
  /** A table or view that could not be read. A query that uses it gets the same diagnostic. */
  public record Omission(String name, Diagnostic cause) {}

  /** A warning about no omission. */
  public static Warning of(String message) {
    return new Warning(message, Option.none());
  }

  @Override
  public String toString() {
    return message;
  }
}
