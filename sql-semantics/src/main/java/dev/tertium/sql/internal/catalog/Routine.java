package dev.tertium.sql.internal.catalog;

import io.vavr.collection.Seq;
import io.vavr.collection.Set;
import io.vavr.control.Option;

/**
 * A function, aggregate or procedure that the schema defines.
 *
 * @param name without its schema
 * @param schema empty for the default one; none once it may have been moved
 * @param result the SQL of its result's type; empty if it has none
 * @param language in lower case
 * @param body its source, without quotes
 */
public record Routine(
    String name,
    Option<String> schema,
    Seq<Parameter> parameters,
    String result,
    String language,
    String body,
    Set<Flag> flags) {
  /** A parameter: its name, which may be empty, and the SQL of its type. */
  public record Parameter(String name, String type) {}

  /** What its declaration promises, and what sets it apart from a plain function. */
  public enum Flag {
    /** Within a statement, equal arguments give equal results. */
    REPEATABLE,
    /** It gives NULL if an argument is NULL. */
    STRICT,
    AGGREGATE,
    RETURNS_ROWS,
    /** It has a default, an OUT parameter or a variable number of arguments. */
    IRREGULAR
  }

  public boolean is(Flag flag) {
    return flags.contains(flag);
  }
}
