package dev.tertium.sql.internal.analysis;

import dev.tertium.sql.core.Aggregate;
import dev.tertium.sql.core.Analytic;
import dev.tertium.sql.core.Frame;
import dev.tertium.sql.core.Node;
import dev.tertium.sql.core.Nodes;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.SortKey;
import dev.tertium.sql.core.WindowCall;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;

/** Where a result depends on an order of rows: under a LIMIT, in a window, or within a group. */
public final class Orders {
  private Orders() {}

  /** Whether two evaluations of a node might differ. */
  public static boolean hasChoice(Node node) {
    return Nodes.of(Query.class, node).exists(Orders::makesChoice);
  }

  /** Whether the outermost operator of a node depends on the order of rows that tie. */
  public static boolean makesChoice(Node node) {
    return !ordersOf(node).isEmpty();
  }

  /** Whether it depends on an order but states none, so that it takes the rows as they come. */
  public static boolean lacksOrder(Node node) {
    return ordersOf(node).exists(Seq::isEmpty);
  }

  /**
   * The ORDER BY clauses in a node. The standard lets an engine ignore that of a subquery, but
   * engines do not, and people rely on that.
   */
  public static Seq<Query.Sort> statedIn(Node node) {
    return Nodes.of(Query.Sort.class, node).filter(sort -> !sort.keys().isEmpty());
  }

  /** Whether a frame subtracts the values of its sort key, and does not only compare them. */
  public static boolean subtractsKeys(Frame frame) {
    return frame.unit() == Frame.Unit.RANGE
        && frame.start().toVector().appendAll(frame.end()).exists(it -> it.signum() != 0);
  }

  /** The keys of each part of the outermost operator that depends on an order. */
  private static Seq<Seq<SortKey>> ordersOf(Node node) {
    if (node instanceof Query.Group group) {
      return group.aggregates().filter(Orders::dependsOnOrder).map(Aggregate::order);
    }
    if (node instanceof Query.Window window) {
      return window
          .calls()
          .filter(call -> call.seesTies() || dependsOnOrder(call.function()))
          .map(WindowCall::order);
    }
    return node instanceof Query.Sort sort && sort.cuts() ? Vector.of(sort.keys()) : Vector.empty();
  }

  private static boolean dependsOnOrder(Analytic function) {
    return function instanceof Aggregate aggregate && aggregate.function().dependsOnOrder();
  }
}
