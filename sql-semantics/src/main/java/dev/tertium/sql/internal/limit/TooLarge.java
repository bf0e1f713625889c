package dev.tertium.sql.internal.limit;

/** A translation would go beyond a {@link Limit}. */
public final class TooLarge extends IllegalArgumentException {
  public TooLarge(Limit limit) {
    super("the translation would be " + limit.excess());
  }
}
