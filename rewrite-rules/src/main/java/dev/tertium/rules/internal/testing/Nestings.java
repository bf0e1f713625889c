package dev.tertium.rules.internal.testing;

import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.Node;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.Table;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.analysis.Subtrees;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;

/** What a rewrite did to a query, coarsely: which operators stood directly within which. */
final class Nestings {
  private Nestings() {}

  /** The nestings of which one query has more than the other. */
  static Seq<String> changed(Query before, Query after) {
    java.util.Map<String, Integer> surplus = new java.util.HashMap<>();
    count(before, "", 1, surplus);
    count(after, "", -1, surplus);
    surplus.values().removeIf(count -> count == 0);
    return Vector.ofAll(surplus.keySet()).sorted();
  }

  /** A subquery in FROM counts as the query itself. */
  private static void count(
      Node node, String parent, int sign, java.util.Map<String, Integer> sums) {
    if (node instanceof Table.Derived derived) {
      count(derived.query(), parent, sign, sums);
      return;
    }
    String operator = node.getClass().getSimpleName() + " " + variety(node);
    sums.merge(operator, sign, Integer::sum);
    sums.merge(parent + " > " + operator, sign, Integer::sum);
    Subtrees.of(node).forEach(child -> count(child.node(), operator, sign, sums));
  }

  private static String variety(Node node) {
    if (node instanceof Query.SetOperation it) {
      return it.operator() + " " + it.quantifier();
    }
    if (node instanceof Query.Select it) {
      return it.quantifier().name();
    }
    if (node instanceof Query.Group it) {
      return it.keys().isEmpty()
          + " "
          + it.aggregates()
              .map(f -> f.function() + " " + f.quantifier() + " " + f.arguments().size())
              .headOption();
    }
    if (node instanceof Query.Sort it) {
      return Long.signum(it.offset())
          + " "
          + it.limit().map(rows -> Math.floor(Math.log10((double) rows)));
    }
    if (node instanceof Table.OuterJoin it) {
      return it.side().name();
    }
    if (node instanceof Condition.Holds it) {
      return it.predicate().name();
    }
    if (node instanceof Condition.In it) {
      return it.polarity().name();
    }
    if (node instanceof Condition.IsNull it) {
      return it.polarity().name();
    }
    if (node instanceof Term.Apply it) {
      return it.function().name();
    }
    return node instanceof Term.Constant it
        ? String.valueOf(it.value().isNull())
        : node instanceof Condition.Literal ? node.toString() : "";
  }
}
