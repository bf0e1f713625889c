package dev.tertium.rules;

import io.vavr.collection.Map;
import io.vavr.collection.Seq;

/**
 * All that a {@link Verifier} says of a rule.
 *
 * @param rule the rule
 * @param matrix its outcome in each setting
 * @param repair if it is refuted, further side conditions under which it is proved; none of them
 *     can go, and there are none if no repair was found
 * @param needless if it is proved, each side condition without which it is proved too
 */
public record Report(
    Rule rule, Map<Setting, Outcome> matrix, Seq<String> repair, Seq<String> needless) {

  /** The outcome in SQL as it is. */
  public Outcome outcome() {
    return outcome(Setting.THREE_VALUED);
  }

  /** The outcome in a setting. */
  public Outcome outcome(Setting setting) {
    return matrix.get(setting).get();
  }

  /** Whether a {@code rule} is proved, or an {@code unsound rule} refuted. */
  public boolean isAsClaimed() {
    return rule.isClaimedSound()
        ? outcome() instanceof Outcome.Proved
        : outcome() instanceof Outcome.Refuted;
  }
}
