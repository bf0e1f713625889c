package dev.tertium.sql.core;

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
    walk(
        root,
        0,
        (node, depth) -> {
          if (kind.isInstance(node)) {
            found.add(kind.cast(node));
          }
        });
    return Vector.ofAll(found);
  }

  /** The attributes that a node reads from its context, as seen from the node, each once. */
  public static Seq<Term.Attribute> freeAttributes(Node root) {
    List<Term.Attribute> found = new ArrayList<>();
    walk(
        root,
        0,
        (node, depth) -> {
          if (node instanceof Term.Attribute attribute && attribute.table() >= depth) {
            found.add(
                new Term.Attribute(
                    attribute.table() - depth, attribute.column(), attribute.type()));
          }
        });
    return Vector.ofAll(found).distinct();
  }

  /** Visits the nodes in the order of a {@link Rewriter}, but builds nothing. */
  private static void walk(Node node, int depth, ObjIntConsumer<Node> visit) {
    visit.accept(node, depth);
    Subnodes.forEach(node, (child, below) -> walk(child, depth + below, visit));
  }
}
