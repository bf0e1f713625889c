package dev.tertium.calcite.internal.translate;

import dev.tertium.sql.core.Binding;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.parse.Rejection;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.function.Function;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.rel.rules.HyperEdge;
import org.apache.calcite.rel.rules.HyperGraph;
import org.apache.calcite.rel.rules.MultiJoin;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexNodeAndFieldIndex;
import org.apache.calcite.rex.RexShuttle;

/** The operators in which Calcite gathers joins to reorder them, as trees of binary joins again. */
record MultiwayJoins(Seq<Binding> inputs, RexContext outer) {
  /** A column of an input. */
  private record Origin(int input, int column) {}

  /** The join of some inputs, and where each of its columns is from. */
  private record Joined(Binding rows, Seq<Origin> columns) {}

  /**
   * The inner inputs, then each outer one as soon as its condition can be read, then the filters.
   */
  static Binding of(MultiJoin join, Seq<Binding> inputs, RexContext outer) {
    Binding rows =
        join.isFullOuterJoin()
            ? BinaryJoins.join(
                JoinRelType.FULL,
                inputs.head(),
                inputs.last(),
                outer,
                both -> new Expressions(both).condition(join.getJoinFilter()))
            : filter(
                new MultiwayJoins(inputs, outer).unfiltered(join), join.getJoinFilter(), outer);
    RexNode last = join.getPostJoinFilter();
    return last == null ? rows : filter(rows, last, outer);
  }

  /** Each edge remembers the two sides of the join that it came from. */
  static Binding of(HyperGraph graph, Seq<Binding> inputs, RexContext outer) {
    return new MultiwayJoins(inputs, outer)
        .tree(Vector.ofAll(graph.getEdges()), -1L >>> (Long.SIZE - inputs.size()))
        .rows();
  }

  private Binding unfiltered(MultiJoin join) {
    Seq<Origin> all = Vector.range(0, inputs.size()).flatMap(input -> leaf(input).columns());
    Function<Integer, RexNode> condition =
        input ->
            Option.<RexNode>of(join.getOuterJoinConditions().get(input))
                .getOrElse(() -> join.getCluster().getRexBuilder().makeLiteral(true));
    Seq<Integer> waiting =
        Vector.range(0, inputs.size()).filter(i -> join.getJoinTypes().get(i) != JoinRelType.INNER);
    Joined joined =
        Vector.range(0, inputs.size())
            .removeAll(waiting)
            .map(this::leaf)
            .reduceLeft((a, b) -> join(JoinRelType.INNER, a, b, Vector.empty(), all));
    while (!waiting.isEmpty()) {
      Seq<Integer> absent = waiting;
      int next =
          waiting
              .find(
                  input ->
                      Vector.ofAll(RelOptUtil.InputFinder.bits(condition.apply(input)))
                          .forAll(read -> !absent.remove(input).contains(all.get(read).input())))
              .filter(input -> join.getJoinTypes().get(input).isOuterJoin())
              .getOrElseThrow(() -> Rejection.unsupported("a MultiJoin that is no tree of joins"));
      joined = join(JoinRelType.LEFT, joined, leaf(next), Vector.of(condition.apply(next)), all);
      waiting = waiting.remove(next);
    }
    Seq<Term> row = joined.rows().attributes(0);
    return Bindings.select(
        all.map(joined.columns()::indexOf).map(row::get), Condition.TRUE, joined.rows());
  }

  private Joined tree(Seq<HyperEdge> edges, long nodes) {
    if (Long.bitCount(nodes) == 1) {
      return leaf(Long.numberOfTrailingZeros(nodes));
    }
    Seq<HyperEdge> top =
        edges.filter(it -> (it.getInitialLeftNodeBits() | it.getInitialRightNodeBits()) == nodes);
    if (top.isEmpty()) {
      throw Rejection.unsupported("a HyperGraph that is no tree of joins");
    }
    return join(
        top.head().getJoinType(),
        tree(edges, top.head().getInitialLeftNodeBits()),
        tree(edges, top.head().getInitialRightNodeBits()),
        top.map(HyperEdge::getCondition),
        Vector.empty());
  }

  private Joined leaf(int input) {
    Binding rows = inputs.get(input);
    return new Joined(rows, Vector.tabulate(rows.arity(), column -> new Origin(input, column)));
  }

  /** The conditions name columns by their origin, or by their place in a list of origins. */
  private Joined join(
      JoinRelType type, Joined left, Joined right, Seq<RexNode> conditions, Seq<Origin> places) {
    Seq<Origin> columns = left.columns().appendAll(right.columns());
    RexShuttle located =
        new RexShuttle() {
          @Override
          public RexNode visitInputRef(RexInputRef reference) {
            return at(places.get(reference.getIndex()), reference);
          }

          @Override
          public RexNode visitNodeAndFieldIndex(RexNodeAndFieldIndex reference) {
            return at(new Origin(reference.getNodeIndex(), reference.getFieldIndex()), reference);
          }

          private RexNode at(Origin origin, RexNode reference) {
            return new RexInputRef(
                columns
                    .indexOfOption(origin)
                    .getOrElseThrow(() -> Rejection.invalid("its join cannot see " + reference)),
                reference.getType());
          }
        };
    Binding rows =
        BinaryJoins.join(
            type,
            left.rows(),
            right.rows(),
            outer,
            both ->
                Condition.all(
                    conditions.map(it -> new Expressions(both).condition(it.accept(located)))));
    return new Joined(rows, type.projectsRight() ? columns : left.columns());
  }

  private static Binding filter(Binding rows, RexNode test, RexContext outer) {
    return Bindings.filter(rows, new Expressions(outer.inside(rows)).condition(test));
  }
}
