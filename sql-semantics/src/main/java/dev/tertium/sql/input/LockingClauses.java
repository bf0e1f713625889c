package dev.tertium.sql.input;

import dev.tertium.sql.Dialect;
import dev.tertium.sql.Source;
import dev.tertium.sql.Span;
import dev.tertium.sql.internal.outline.Outlines;
import dev.tertium.sql.internal.outline.Role;
import dev.tertium.sql.schema.Schema;
import io.vavr.collection.Seq;

/** Finds FOR UPDATE and the like. They change no result, so a bound query no longer has them. */
public final class LockingClauses {
  private LockingClauses() {}

  /** Where those of a statement stand. One with an error of syntax has none. */
  public static Seq<Span> in(Dialect dialect, Schema schema, Source statement) {
    return new Outlines(dialect, schema)
        .of(statement.text())
        .toVector()
        .flatMap(it -> it.all(Role.LOCK))
        .map(it -> new Span(statement, it.start(), it.end()));
  }
}
