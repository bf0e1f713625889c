package dev.tertium.sql.internal.print;

import dev.tertium.sql.core.Binding;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.Node;
import dev.tertium.sql.core.Nodes;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.Rewriter;
import dev.tertium.sql.core.Table;
import dev.tertium.sql.core.Term;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.util.ArrayList;
import java.util.List;

/** Which columns of table 0 a node reads, by their positions. */
final class ColumnsRead {
  private ColumnsRead() {}

  static Seq<Integer> by(Node node) {
    return Nodes.freeAttributes(node).filter(free -> free.table() == 0).map(Term.Attribute::column);
  }

  /** Those that it reads in what is printed as a subquery. */
  static Seq<Integer> bySubqueriesOf(Node root) {
    List<Integer> found = new ArrayList<>();
    new Rewriter() {
      @Override
      public Query query(Query query, int depth) {
        Nodes.freeAttributes(query)
            .filter(free -> free.table() == depth)
            .forEach(free -> found.add(free.column()));
        return query;
      }

      @Override
      public Condition condition(Condition condition, int depth) {
        if (condition instanceof Condition.Any any
            && ConditionPhrases.comparison(any.test()).isEmpty()) {
          query(FromClauses.star(any.rows(), any.test()), depth);
        }
        return super.condition(condition, depth);
      }

      @Override
      public Table table(Table table, int depth) {
        query(FromClauses.star(new Binding(table, "", Vector.empty()), Condition.TRUE), depth);
        return table;
      }
    }.node(root, 0);
    return Vector.ofAll(found);
  }
}
