package dev.tertium.equivalence.internal;

import dev.tertium.equivalence.internal.problem.Deadline;
import dev.tertium.equivalence.internal.problem.Problem;
import dev.tertium.equivalence.internal.problem.Selects;
import dev.tertium.sql.core.Binding;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.Rewriter;
import dev.tertium.sql.core.Substitution;
import dev.tertium.sql.core.Table;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.analysis.Lineage;
import dev.tertium.sql.internal.analysis.Lineages;
import io.vavr.collection.Iterator;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;

/** The orders of the right query's columns under which a proof is tried. */
final class ColumnOrders {
  /** No more orders than this are searched for a difference. */
  private static final int MOST_SEARCHED = 120;

  /** No more than this are given to the prover. */
  private static final int MOST_PROVED = 3;

  private static final long WORK = 12_000;

  /** A problem whose columns are compared by position, and the step of a proof that leads to it. */
  record Reordered(Problem problem, Option<String> step) {}

  private ColumnOrders() {}

  /** Those that a short search does not refute, the likeliest first. */
  static Seq<Reordered> worthProving(Problem problem, Deadline deadline) {
    Seq<Reordered> asGiven =
        Vector.of(new Reordered(problem.byPosition(problem.right()), Option.none()));
    int arity = problem.left().arity();
    if (problem.columns() == Problem.ColumnOrder.SIGNIFICANT || arity != problem.right().arity()) {
      return asGiven;
    }
    Seq<Lineage> left = Lineages.of(problem.schema()).columns(problem.left());
    Seq<Lineage> right = Lineages.of(problem.schema()).columns(problem.right());
    Seq<Seq<Integer>> partners =
        left.zipWithIndex(
            (column, i) ->
                Vector.range(0, arity)
                    .sortBy(j -> distance(column, right.get(j)) + (i.equals(j) ? 0 : 1)));
    return orders(partners, Vector.empty())
        .take(MOST_SEARCHED)
        .map(
            order ->
                order.equals(Vector.range(0, arity))
                    ? asGiven.head()
                    : new Reordered(
                        problem.byPosition(reordered(problem.right(), order)),
                        Option.of(
                            order
                                .map(j -> j + 1)
                                .mkString(
                                    "Take the right query's columns in the order ", ", ", "."))))
        .filter(
            it ->
                new Refuter(it.problem, deadline, 0).search(WORK, WORK).counterexample().isEmpty())
        .take(MOST_PROVED)
        .toVector()
        .orElse(asGiven);
  }

  private static int distance(Lineage a, Lineage b) {
    return a.text().equals(b.text()) ? 0 : a.sources().equals(b.sources()) ? 2 : 4;
  }

  /** The ways to give each column a partner of its own, in the order of their preferences. */
  private static Iterator<Seq<Integer>> orders(Seq<Seq<Integer>> partners, Seq<Integer> taken) {
    return partners.isEmpty()
        ? Iterator.of(taken)
        : partners
            .head()
            .removeAll(taken)
            .iterator()
            .flatMap(next -> orders(partners.tail(), taken.append(next)));
  }

  /** An ORDER BY stays outermost, with its keys behind the reordered columns. */
  private static Query reordered(Query query, Seq<Integer> order) {
    if (query instanceof Query.Sort sort) {
      Query input =
          sort.input().table() instanceof Table.Derived derived
              ? derived.query()
              : Selects.star(sort.input());
      Seq<Integer> all = order.appendAll(Vector.range(order.size(), input.arity()));
      Rewriter moved =
          Substitution.of(it -> new Term.Attribute(0, all.indexOf(it.column()), it.type()));
      return new Query.Sort(
          Binding.of(reordered(input, all), sort.input().alias()),
          moved.keys(sort.keys(), 0),
          sort.offset(),
          sort.limit(),
          sort.arity());
    }
    Query.Select select =
        query instanceof Query.Select own
            ? own
            : Selects.star(Binding.of(query, "result")).expand();
    return new Query.Select(
        select.quantifier(), order.map(select.items()::get), select.from(), select.where());
  }
}
