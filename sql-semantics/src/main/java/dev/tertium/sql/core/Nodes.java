package dev.tertium.sql.core;

import dev.tertium.sql.internal.walk.Subnodes;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ObjIntConsumer;

/** Questions about everything below a node. */
public final class Nodes {
  private Nodes() {}

  /** The nodes of a class in a tree, the root included, parents before their children. */
  public static <T> Seq<T> of(Class<T> kind, Node root) {
    List<T> found = new ArrayList<>();
    new Walk(
            (node, depth) -> {
              if (kind.isInstance(node)) {
                found.add(kind.cast(node));
              }
            })
        .accept(root, 0);
    return Vector.ofAll(found);
  }

  /** The attributes that a node reads from its context, as seen from the node, each once. */
  public static Seq<Term.Attribute> freeAttributes(Node root) {
    List<Term.Attribute> found = new ArrayList<>();
    new Walk(
            (node, depth) -> {
              if (node instanceof Term.Attribute attribute && attribute.table() >= depth) {
                found.add(
                    new Term.Attribute(
                        attribute.table() - depth, attribute.column(), attribute.type()));
              }
            })
        .accept(root, 0);
    return Vector.ofAll(found).distinct();
  }

  /** Visits the nodes in the order of a {@link Rewriter}, but builds nothing. */
  private static final class Walk implements ObjIntConsumer<Node> {
    private final Subnodes children = new Subnodes(this);
    private final ObjIntConsumer<Node> visit;
    private int depth;

    Walk(ObjIntConsumer<Node> visit) {
      this.visit = visit;
    }

    @Override
    public void accept(Node node, int tables) {
      depth += tables;
      visit.accept(node, depth);
      children.of(node);
      depth -= tables;
    }
  }
}
