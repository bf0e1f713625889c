package dev.tertium.rules.internal.search;

import dev.tertium.rules.internal.kernel.FromWhere;
import dev.tertium.rules.internal.kernel.Meaning;
import dev.tertium.rules.internal.kernel.RewriteStep;
import dev.tertium.rules.internal.kernel.Site;
import dev.tertium.rules.internal.language.Equation;
import dev.tertium.rules.internal.language.Symbol;
import dev.tertium.sql.core.Aggregate;
import dev.tertium.sql.core.Node;
import dev.tertium.sql.core.Nodes;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.SortKey;
import dev.tertium.sql.core.Table;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.analysis.Failures;
import dev.tertium.sql.internal.analysis.Orders;
import dev.tertium.sql.internal.analysis.RowLimit;
import dev.tertium.sql.internal.analysis.Subtrees;
import io.vavr.collection.Seq;

/**
 * What the optimiser leaves alone although a step would be valid. A proof speaks of the databases
 * on which neither query fails, so a step could bring a division before its guard.
 */
final class StepGuards {
  private StepGuards() {}

  /** Whether a query numbers rows in no order, so that its result follows the engine's plan. */
  static boolean leavesAlone(Query query) {
    return Nodes.of(Query.Window.class, query).count(Orders::lacksOrder)
        > Nodes.of(Query.Sort.class, query)
            .count(sort -> sort.keys().isEmpty() && RowLimit.numbered(sort).isDefined());
  }

  /** MariaDB refuses a subquery in FROM that reads an outer row, and no engine gains by one. */
  static boolean correlatesTables(Node before, Node after) {
    return correlatedTables(after) > correlatedTables(before);
  }

  private static int correlatedTables(Node node) {
    return Nodes.of(Table.Derived.class, node)
        .count(table -> !Nodes.freeAttributes(table).isEmpty());
  }

  /** Whether steps are looked for below a node. */
  static boolean entersInto(Node node) {
    // Engines restrict where the working table of a recursion may stand.
    return !(node instanceof Query.Recursion)
        && !reliesOnInnerOrder(node)
        && !RowLimit.isParameter(node);
  }

  /** Whether a step moves nothing that may fail, and nothing around such a filter. */
  static boolean allows(RewriteStep step, Equation rule, Site site) {
    boolean reorders =
        rule.to() instanceof Query
            || Nodes.of(Term.Apply.class, rule.to())
                    .count(call -> call.function() instanceof Symbol)
                > 1;
    return !reorders
        || Failures.in(site.node(), site.facts().schema()).isEmpty()
        || !step.instance()
            .meanings()
            .values()
            .flatMap(StepGuards::moved)
            .appendAll(
                step.enclosure().flatMap(it -> FromWhere.of(it.block())).map(FromWhere::where))
            .exists(Failures::mayFail);
  }

  /** SQL lets an engine ignore the ORDER BY of a subquery below a LIMIT, but people rely on it. */
  private static boolean reliesOnInnerOrder(Node node) {
    return Orders.makesChoice(node) && Orders.statedIn(node).exists(sort -> !sort.cuts());
  }

  private static Seq<Node> moved(Meaning meaning) {
    if (meaning instanceof Meaning.Rows rows) {
      return Seq.<Node>narrow(rows.query().terms()).append(rows.query().where());
    }
    if (meaning instanceof Meaning.Windows windows) {
      return Seq.narrow(windows.body().flatMap(Subtrees::termsOf));
    }
    if (meaning instanceof Meaning.Ordering ordering) {
      return ordering.body().map(SortKey::term);
    }
    return Seq.narrow(
        meaning instanceof Meaning.Terms terms
            ? terms.body()
            : ((Meaning.Aggregates) meaning).body().flatMap(Aggregate::arguments));
  }
}
