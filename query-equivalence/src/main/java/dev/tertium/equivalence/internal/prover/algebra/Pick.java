package dev.tertium.equivalence.internal.prover.algebra;

import java.util.Locale;

/**
 * The label of {@link Op#PICK}: which value is taken. A choice depends also on the arguments that
 * follow the formula, which tell one group of rows from another.
 *
 * @param site numbers the places in one query at which a choice is made
 */
public record Pick(Kind kind, int site) {
  public static final Pick LEAST = new Pick(Kind.MIN, 0);
  public static final Pick GREATEST = new Pick(Kind.MAX, 0);

  public enum Kind {
    MIN,
    MAX,
    ANY
  }

  /** Whether the formula is false of NULL. */
  public boolean skipsNulls() {
    return kind != Kind.ANY;
  }

  @Override
  public String toString() {
    return kind.name().toLowerCase(Locale.ROOT) + (site == 0 ? "" : site);
  }
}
