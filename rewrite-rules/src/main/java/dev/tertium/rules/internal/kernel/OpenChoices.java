package dev.tertium.rules.internal.kernel;

import dev.tertium.sql.core.Aggregate;
import dev.tertium.sql.core.Node;
import dev.tertium.sql.core.Nodes;
import dev.tertium.sql.core.Query;

/** Where SQL leaves a result open: which rows a LIMIT keeps, and the order within a group. */
public final class OpenChoices {
  private OpenChoices() {}

  /** Whether two evaluations of a node might differ. */
  public static boolean occurIn(Node node) {
    return Nodes.of(Query.class, node).exists(OpenChoices::isMadeBy);
  }

  /** Whether the outermost operator of a node makes a choice. */
  public static boolean isMadeBy(Node node) {
    if (node instanceof Query.Group group) {
      return group.aggregates().exists(it -> it.function().dependsOnOrder());
    }
    if (node instanceof Query.Window window) {
      return window
          .calls()
          .exists(
              call ->
                  call.seesTies()
                      || (call.function() instanceof Aggregate it
                          && it.function().dependsOnOrder()));
    }
    return node instanceof Query.Sort sort && sort.cuts();
  }
}
