package dev.tertium.rules.internal.search;

import dev.tertium.sql.core.Node;
import dev.tertium.sql.internal.limit.TreeSize;

/** What a search may still spend, counted in nodes, so that it stops alike on every machine. */
final class SearchBudget {
  private static final long ALLOWANCE = 2_000_000;

  private long left = ALLOWANCE;

  /** Pays for some traversals of a node, if enough is left. */
  boolean affords(int traversals, Node node) {
    if (left >= 0) {
      left -= (long) traversals * TreeSize.size(node);
    }
    return left >= 0;
  }
}
