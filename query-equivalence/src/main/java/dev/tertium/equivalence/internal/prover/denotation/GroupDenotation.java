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

/** GROUP BY: a row for each value of the keys that some row has. */
final class GroupDenotation {
  /** No more groups of constants than this are written out. */
  private static final int MOST_LISTED = 8;

  private final Context outer;
  private final Algebra algebra;
  private final Query.Group group;
  private final Bag rows;

  /** A key that folds a text is represented by the spelling that its group shows. */
  private final Seq<Term> shown;

  private final Seq<Collation> collations;

  GroupDenotation(Context outer, Query.Group group) {
    this.outer = outer;
    this.algebra = outer.algebra();
    this.group = group;
    this.rows = outer.rows(group.from(), group.where());
    this.shown =
        group
            .keys()
            .map(
                key ->
                    group
                        .aggregates()
                        .flatMap(GroupDenotation::picked)
                        .find(text -> collationOf(key, text).isDefined())
                        .getOrElse(key));
    this.collations =
        group
            .keys()
            .zipWith(shown, (key, text) -> collationOf(key, text).getOrElse(Collation.BINARY));
  }

  Bag bag() {
    Bag shownRows = rows.map(row -> at(row).terms(shown));
    Seq<Seq<Expr>> tuples = Array.of(Array.empty());
    for (int i = 0; i < shown.size(); i++) {
      int room = MOST_LISTED / tuples.size();
      Seq<Expr> values =
          constants(shownRows, i)
              .filter(all -> all.size() <= room)
              .getOrElse(Array.of(algebra.variable(shownRows.sort(i), "v")));
      tuples = tuples.flatMap(tuple -> values.map(tuple::append));
    }
    return tuples.map(this::groups).reduce(Bag::plus);
  }

  /** The texts that a key can show, if they are constants of which no two are equal. */
  private Option<Seq<Expr>> constants(Bag shownRows, int column) {
    Collation collation = collations.get(column);
    Seq<Expr> texts = shownRows.outcomes(column);
    return Option.of(texts)
        .filter(
            any ->
                collation != Collation.BINARY
                    && !texts.isEmpty()
                    && texts.forAll(Expr::isConstant)
                    && texts
                            .map(it -> algebra.scalars.key(collation, it))
                            .filter(Expr::isConstant)
                            .distinct()
                            .size()
                        == texts.size());
  }

  /** The groups that show a tuple of variables and constants. */
  private Bag groups(Seq<Expr> tuple) {
    Seq<Integer> spelt =
        Array.range(0, shown.size())
            .filter(i -> collations.get(i) != Collation.BINARY && !tuple.get(i).isConstant());
    boolean byKey = outer.denotation().spellings == Denotation.Spellings.UNKNOWN;
    Seq<Expr> keys =
        tuple.zipWithIndex(
            (it, i) ->
                byKey && spelt.contains(i) ? it : algebra.scalars.key(collations.get(i), it));
    Bag members = rows.sel(row -> algebra.formulas.same(at(row).terms(group.keys()), keys));
    AggregateDenotation aggregates = new AggregateDenotation(algebra);
    Seq<Expr> spellings =
        spelt
            .filter(any -> !byKey)
            .map(
                i ->
                    aggregates.isPreferred(
                        tuple.get(i),
                        members.map(row -> at(row).terms(Array.of(shown.get(i)))),
                        outer));
    Expr exists =
        keys.isEmpty()
            ? algebra.formulas.truth(true)
            : algebra.formulas.and(spellings.append(members.isInhabited()));
    AggregateDenotation.Site site =
        new AggregateDenotation.Site(outer, group, () -> identity(keys));
    Seq<Expr> values =
        group
            .aggregates()
            .map(
                aggregate ->
                    picked(aggregate)
                        .flatMap(shown::indexOfOption)
                        .map(
                            i ->
                                byKey && spelt.contains(i)
                                    ? outer
                                        .denotation()
                                        .shown(
                                            aggregate, collations.get(i), keys.get(i), site.group())
                                    : tuple.get(i))
                        .getOrElse(() -> aggregates.of(aggregate, members, this::at, site)));
    return Bag.of(algebra, tuple.reject(Expr::isConstant), exists, keys.appendAll(values));
  }

  private Context at(Seq<Expr> row) {
    return outer.push(group.from(), row);
  }

  /** The keys in an order that does not depend on how GROUP BY lists them. */
  private Seq<Expr> identity(Seq<Expr> keys) {
    Seq<String> written =
        group
            .keys()
            .map(key -> rows.branches().take(1).map(it -> at(it.row()).term(key)).mkString());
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
