package dev.tertium.sql.schema;

import dev.tertium.sql.internal.typing.Encoding;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Seq;

/**
 * A declared type, such as {@code json}, whose values are carried as those of another. A query that
 * depends on more than the two have in common is unsupported.
 *
 * @param name the declared type
 * @param likeness what the two have in common
 * @param examples values that an engine takes for the declared type
 */
public record StandIn(String name, Likeness likeness, Seq<Value> examples) {
  /** What carries over from the declared type, from least to most. */
  public enum Likeness {
    /** A value can be selected, counted and tested for NULL. */
    NONE,
    /** Values are equal exactly if what stands for them is. */
    EQUALITY,
    /** They are also in the same order. */
    ORDER
  }

  /**
   * Whether an engine surely takes a value. Of a type whose values cannot be read, only the
   * examples are sure.
   */
  public boolean admits(Value value) {
    return value.isNull()
        || examples.contains(value)
        || Encoding.of(name)
            .fold(
                () -> examples.isEmpty() && likeness != Likeness.NONE,
                it -> it.read(value).contains(value));
  }
}
