package dev.tertium.rules.internal.testing;

import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.Node;
import dev.tertium.sql.core.Nodes;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.Table;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.analysis.Subtrees;
import io.vavr.collection.Map;
import io.vavr.collection.Seq;
import io.vavr.collection.Set;

/** What a rewrite did to a query, coarsely: which operators stood directly within which. */
final class Nestings {
  private Nestings() {}

  /** The nestings of which one query has more than the other. */
  static Set<String> changed(Query before, Query after) {
    Map<String, Integer> old = counts(before);
    Map<String, Integer> now = counts(after);
    return old.keySet().union(now.keySet()).filter(it -> !old.get(it).equals(now.get(it)));
  }

  private static Map<String, Integer> counts(Query query) {
    return Map.<String, Seq<String>>narrow(
            Nodes.of(Node.class, query)
                .flatMap(
                    node ->
                        parts(node)
                            .map(part -> operator(node) + " > " + operator(part))
                            .append(operator(node)))
                .groupBy(it -> it))
        .mapValues(Seq::size);
  }

  /** A subquery in FROM counts as the query itself. */
  private static Seq<Node> parts(Node node) {
    return Subtrees.of(node)
        .map(
            child ->
                child.node() instanceof Table.Derived derived ? derived.query() : child.node());
  }

  private static String operator(Node node) {
    return node.getClass().getSimpleName() + " " + variety(node);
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
      return Long.signum(it.offset()) + " " + it.limit().map(rows -> rows.toString().length());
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
