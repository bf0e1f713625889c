package dev.tertium.sql.internal.bind.scope;

import dev.tertium.sql.core.Node;
import dev.tertium.sql.core.Nodes;
import dev.tertium.sql.core.Rewriter;
import dev.tertium.sql.core.Term;
import io.vavr.collection.Map;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;

/**
 * Names for tables while their query is being built (the locally nameless technique).
 *
 * <p>The index of a table is not known until its FROM clause is complete, and changes when a join
 * or a grouping makes one table of several. So an attribute names an open table by a negative id,
 * which is the same at any depth; building the query closes the ids to de Bruijn indices.
 */
public final class OpenTables {
  private OpenTables() {}

  /** Gives each of these tables its position in the list as its index. */
  public static Rewriter close(Seq<Integer> ids) {
    return new Rewriter() {
      @Override
      public Term term(Term term, int depth) {
        if (term instanceof Term.Attribute open && open.table() < 0) {
          int index = ids.indexOf(open.table());
          return index < 0 ? open : new Term.Attribute(depth + index, open.column(), open.type());
        }
        return super.term(term, depth);
      }
    };
  }

  /** Moves the columns of some open tables into another, each table's from an offset on. */
  public static Rewriter move(Map<Integer, Integer> offsets, int target) {
    return new Rewriter() {
      @Override
      public Term term(Term term, int depth) {
        return term instanceof Term.Attribute open && offsets.containsKey(open.table())
            ? new Term.Attribute(
                target, offsets.get(open.table()).get() + open.column(), open.type())
            : super.term(term, depth);
      }
    };
  }

  /** The open tables that a node reads. */
  public static Seq<Integer> readBy(Node node) {
    if (node instanceof Term.Attribute column) {
      return column.table() < 0 ? Vector.of(column.table()) : Vector.empty();
    }
    return Nodes.of(Term.Attribute.class, node)
        .map(Term.Attribute::table)
        .filter(id -> id < 0)
        .distinct();
  }
}
