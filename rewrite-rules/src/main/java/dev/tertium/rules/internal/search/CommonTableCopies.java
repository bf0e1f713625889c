package dev.tertium.rules.internal.search;

import dev.tertium.rules.internal.kernel.RewriteStep;
import dev.tertium.rules.internal.kernel.Site;
import dev.tertium.sql.core.Node;
import dev.tertium.sql.core.Nodes;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.Table;
import io.vavr.collection.Seq;
import io.vavr.collection.Stream;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.function.BiFunction;

/**
 * The core writes out each use of a common table. So that it can be printed once again, a step
 * inside one copy is taken in all of them, and no step outside may take a copy apart.
 */
record CommonTableCopies(Site root, Seq<Table.Derived> shared) {
  /** The moves for a step at a site, or none if it cannot be taken so. */
  Seq<GreedySearch.Move> everywhere(
      Site site, RewriteStep step, BiFunction<RewriteStep, Query, Option<Query>> take) {
    Seq<Site> around =
        Stream.iterate(site.parent(), it -> it.flatMap(Site::parent))
            .takeWhile(Option::isDefined)
            .map(Option::get)
            .filter(it -> shared.exists(it.node()::equals));
    Seq<Seq<Integer>> positions =
        around
            .headOption()
            .fold(
                () -> Vector.of(step.position()),
                copy ->
                    copiesOf(copy.node(), root)
                        .map(
                            other ->
                                other
                                    .position()
                                    .appendAll(step.position().drop(copy.position().size()))));
    Query query = (Query) root.node();
    Seq<GreedySearch.Move> moves = Vector.empty();
    for (Seq<Integer> position : positions) {
      RewriteStep moved = new RewriteStep(step.rule(), position, step.enclosure(), step.instance());
      Option<Query> next = take.apply(moved, query);
      if (next.isEmpty()) {
        return Vector.empty();
      }
      query = next.get();
      moves = moves.append(new GreedySearch.Move(moved, query));
    }
    Query result = query;
    return shared
                .filter(table -> !around.exists(it -> it.node().equals(table)))
                .forAll(table -> copies(table, result) >= copies(table, root.node()))
            || Objective.scans(result) < Objective.scans(root.node())
        ? moves
        : Vector.empty();
  }

  private static int copies(Table table, Node node) {
    return Nodes.of(Table.class, node).count(table::equals);
  }

  private static Seq<Site> copiesOf(Node table, Site site) {
    return site.node().equals(table)
        ? Vector.of(site)
        : site.children().flatMap(child -> copiesOf(table, child));
  }
}
