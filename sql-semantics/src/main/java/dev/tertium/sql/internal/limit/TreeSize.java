package dev.tertium.sql.internal.limit;

import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.Node;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.Rewriter;
import dev.tertium.sql.core.Table;
import dev.tertium.sql.core.Term;
import io.vavr.control.Option;

/**
 * Measures a tree, but only as far as some bounds. A subtree that is shared counts each time, as it
 * does for every traversal, so a short text may have a tree that is too large to walk.
 */
public final class TreeSize extends Rewriter {
  private static final int SMALL_SIZE = 2_000;
  private static final int SMALL_DEPTH = 100;

  private final int mostNodes;
  private final int mostLevels;
  private int nodes;
  private int level;
  private Option<Limit> broken = Option.none();

  private TreeSize(Node root, int mostNodes, int mostLevels) {
    this.mostNodes = mostNodes;
    this.mostLevels = mostLevels;
    node(root, 0);
  }

  /** The limit that a tree goes beyond, if any. */
  public static Option<Limit> broken(Node root) {
    return new TreeSize(root, Limit.SIZE.most(), Limit.DEPTH.most()).broken;
  }

  /** The number of nodes in a tree that is within the limits. */
  public static int size(Node root) {
    return new TreeSize(root, Limit.SIZE.most(), Limit.DEPTH.most()).nodes;
  }

  /** Whether any thread's stack will do for a tree. */
  public static boolean isSmall(Node root) {
    return new TreeSize(root, SMALL_SIZE, SMALL_DEPTH).broken.isEmpty();
  }

  @Override
  public Query query(Query query, int depth) {
    return count(query, () -> super.query(query, depth));
  }

  @Override
  public Table table(Table table, int depth) {
    return count(table, () -> super.table(table, depth));
  }

  @Override
  public Condition condition(Condition condition, int depth) {
    return count(condition, () -> super.condition(condition, depth));
  }

  @Override
  public Term term(Term term, int depth) {
    return count(term, () -> super.term(term, depth));
  }

  private <N> N count(N node, Runnable below) {
    if (++nodes > mostNodes || level == mostLevels) {
      broken = broken.orElse(Option.some(level == mostLevels ? Limit.DEPTH : Limit.SIZE));
    }
    if (broken.isEmpty()) {
      level++;
      below.run();
      level--;
    }
    return node;
  }
}
