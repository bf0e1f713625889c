package dev.tertium.sql.internal.calculus.reference;

import dev.tertium.relation.Relation;
import dev.tertium.relation.Tuple;
import dev.tertium.relation.semiring.Naturals;
import dev.tertium.sql.core.Aggregate;
import dev.tertium.sql.core.AggregateFunction;
import dev.tertium.sql.core.Quantifier;
import dev.tertium.sql.core.SortKey;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Seq;
import java.math.BigInteger;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import java.util.function.UnaryOperator;

/**
 * The value of an aggregate over a group of rows.
 *
 * @param at the environment in which the terms see a row
 */
record Aggregation<B, K>(Interpretation<B, K> meaning, Function<Tuple, Environment<K>> at) {
  private static final String CONSTRUCT = "an aggregate";

  Value of(Aggregate aggregate, Relation<K> members) {
    if (aggregate.function() == AggregateFunction.ANY_VALUE) {
      return any(aggregate, members);
    }
    // Rows are counted before they are projected: in a set, two rows with one argument count twice.
    Relation<BigInteger> all = read(aggregate, meaning.annotations().counted(members, CONSTRUCT));
    Relation<BigInteger> read =
        aggregate.quantifier() == Quantifier.DISTINCT ? all.flat(Naturals.INSTANCE) : all;
    if (!aggregate.function().dependsOnOrder()) {
      return fold(
          aggregate, read.supp(), row -> SemiringOperations.BAGS.copies(read, row, CONSTRUCT));
    }
    Ties ties =
        new Ties(
            meaning.choices(),
            Choices.Kind.AGGREGATE_ORDER,
            aggregate,
            meaning.situation(members.supp(), terms(aggregate), at));
    return fold(
        aggregate,
        sorted(aggregate, SemiringOperations.BAGS.listed(read, CONSTRUCT)).flatMap(ties::arrange),
        row -> 1);
  }

  /** The argument of a row that the aggregate's order allows to come first. */
  private Value any(Aggregate aggregate, Relation<K> members) {
    Ties ties =
        new Ties(
            meaning.choices(),
            Choices.Kind.GROUP_ROW,
            aggregate,
            meaning.situation(members.supp(), terms(aggregate), at));
    Seq<Tuple> first =
        sorted(aggregate, read(aggregate, members).supp())
            .take(1)
            .flatMap(tied -> ties.arrange(tied, 1).take(1));
    return fold(aggregate, first, row -> 1);
  }

  /** The arguments and the sort keys of each row that takes part. */
  private <A> Relation<A> read(Aggregate aggregate, Relation<A> members) {
    Seq<Term> terms = terms(aggregate);
    return members
        .sum(terms.size(), row -> meaning.terms(terms, at.apply(row)))
        .sel(row -> aggregate.function().reads(row.slice(0, aggregate.arguments().size())));
  }

  private static Seq<Term> terms(Aggregate aggregate) {
    return aggregate.arguments().appendAll(aggregate.order().map(SortKey::term));
  }

  private static Seq<Seq<Tuple>> sorted(Aggregate aggregate, Seq<Tuple> rows) {
    return Ties.groups(
        rows, row -> row.slice(aggregate.arguments().size(), row.arity()), aggregate.order());
  }

  private static Value fold(Aggregate aggregate, Seq<Tuple> rows, ToLongFunction<Tuple> copies) {
    AggregateFunction function = aggregate.function();
    if (rows.isEmpty()) {
      return function.ofNone(aggregate.type());
    }
    UnaryOperator<Tuple> arguments = row -> row.slice(0, aggregate.arguments().size());
    return rows.tail()
        .foldLeft(
            function.ofCopies(arguments.apply(rows.head()), copies.applyAsLong(rows.head())),
            (sofar, row) -> function.extend(sofar, arguments.apply(row), copies.applyAsLong(row)));
  }
}
