package dev.tertium.sql.internal.bind.scope;

import dev.tertium.sql.core.Node;
import dev.tertium.sql.internal.limit.Limit;
import dev.tertium.sql.internal.limit.TreeSize;
import dev.tertium.sql.internal.parse.Rejection;
import dev.tertium.sql.internal.typing.Typed;
import org.antlr.v4.runtime.ParserRuleContext;

/**
 * Holds a statement to the limits while it is bound. Sugar repeats its operands and common tables
 * are written out, so the end of binding would be too late to look.
 */
public final class SizeGuard {
  /** An expression is measured at every so many levels, if it has so many tokens. */
  private static final int LEVELS = 8;

  private static final int TOKENS = 64;

  private int level;

  /** Rejects a tree that is beyond the limits. */
  public static void check(Node node) {
    for (Limit limit : TreeSize.broken(node)) {
      throw Rejection.beyond(limit);
    }
  }

  /** Binds an expression, one level below the one that is being bound. */
  public Typed bind(
      ParserRuleContext expression, org.antlr.v4.runtime.tree.ParseTreeVisitor<Typed> binder) {
    if (level == Limit.DEPTH.most()) {
      throw Rejection.beyond(Limit.DEPTH);
    }
    Typed value;
    level++;
    try {
      value = expression.accept(binder);
    } finally {
      level--;
    }
    if (level % LEVELS == 0 && expression.getSourceInterval().length() >= TOKENS) {
      check(value.term());
    }
    return value;
  }
}
