package dev.tertium.rules.internal.search;

import dev.tertium.sql.core.Node;
import dev.tertium.sql.core.Nodes;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.Table;
import dev.tertium.sql.schema.TableDefinition;
import io.vavr.control.Option;
import java.util.function.Function;

/** What makes one query better than another, in each phase of the search. */
enum Objective {
  /** Less {@link Size}. */
  SMALLER,
  /** Clearly less work by {@link CostModel}, without reading tables or grouping more often. */
  CHEAPER,
  /** Less size, and no more work. */
  TIDIER;

  private static final double CLEARLY = 0.99;

  /** By how much a query is better than this one, if it is. */
  Function<Query, Option<Double>> gainOver(Query current) {
    double size = Size.of(current);
    double work = CostModel.of(current).work();
    int scans = scans(current);
    int groupings = Nodes.of(Query.Group.class, current).size();
    return next -> {
      if (this == CHEAPER) {
        double left = CostModel.of(next).work();
        return Option.when(
            left + 1 < work * CLEARLY
                && scans(next) <= scans
                && Nodes.of(Query.Group.class, next).size() <= groupings,
            work - left);
      }
      double left = Size.of(next);
      return Option.when(
          left < size && (this == SMALLER || CostModel.of(next).work() <= work), size - left);
    };
  }

  /** How often a node reads a stored table. */
  static int scans(Node query) {
    return Nodes.of(Table.Stored.class, query).count(it -> !TableDefinition.isParameter(it.name()));
  }
}
