package dev.tertium.sql.internal.bind;

import dev.tertium.sql.core.Aggregate;
import dev.tertium.sql.core.AggregateFunction;
import dev.tertium.sql.core.Binding;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.Item;
import dev.tertium.sql.core.Quantifier;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.SetOperator;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.schema.Collation;
import dev.tertium.sql.schema.StandIn;
import dev.tertium.sql.value.SqlType;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;

/**
 * DISTINCT and the set operations. Where equal texts need not be identical, rows are compared by
 * their keys, and any of the equal rows supplies the spelling.
 */
record Duplicates(Binder binder) {
  /** The query without rows that repeat its first columns. */
  Bound removed(Bound all, int arity) {
    if (!hasSpellings(all)
        && arity == all.shapes().size()
        && all.query() instanceof Query.Select select) {
      return new Bound(
          new Query.Select(Quantifier.DISTINCT, select.items(), select.from(), select.where()),
          all.shapes());
    }
    From rows = all.open(binder.freshId(), "d");
    Seq<Term> columns = rows.close().terms(rows.attributes(), 0);
    Seq<Term> keys = columns.take(arity).map(binder.switches.text()::key);
    Seq<Term> picked = columns.filter(column -> !keys.contains(column));
    Query groups =
        new Query.Group(keys, picked.map(Duplicates::anyValue), rows.tables(), Condition.TRUE);
    Binding table = Binding.of(groups, "g");
    Seq<Term> shown =
        columns.map(column -> table.attributes(0).get(keys.appendAll(picked).indexOf(column)));
    return new Bound(
        new Query.Select(
            Quantifier.ALL,
            shown.zipWith(all.query().names(), Item::new),
            Vector.of(table),
            Condition.TRUE),
        all.shapes());
  }

  /** A set operation on two queries, once their columns have the same types. */
  Bound combined(SetOperator operator, Quantifier quantifier, Bound first, Bound second) {
    Seq<Bound> both = aligned(first, second);
    Bound left = both.get(0);
    Bound right = both.get(1);
    if ((operator == SetOperator.UNION && quantifier == Quantifier.ALL) || !hasSpellings(left)) {
      return new Bound(
          new Query.SetOperation(operator, quantifier, left.query(), right.query()), left.shapes());
    }
    if (operator == SetOperator.UNION) {
      return removed(combined(operator, Quantifier.ALL, left, right), left.shapes().size());
    }
    Query ofKeys = new Query.SetOperation(operator, quantifier, keys(left), keys(right));
    From kept = new Bound(ofKeys, left.shapes()).open(binder.freshId(), "k");
    From spellings = left.open(binder.freshId(), "s");
    From equal =
        spellings.where(
            Condition.all(
                spellings
                    .attributes()
                    .zipWith(
                        kept.attributes(),
                        (own, key) -> new Condition.Same(binder.switches.text().key(own), key))));
    Seq<Field> items =
        kept.fields()
            .zipWith(
                spellings.attributes(),
                (key, own) ->
                    own.type() == SqlType.TEXT
                        ? key.withValue(key.value().withTerm(anyOf(equal, own)))
                        : key);
    return Bound.select(kept, Quantifier.ALL, items);
  }

  /** Both queries, with each column converted to the type that holds both sides' values. */
  Seq<Bound> aligned(Bound left, Bound right) {
    Comparisons.requireSameLength(left.shapes().size(), right.shapes().size());
    int id = binder.freshId();
    Seq<Seq<Typed>> columns =
        left.columns(id)
            .zipWith(
                right.columns(id),
                (a, b) -> binder.coercions.merged(Vector.of(a.rounded(), b.rounded())));
    return Vector.of(
        left.withColumns(id, columns.map(Seq::head)),
        right.withColumns(id, columns.map(Seq::last)));
  }

  private Query keys(Bound query) {
    return query
        .mapColumns(binder.freshId(), column -> column.withTerm(binder.comparisons.key(column)))
        .query();
  }

  private static Term anyOf(From rows, Term column) {
    Aggregate any = anyValue(rows.close().term(column, 0));
    return new Term.Scalar(
        new Query.Group(Vector.empty(), Vector.of(any), rows.tables(), rows.closedCondition()));
  }

  private static Aggregate anyValue(Term term) {
    return Aggregate.of(AggregateFunction.ANY_VALUE, term);
  }

  private boolean hasSpellings(Bound query) {
    query.shapes().forEach(shape -> shape.require(StandIn.Likeness.EQUALITY, "comparing"));
    return binder.switches.text() == Collation.CASELESS
        && query.shapes().exists(shape -> shape.type() == SqlType.TEXT);
  }
}
