package dev.tertium.equivalence.internal.prover.denotation;

import dev.tertium.equivalence.internal.prover.algebra.Algebra;
import dev.tertium.equivalence.internal.prover.algebra.Expr;
import dev.tertium.sql.core.Aggregate;
import dev.tertium.sql.core.AggregateFunction;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.schema.Collation;
import io.vavr.collection.Array;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.function.Function;

/** GROUP BY: a row for each value of the keys that some row has. */
record GroupDenotation(Context outer, Query.Group group) {
  Bag bag() {
    Algebra algebra = outer.algebra();
    Bag rows = outer.rows(group.from(), group.where());
    Function<Seq<Expr>, Context> at = row -> outer.push(group.from(), row);
    // A key that folds a text is represented by the spelling that its group shows.
    Seq<Term> shown =
        group
            .keys()
            .map(
                key ->
                    group
                        .aggregates()
                        .flatMap(GroupDenotation::picked)
                        .find(text -> collationOf(key, text).isDefined())
                        .getOrElse(key));
    Bag shownRows = rows.map(row -> at.apply(row).terms(shown));
    Seq<Expr> variables = shownRows.newTuple(shown.size());
    Seq<Collation> collations =
        group
            .keys()
            .zipWith(shown, (key, text) -> collationOf(key, text).getOrElse(Collation.BINARY));
    Seq<Expr> keys = collations.zipWith(variables, algebra.scalars::key);
    Bag members = rows.sel(row -> algebra.formulas.same(at.apply(row).terms(group.keys()), keys));
    AggregateDenotation aggregates = new AggregateDenotation(algebra);
    Seq<Expr> spellings =
        Array.range(0, shown.size())
            .filter(i -> collations.get(i) != Collation.BINARY)
            .map(
                i ->
                    aggregates.isPreferred(
                        variables.get(i),
                        members.map(row -> at.apply(row).terms(Array.of(shown.get(i)))),
                        outer));
    Expr exists =
        keys.isEmpty()
            ? algebra.formulas.truth(true)
            : spellings.isEmpty() ? members.isInhabited() : algebra.formulas.and(spellings);
    Seq<Expr> values =
        group
            .aggregates()
            .map(
                aggregate ->
                    picked(aggregate)
                        .flatMap(shown::indexOfOption)
                        .map(variables::get)
                        .getOrElse(
                            () ->
                                aggregates.of(
                                    aggregate,
                                    members,
                                    at,
                                    new AggregateDenotation.Site(
                                        outer, group, () -> identity(keys, rows, at)))));
    return Bag.of(algebra, variables, exists, keys.appendAll(values));
  }

  /** The keys in an order that does not depend on how GROUP BY lists them. */
  private Seq<Expr> identity(Seq<Expr> keys, Bag rows, Function<Seq<Expr>, Context> at) {
    Seq<String> written =
        group
            .keys()
            .map(key -> rows.branches().take(1).map(it -> at.apply(it.row()).term(key)).mkString());
    return keys.zip(written).sortBy(pair -> pair._2).map(pair -> pair._1);
  }

  /** The collation under which one term is the key of another, if there is one. */
  static Option<Collation> collationOf(Term key, Term text) {
    return Vector.of(Collation.values()).find(collation -> collation.key(text).equals(key));
  }

  private static Option<Term> picked(Aggregate aggregate) {
    return Option.when(
        aggregate.function() == AggregateFunction.ANY_VALUE && aggregate.order().isEmpty(),
        () -> aggregate.arguments().head());
  }
}
