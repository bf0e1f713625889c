package dev.tertium.rules.internal.kernel;

import dev.tertium.equivalence.internal.problem.Selects;
import dev.tertium.sql.core.Binding;
import dev.tertium.sql.core.Comparison;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.Node;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.Rewriter;
import dev.tertium.sql.core.StandardPredicate;
import dev.tertium.sql.core.Table;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.core.WindowCall;
import dev.tertium.sql.value.SqlType;
import io.vavr.Tuple2;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.util.Comparator;

/**
 * When two nodes count as the same: up to names, the order of tables (Theorem 1), the order and
 * grouping of AND and OR, the order of PARTITION BY, the direction of a comparison, SELECT * around
 * a single table, and the columns under EXISTS. It compares canonical forms.
 */
public final class Congruence extends Rewriter {
  private static final Comparator<Node> BY_TEXT = Comparator.comparing(Object::toString);

  /** Equal tables can stand in any order. Past this many orders, some matches are missed. */
  private static final int ORDERS_TRIED = 24;

  private Congruence() {}

  /** Whether two nodes in one context count as the same. */
  public static boolean holds(Node a, Node b) {
    Congruence canonical = new Congruence();
    return a.equals(b) || canonical.node(a, 0).equals(canonical.node(b, 0));
  }

  @Override
  public Query query(Query query, int depth) {
    for (Binding only : FromWhere.onlyTable(query)) {
      if (only.table() instanceof Table.Derived derived) {
        return query(derived.query(), depth);
      }
    }
    for (FromWhere block : FromWhere.of(query)) {
      Seq<Binding> tables = block.from().map(table -> nameless(binding(table, depth)));
      Seq<Query> candidates =
          orders(tables.map(Binding::toString))
              .map(
                  order -> {
                    FromWhere shuffled = FromWhere.of(block.shuffled(order)).get();
                    return shuffled.over(
                        order.map(tables::get), condition(shuffled.where(), 0), this);
                  });
      return nameless(candidates.size() == 1 ? candidates.head() : candidates.minBy(BY_TEXT).get());
    }
    return nameless(super.query(query, depth));
  }

  @Override
  public Table table(Table table, int depth) {
    Table result = super.table(table, depth);
    if (result instanceof Table.OuterJoin join) {
      return new Table.OuterJoin(
          join.side(), nameless(join.left()), nameless(join.right()), join.on());
    }
    if (result instanceof Table.Lateral lateral) {
      return new Table.Lateral(nameless(lateral.left()), nameless(lateral.right()));
    }
    return result instanceof Table.Derived derived
        ? FromWhere.onlyTable(derived.query()).map(Binding::table).getOrElse(result)
        : result;
  }

  @Override
  public Condition condition(Condition condition, int depth) {
    if (condition instanceof Condition.And) {
      return Condition.all(
          sorted(condition.conjuncts().flatMap(it -> condition(it, depth).conjuncts())));
    }
    if (condition instanceof Condition.Or) {
      return Condition.any(
          sorted(condition.disjuncts().flatMap(it -> condition(it, depth).disjuncts())));
    }
    if (condition instanceof Condition.Exists exists) {
      for (Query.Select rows : FromWhere.plain(exists.query())) {
        return new Condition.Exists(
            query(Selects.of(Vector.empty(), rows.from(), rows.where()), depth));
      }
    }
    Condition result = super.condition(condition, depth);
    if (result instanceof Condition.Holds holds) {
      return holds.predicate() == StandardPredicate.BOOLEAN
          ? Truths.condition(holds.arguments().head())
          : sorted(directions(holds)).head();
    }
    if (result instanceof Condition.Same same) {
      return sorted(Vector.of(same, new Condition.Same(same.right(), same.left()))).head();
    }
    return result instanceof Condition.Any any
        ? new Condition.Any(nameless(any.rows()), any.test())
        : result;
  }

  @Override
  public Term term(Term term, int depth) {
    Term result = super.term(term, depth);
    return result instanceof Term.TruthOf truth
        ? Truths.term(truth.condition())
        : Truths.typed(result, SqlType.UNKNOWN);
  }

  /** A predicate as it stands, and if it is a comparison, read from right to left. */
  public static Seq<Condition> directions(Condition.Holds holds) {
    if (!(holds.predicate() instanceof Comparison comparison)) {
      return Vector.of(holds);
    }
    Comparison mirrored =
        switch (comparison) {
          case EQUAL, NOT_EQUAL -> comparison;
          case LESS -> Comparison.GREATER;
          case AT_MOST -> Comparison.AT_LEAST;
          case GREATER -> Comparison.LESS;
          case AT_LEAST -> Comparison.AT_MOST;
        };
    return Vector.of(holds, new Condition.Holds(mirrored, holds.arguments().reverse()));
  }

  private static Seq<Condition> sorted(Seq<Condition> conditions) {
    return conditions.map(it -> new Tuple2<>(it.toString(), it)).sortBy(Tuple2::_1).map(Tuple2::_2);
  }

  /** The orders of the positions that sort some texts. */
  private static Seq<Seq<Integer>> orders(Seq<String> texts) {
    Seq<Seq<Integer>> orders = Vector.of(Vector.empty());
    for (String text : texts.distinct().sorted()) {
      Vector<Integer> tied = Vector.range(0, texts.size()).filter(i -> texts.get(i).equals(text));
      Seq<Vector<Integer>> ways = tied.size() > 4 ? Vector.of(tied) : tied.permutations();
      orders = orders.flatMap(order -> ways.map(order::appendAll)).take(ORDERS_TRIED);
    }
    return orders;
  }

  private static Binding nameless(Binding binding) {
    return new Binding(binding.table(), "", binding.names().map(name -> ""));
  }

  private static Query nameless(Query query) {
    if (query instanceof Query.Window window) {
      return new Query.Window(
          nameless(window.input()),
          window
              .calls()
              .map(
                  call ->
                      new WindowCall(
                          call.function(),
                          call.partition().sorted(BY_TEXT),
                          call.order(),
                          call.frame())));
    }
    if (query instanceof Query.Sort sort) {
      return new Query.Sort(
          nameless(sort.input()), sort.keys(), sort.offset(), sort.limit(), sort.arity());
    }
    return Enclosure.renamed(query, query.names().map(name -> ""));
  }
}
