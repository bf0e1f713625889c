package dev.tertium.sql.internal.limit;

import dev.tertium.sql.core.Node;
import dev.tertium.sql.internal.walk.Subnodes;
import io.vavr.control.Option;

/**
 * Measures a tree, but only as far as some bounds. A subtree that is shared counts each time, as it
 * does for every traversal, so a short text may have a tree that is too large to walk.
 */
public final class TreeSize {
  private static final int SMALL_SIZE = 2_000;
  private static final int SMALL_DEPTH = 100;

  private final Subnodes children = new Subnodes((child, tables) -> count(child));
  private final int mostNodes;
  private final int mostLevels;
  private int nodes;
  private int level;
  private Option<Limit> broken = Option.none();

  private TreeSize(Node root, int mostNodes, int mostLevels) {
    this.mostNodes = mostNodes;
    this.mostLevels = mostLevels;
    count(root);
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

  private void count(Node node) {
    if (++nodes > mostNodes || level == mostLevels) {
      broken = broken.orElse(Option.some(level == mostLevels ? Limit.DEPTH : Limit.SIZE));
    }
    if (broken.isEmpty()) {
      level++;
      children.of(node);
      level--;
    }
  }
}
