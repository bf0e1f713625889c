package dev.tertium.equivalence.internal.search;

import java.util.SplittableRandom;

/**
 * The odds by which one database is drawn. They vary between databases, since some differences need
 * many collisions and others none.
 *
 * @param nulls the chance of a NULL
 * @param reuse the chance of a value that is in the database already, or one near it
 * @param rarity the chance that a new value is a rare one
 */
record SearchStrategy(
    SplittableRandom random, double nulls, double reuse, double rarity, Spelling spelling) {
  /** Whether texts that differ only in case, and {@linkplain EdgeCase edge cases}, may occur. */
  enum Spelling {
    UNIFORM,
    VARIED
  }

  private static final double[] NULLS = {0, 0.05, 0.15, 0.35};
  private static final double[] REUSE = {0.25, 0.55, 0.7, 0.88};
  private static final double[] RARITY = {0, 0.1, 0.25, 0.8};

  static SearchStrategy draw(SplittableRandom random, Spelling spelling) {
    return new SearchStrategy(
        random, one(NULLS, random), one(REUSE, random), one(RARITY, random), spelling);
  }

  private static double one(double[] odds, SplittableRandom random) {
    return odds[random.nextInt(odds.length)];
  }
}
