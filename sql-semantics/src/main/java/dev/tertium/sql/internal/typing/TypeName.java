package dev.tertium.sql.internal.typing;

import io.vavr.collection.Seq;
import io.vavr.collection.Set;

/**
 * A type as it is written.
 *
 * @param name in lower case, and {@code varchar} for CHARACTER VARYING
 * @param sizes the numbers in its parentheses
 * @param labels the texts in its parentheses
 * @param words the keywords after them, such as {@code unsigned}, in lower case
 */
public record TypeName(String name, Seq<Integer> sizes, Seq<String> labels, Set<String> words) {
  /** The word for the brackets after the type of an array's elements. */
  public static final String ARRAY = "array";

  /** The word for WITH TIME ZONE. */
  public static final String ZONED = "with time zone";

  /** Whether its name is one of some, between which stand bars. */
  public boolean is(String names) {
    return ("|" + names + "|").contains("|" + name + "|");
  }

  public boolean isBlankPadded() {
    return is("char|nchar|character");
  }

  /** The type of an array's elements. */
  public TypeName element() {
    return new TypeName(name, sizes, labels, words.remove(ARRAY));
  }
}
