package dev.tertium.equivalence.internal.prover;

import dev.tertium.sql.core.Binding;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.Node;
import dev.tertium.sql.core.Nodes;
import dev.tertium.sql.core.Quantifier;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.Rewriter;
import dev.tertium.sql.core.Table;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.analysis.Orders;
import dev.tertium.sql.internal.analysis.Subtrees;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Array;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.List;
import java.util.function.Function;

/**
 * Two nodes that have the same place in two queries, compared from the top down. Names do not
 * count.
 *
 * @param size the nodes in both together
 * @param unmatched those of them that are at or below an operator which the other side lacks
 * @param parts where both apply the same operator, its operands that differ
 */
record QueryDiff(
    Node left, Node right, Place place, int size, int unmatched, Seq<QueryDiff> parts) {
  private static final Term BLANK = new Term.Constant(Value.NULL);

  private static final Query NO_ROWS =
      new Query.SelectStar(Quantifier.ALL, Vector.empty(), Condition.FALSE);

  private static final Rewriter BLANKS =
      new Rewriter() {
        @Override
        public Term term(Term term, int depth) {
          return BLANK;
        }
      };

  /** What the nodes around a condition can tell of it. */
  enum Observed {
    /** Whether it is true, as in a WHERE. */
    TRUTH,
    /** Also whether it is false or unknown, as under a NOT. */
    ALL
  }

  /**
   * Where two nodes stand.
   *
   * @param tables for each table in scope, innermost first, its binding if it is the same stored
   *     table on both sides
   */
  record Place(io.vavr.collection.List<Option<Binding>> tables, Observed observed) {}

  static QueryDiff of(Query left, Query right) {
    return of(left, right, new Place(io.vavr.collection.List.empty(), Observed.TRUTH));
  }

  boolean isNone() {
    return unmatched == 0;
  }

  private static QueryDiff of(Node left, Node right, Place place) {
    if (left instanceof Condition a && right instanceof Condition b) {
      if (a instanceof Condition.And || b instanceof Condition.And) {
        return ofLists(a, b, place, Condition::conjuncts, Condition::all);
      }
      if (a instanceof Condition.Or || b instanceof Condition.Or) {
        return ofLists(a, b, place, Condition::disjuncts, Condition::any);
      }
    }
    Seq<Subtrees.Child> own = Subtrees.of(left);
    Seq<Subtrees.Child> other = Subtrees.of(right);
    if (left.getClass() != right.getClass()
        || own.size() != other.size()
        || !operator(left).equals(operator(right))) {
      return unmatched(left, right, place);
    }
    Observed observed =
        left instanceof Condition.Not || left instanceof Term.TruthOf
            ? Observed.ALL
            : left instanceof Condition ? place.observed : Observed.TRUTH;
    Seq<Option<Binding>> bound =
        Subtrees.boundBy(left)
            .zipWith(
                Subtrees.boundBy(right),
                (a, b) ->
                    Option.when(
                        a.table() instanceof Table.Stored && a.table().equals(b.table()), a));
    Place beside = new Place(place.tables, observed);
    Place inside = new Place(place.tables.prependAll(bound), observed);
    return ofOperands(
        left,
        right,
        place,
        own.zipWith(other, (a, b) -> of(a.node(), b.node(), a.depth() == 0 ? beside : inside)));
  }

  /** Of two conjunctions or disjunctions, the operands that are not shared form one part. */
  private static QueryDiff ofLists(
      Condition left,
      Condition right,
      Place place,
      Function<Condition, Seq<Condition>> split,
      Function<Seq<Condition>, Condition> join) {
    Seq<Condition> own = split.apply(left);
    Seq<Condition> other = split.apply(right);
    if (own.size() == other.size()) {
      return ofOperands(left, right, place, own.zipWith(other, (a, b) -> of(a, b, place)));
    }
    Seq<Condition> shared = own.retainAll(other).reject(Orders::hasChoice);
    QueryDiff whole = unmatched(left, right, place);
    QueryDiff rest =
        unmatched(join.apply(own.removeAll(shared)), join.apply(other.removeAll(shared)), place);
    return shared.isEmpty()
        ? whole
        : new QueryDiff(left, right, place, whole.size, rest.size, Array.of(rest));
  }

  private static QueryDiff ofOperands(Node left, Node right, Place place, Seq<QueryDiff> operands) {
    int size = 2;
    int unmatched = 0;
    for (QueryDiff operand : operands) {
      size += operand.size;
      unmatched += operand.unmatched;
    }
    return new QueryDiff(
        left,
        right,
        place,
        size,
        unmatched,
        unmatched == 0 ? Array.empty() : operands.reject(QueryDiff::isNone));
  }

  private static QueryDiff unmatched(Node left, Node right, Place place) {
    int size = Nodes.of(Node.class, left).size() + Nodes.of(Node.class, right).size();
    return new QueryDiff(left, right, place, size, size, Array.empty());
  }

  /**
   * What two nodes of one class, with equally many children, must share to do the same with those.
   */
  private static Object operator(Node node) {
    if (node instanceof Query.Select it) {
      return List.of(it.quantifier(), it.from().size());
    }
    if (node instanceof Query.SelectStar it) {
      return it.quantifier();
    }
    if (node instanceof Query.Group it) {
      return List.of(it.keys().size(), it.aggregates().map(one -> BLANKS.aggregate(one, 0)));
    }
    if (node instanceof Query.Window it) {
      return it.calls().map(call -> BLANKS.call(call, 0));
    }
    if (node instanceof Query.Sort it) {
      return List.of(BLANKS.keys(it.keys(), 0), it.offset(), it.limit(), it.arity());
    }
    if (node instanceof Table.OuterJoin it) {
      return it.side();
    }
    return node instanceof Table.Lateral || node instanceof Condition.Any
        ? ""
        : Subtrees.map(node, child -> blank(child.node()));
  }

  private static Node blank(Node node) {
    if (node instanceof Term) {
      return BLANK;
    }
    return node instanceof Condition ? Condition.TRUE : NO_ROWS;
  }
}
