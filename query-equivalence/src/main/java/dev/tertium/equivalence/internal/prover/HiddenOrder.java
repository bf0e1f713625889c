package dev.tertium.equivalence.internal.prover;

import dev.tertium.equivalence.internal.Problem;
import dev.tertium.sql.core.Aggregate;
import dev.tertium.sql.core.AggregateFunction;
import dev.tertium.sql.core.Nodes;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.WindowCall;
import dev.tertium.sql.schema.Statement;
import io.vavr.control.Option;

/** The places where an engine follows an order of rows that a bag does not record. */
final class HiddenOrder {
  private HiddenOrder() {}

  /** Why equal bags would prove nothing about a problem, if that is so. */
  static Option<String> in(Problem problem) {
    if (problem.changes().exists(HiddenOrder::replacesSeveral)) {
      return Option.of("the rows of a REPLACE may replace each other, so their order matters");
    }
    if (problem.ordered()
        && problem
            .queries()
            .exists(query -> !(query instanceof Query.Sort) && hasOrderInside(query))) {
      return Option.of("a result without an ORDER BY of its own may follow that of a subquery");
    }
    return Option.when(
        problem
            .queries()
            .flatMap(query -> Nodes.of(Query.class, query))
            .exists(query -> takesRowsAsTheyCome(query) && hasOrderInside(query)),
        "a window or a list without an ORDER BY of its own may follow that of a subquery");
  }

  private static boolean replacesSeveral(Statement.Change change) {
    return change instanceof Statement.Replace replace
        && !(replace.rows() instanceof Query.Values values && values.rows().size() == 1);
  }

  private static boolean takesRowsAsTheyCome(Query query) {
    return (query instanceof Query.Group group && group.aggregates().exists(HiddenOrder::lists))
        || (query instanceof Query.Window window && window.calls().exists(HiddenOrder::lacksOrder));
  }

  private static boolean lacksOrder(WindowCall call) {
    return call.order().isEmpty()
        && (call.seesTies()
            || (call.function() instanceof Aggregate aggregate && lists(aggregate)));
  }

  private static boolean lists(Aggregate aggregate) {
    return aggregate.function() == AggregateFunction.STRING_AGG && aggregate.order().isEmpty();
  }

  private static boolean hasOrderInside(Query query) {
    return Nodes.of(Query.Sort.class, query).exists(sort -> !sort.keys().isEmpty());
  }
}
