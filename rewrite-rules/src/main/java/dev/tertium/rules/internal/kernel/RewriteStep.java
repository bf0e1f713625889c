package dev.tertium.rules.internal.kernel;

import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;

/**
 * One rewrite: a rule, where it applies, and what its variables stand for there.
 *
 * @param enclosure for a rule on queries, what is left alone around it
 */
public record RewriteStep(
    String rule, Seq<Integer> position, Option<Enclosure> enclosure, Instance instance) {
  /** A step that is no rule: the value of an expression that reads nothing. */
  public static final String EVALUATE = "evaluate";

  /** The other: the whole query without the columns of its subqueries that nothing reads. */
  public static final RewriteStep NARROW =
      new RewriteStep("drop unread columns", Vector.empty(), Option.none(), Instance.EMPTY);

  /** Folds the constant at a position. */
  public static RewriteStep evaluating(Seq<Integer> position) {
    return new RewriteStep(EVALUATE, position, Option.none(), Instance.EMPTY);
  }
}
