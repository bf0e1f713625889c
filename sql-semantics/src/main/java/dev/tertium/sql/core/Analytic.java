package dev.tertium.sql.core;

import dev.tertium.sql.value.SqlType;
import io.vavr.collection.Seq;

/** What a window can compute for a row. */
public sealed interface Analytic permits Aggregate, Positional {
  /** The terms that it reads from the rows. */
  Seq<Term> arguments();

  /** The type of its result. */
  SqlType type();
}
