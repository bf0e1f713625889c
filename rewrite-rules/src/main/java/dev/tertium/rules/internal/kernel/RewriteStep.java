package dev.tertium.rules.internal.kernel;

import io.vavr.collection.Seq;
import io.vavr.control.Option;

/**
 * One rewrite: a rule, where it applies, and what its variables stand for there.
 *
 * @param enclosure for a rule on queries, what is left alone around it
 */
public record RewriteStep(
    String rule, Seq<Integer> position, Option<Enclosure> enclosure, Instance instance) {
  /** The one step that is no rule: the value of an expression that reads nothing. */
  public static final String EVALUATE = "evaluate";

  /** Folds the constant at a position. */
  public static RewriteStep evaluating(Seq<Integer> position) {
    return new RewriteStep(EVALUATE, position, Option.none(), Instance.EMPTY);
  }
}
