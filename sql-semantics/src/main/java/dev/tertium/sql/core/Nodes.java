package dev.tertium.sql.core;

import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.util.ArrayList;
import java.util.List;

/** Questions about everything below a node. */
public final class Nodes {
  private Nodes() {}

  /** The nodes of a class in a tree, the root included, parents before their children. */
  public static <T> Seq<T> of(Class<T> kind, Node root) {
    List<T> found = new ArrayList<>();
    walk(
        root,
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
        (node, depth) -> {
          if (node instanceof Term.Attribute attribute && attribute.table() >= depth) {
            found.add(
                new Term.Attribute(
                    attribute.table() - depth, attribute.column(), attribute.type()));
          }
        });
    return Vector.ofAll(found).distinct();
  }

  private static void walk(Node root, java.util.function.ObjIntConsumer<Node> visit) {
    new Rewriter() {
      @Override
      public Query query(Query query, int depth) {
        visit.accept(query, depth);
        return super.query(query, depth);
      }

      @Override
      public Table table(Table table, int depth) {
        visit.accept(table, depth);
        return super.table(table, depth);
      }

      @Override
      public Condition condition(Condition condition, int depth) {
        visit.accept(condition, depth);
        return super.condition(condition, depth);
      }

      @Override
      public Term term(Term term, int depth) {
        visit.accept(term, depth);
        return super.term(term, depth);
      }
    }.node(root, 0);
  }
}
