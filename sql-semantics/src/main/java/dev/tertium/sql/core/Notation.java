package dev.tertium.sql.core;

import io.vavr.collection.Seq;
import io.vavr.collection.Vector;

/** Writes the core as the paper does: {@code SELECT 0.a : a FROM table r : (a, b) WHERE TRUE}. */
public final class Notation {
  private Notation() {}

  /** A node on one line. A free attribute has no name, and is written by position: {@code 0.#1}. */
  public static String of(Node node) {
    return of(node, Vector.empty());
  }

  /** A node in a context of tables, innermost first. */
  public static String of(Node node, Seq<Binding> context) {
    if (node instanceof Term term) {
      return term.accept(new ScalarNotation(context));
    }
    if (node instanceof Condition condition) {
      return condition.accept(new ScalarNotation(context));
    }
    QueryNotation notation = new QueryNotation(context);
    return node instanceof Table table ? table.accept(notation) : ((Query) node).accept(notation);
  }
}
