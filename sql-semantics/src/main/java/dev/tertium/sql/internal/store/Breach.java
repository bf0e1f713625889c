package dev.tertium.sql.internal.store;

import java.util.function.Supplier;

/** A broken constraint. A search meets millions and reads none, so the words come on demand. */
public record Breach(String table, String constraint, Supplier<String> detail) {
  public String message() {
    return "the constraint \"%s\" of %s is broken: %s".formatted(constraint, table, detail.get());
  }
}
