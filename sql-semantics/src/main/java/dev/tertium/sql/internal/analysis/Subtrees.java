package dev.tertium.sql.internal.analysis;

import dev.tertium.sql.core.Aggregate;
import dev.tertium.sql.core.Binding;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.Node;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.Rewriter;
import dev.tertium.sql.core.SortKey;
import dev.tertium.sql.core.Table;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.core.WindowCall;
import dev.tertium.sql.internal.walk.Subnodes;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;

/** The children of a node, in the order in which {@link Rewriter} visits them. */
public final class Subtrees {
  private Subtrees() {}

  /** A child, below this many tables of its parent. */
  public record Child(Node node, int depth) {}

  /** The children. */
  public static Seq<Child> of(Node parent) {
    List<Child> children = new ArrayList<>();
    new Subnodes((child, depth) -> children.add(new Child(child, depth))).of(parent);
    return Vector.ofAll(children);
  }

  /** The parent with one child replaced by a node of the same family. */
  public static Node with(Node parent, int index, Node replacement) {
    AtomicInteger count = new AtomicInteger();
    return map(parent, child -> count.getAndIncrement() == index ? replacement : child.node);
  }

  /** The tables that a node puts in scope for those of its children that have a depth. */
  public static Seq<Binding> boundBy(Node node) {
    if (node instanceof Query.Window window) {
      return Vector.of(window.input());
    }
    if (node instanceof Query.Sort sort) {
      return Vector.of(sort.input());
    }
    if (node instanceof Table.OuterJoin join) {
      return Vector.of(join.left(), join.right());
    }
    if (node instanceof Table.Lateral lateral) {
      return Vector.of(lateral.left());
    }
    if (node instanceof Query.Select select) {
      return select.from();
    }
    if (node instanceof Query.SelectStar star) {
      return star.from();
    }
    if (node instanceof Query.Group group) {
      return group.from();
    }
    return node instanceof Condition.Any any ? Vector.of(any.rows()) : Vector.empty();
  }

  /** The aggregates that a grouping or a window computes. */
  public static Seq<Aggregate> aggregatesOf(Node node) {
    if (node instanceof Query.Window window) {
      return window
          .calls()
          .map(WindowCall::function)
          .filter(Aggregate.class::isInstance)
          .map(Aggregate.class::cast);
    }
    return node instanceof Query.Group group ? group.aggregates() : Vector.empty();
  }

  /** The terms that a call of a window function reads. */
  public static Seq<Term> termsOf(WindowCall call) {
    Seq<SortKey> keys =
        call.function() instanceof Aggregate aggregate
            ? call.order().appendAll(aggregate.order())
            : call.order();
    return call.function()
        .arguments()
        .appendAll(call.partition())
        .appendAll(keys.map(SortKey::term));
  }

  /** The parent with an image in place of each child. */
  @SuppressWarnings("ReferenceEquality") // The parent itself, and not a node that equals it.
  public static Node map(Node parent, Function<Child, Node> image) {
    return new Rewriter() {
      @Override
      public Query query(Query node, int depth) {
        return node == parent
            ? super.query(node, depth)
            : (Query) image.apply(new Child(node, depth));
      }

      @Override
      public Table table(Table node, int depth) {
        return node == parent
            ? super.table(node, depth)
            : (Table) image.apply(new Child(node, depth));
      }

      @Override
      public Condition condition(Condition node, int depth) {
        return node == parent
            ? super.condition(node, depth)
            : (Condition) image.apply(new Child(node, depth));
      }

      @Override
      public Term term(Term node, int depth) {
        return node == parent
            ? super.term(node, depth)
            : (Term) image.apply(new Child(node, depth));
      }
    }.node(parent, 0);
  }
}
