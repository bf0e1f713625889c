package dev.tertium.sql.internal.reference;

import dev.tertium.relation.Relation;
import dev.tertium.relation.Tuple;
import dev.tertium.sql.core.Aggregate;
import dev.tertium.sql.core.AggregateFunction;
import dev.tertium.sql.core.Quantifier;
import dev.tertium.sql.core.SortKey;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Seq;
import io.vavr.control.Option;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * The value of an aggregate over a group of rows.
 *
 * @param at the environment in which the terms see a row
 */
record Aggregation<B, K>(Interpretation<B, K> meaning, Function<Tuple, Environment<K>> at) {
  private static final String CONSTRUCT = "an aggregate";

  Value of(Aggregate aggregate, Relation<K> members) {
    AggregateFunction function = aggregate.function();
    int arity = aggregate.arguments().size();
    Seq<Term> terms = aggregate.arguments().appendAll(aggregate.order().map(SortKey::term));
    Relation<K> all =
        members
            .sum(terms.size(), row -> meaning.terms(terms, at.apply(row)))
            .sel(row -> function.reads(row.slice(0, arity)));
    Relation<K> read =
        aggregate.quantifier() == Quantifier.DISTINCT
            ? all.flat(meaning.annotations().squash("DISTINCT"))
            : all;
    Seq<Tuple> rows =
        function.dependsOnOrder() ? inOrder(aggregate, read, among(members, terms)) : read.supp();
    Option<Value> result = Option.none();
    for (Tuple row : rows) {
      Tuple arguments = row.slice(0, arity);
      long copies =
          function.dependsOnOrder() ? 1 : meaning.annotations().copies(read, row, CONSTRUCT);
      result =
          Option.of(
              result.fold(
                  () -> function.ofCopies(arguments, copies),
                  sofar -> function.extend(sofar, arguments, copies)));
    }
    return result.getOrElse(function.ofNone(aggregate.type()));
  }

  /** Where a correlated aggregate reads other values from the same rows, its choice is another. */
  private Seq<Tuple> among(Relation<K> members, Seq<Term> terms) {
    return members
        .supp()
        .map(row -> row.concat(meaning.observedBy(Observer.none()).terms(terms, at.apply(row))));
  }

  /** The rows in an order that the aggregate allows; for ANY_VALUE only the first. */
  private Seq<Tuple> inOrder(Aggregate aggregate, Relation<K> read, Seq<Tuple> among) {
    int arity = aggregate.arguments().size();
    UnaryOperator<Tuple> keyOf = row -> row.slice(arity, row.arity());
    if (aggregate.function() == AggregateFunction.ANY_VALUE) {
      Ties ties = new Ties(meaning.choices(), Choices.Kind.GROUP_ROW, aggregate, among);
      return Ties.groups(read.supp(), keyOf, aggregate.order())
          .take(1)
          .flatMap(first -> ties.arrange(first, 1).take(1));
    }
    Ties ties = new Ties(meaning.choices(), Choices.Kind.AGGREGATE_ORDER, aggregate, among);
    return Ties.groups(meaning.annotations().listed(read, CONSTRUCT), keyOf, aggregate.order())
        .flatMap(ties::arrange);
  }
}
