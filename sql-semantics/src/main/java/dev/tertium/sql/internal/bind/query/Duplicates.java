package dev.tertium.sql.internal.bind.query;

import dev.tertium.sql.core.Aggregate;
import dev.tertium.sql.core.AggregateFunction;
import dev.tertium.sql.core.Binding;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.Item;
import dev.tertium.sql.core.Quantifier;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.SetOperator;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.analysis.Facts;
import dev.tertium.sql.internal.bind.expression.Binder;
import dev.tertium.sql.internal.bind.scope.BoundQuery;
import dev.tertium.sql.internal.bind.scope.Field;
import dev.tertium.sql.internal.bind.scope.OpenFrom;
import dev.tertium.sql.internal.dialect.Comparisons;
import dev.tertium.sql.internal.dialect.Convention;
import dev.tertium.sql.internal.function.Implicit;
import dev.tertium.sql.internal.macro.Macros;
import dev.tertium.sql.internal.typing.Shape;
import dev.tertium.sql.internal.typing.Typed;
import dev.tertium.sql.value.SqlType;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;

/**
 * DISTINCT and the set operations. Where equal texts need not be identical, rows are compared by
 * their keys, and any of the equal rows supplies the spelling.
 */
public record Duplicates(Binder binder) {
  /** The query without rows that repeat its first columns. */
  public BoundQuery removed(BoundQuery all, int arity) {
    if (!hasSpellings(all)
        && arity == all.shapes().size()
        && all.query() instanceof Query.Select select) {
      return new BoundQuery(
          new Query.Select(Quantifier.DISTINCT, select.items(), select.from(), select.where()),
          all.shapes());
    }
    OpenFrom rows = all.open(binder.freshId(), "d");
    Seq<Term> columns = rows.close().terms(rows.attributes(), 0);
    Seq<Term> keys =
        rows.close()
            .terms(rows.fields().take(arity).map(it -> binder.comparisons.key(it.value())), 0);
    Seq<Term> picked = columns.filter(column -> !keys.contains(column));
    Query groups =
        new Query.Group(keys, picked.map(Duplicates::anyValue), rows.tables(), Condition.TRUE);
    Binding table = Binding.of(groups, "g");
    Seq<Term> shown =
        columns.map(column -> table.attributes(0).get(keys.appendAll(picked).indexOf(column)));
    return new BoundQuery(
        new Query.Select(
            Quantifier.ALL,
            shown.zipWith(all.query().names(), Item::new),
            Vector.of(table),
            Condition.TRUE),
        all.shapes());
  }

  /** A set operation on two queries, once their columns have the same types. */
  public BoundQuery combined(
      SetOperator operator, Quantifier quantifier, BoundQuery first, BoundQuery second) {
    Seq<BoundQuery> both =
        aligned(first, second)
            .map(it -> new BoundQuery(it.query(), it.shapes().map(Shape::computed)));
    boolean misreads =
        operator != SetOperator.UNION && binder.follows(Convention.SET_OPERATORS_LOSE_NULLS);
    BoundQuery left =
        misreads
            ? asRead(both.get(0), both.get(operator == SetOperator.INTERSECT ? 1 : 0), "before")
            : both.get(0);
    BoundQuery right = misreads ? asRead(both.get(1), both.get(0), "after") : both.get(1);
    if ((operator == SetOperator.UNION && quantifier == Quantifier.ALL) || !hasSpellings(left)) {
      return new BoundQuery(
          new Query.SetOperation(operator, quantifier, left.query(), right.query()), left.shapes());
    }
    if (operator == SetOperator.UNION) {
      return removed(combined(operator, Quantifier.ALL, left, right), left.shapes().size());
    }
    Query ofKeys = new Query.SetOperation(operator, quantifier, keys(left), keys(right));
    OpenFrom kept = new BoundQuery(ofKeys, left.shapes()).open(binder.freshId(), "k");
    OpenFrom spellings = left.open(binder.freshId(), "s");
    OpenFrom equal =
        spellings.where(
            Condition.all(
                spellings
                    .fields()
                    .zipWith(
                        kept.attributes(),
                        (own, key) ->
                            new Condition.Same(binder.comparisons.key(own.value()), key))));
    Seq<Field> items =
        kept.fields()
            .zipWith(
                spellings.attributes(),
                (key, own) ->
                    binder.comparisons.hasSpellings(key.value().shape())
                        ? key.withValue(key.value().withTerm(anyOf(equal, own)))
                        : key);
    return BoundQuery.select(kept, Quantifier.ALL, items);
  }

  /** Both queries, with each column converted to the type that holds both sides' values. */
  Seq<BoundQuery> aligned(BoundQuery left, BoundQuery right) {
    Comparisons.requireSameLength(left.shapes().size(), right.shapes().size());
    int id = binder.freshId();
    Seq<Seq<Typed>> columns =
        left.columns(id).zipWith(right.columns(id), binder.comparisons::stacked);
    return Vector.of(
        left.withColumns(id, columns.map(Seq::head)),
        right.withColumns(id, columns.map(Seq::last)));
  }

  /**
   * MySQL reads the rows of an operand into the columns of the result, which are NOT NULL where
   * those of some query are. A NULL may then leave the last value. And it tells −0 from 0.
   */
  private BoundQuery asRead(BoundQuery operand, BoundQuery other, String side) {
    Facts facts = Facts.of(binder.schema);
    Query own = Macros.expand(operand.query());
    Query typing = Macros.expand(other.query());
    int id = binder.freshId();
    Seq<Typed> columns =
        operand
            .columns(id)
            .map(
                it ->
                    it.type() == SqlType.FLOAT
                            && !(it.term() instanceof Term.Constant)
                            && !it.shape().has(Shape.Mark.AFFINITY)
                        ? it.withTerm(Implicit.SIGNED_FLOAT.of(it.term()))
                        : it)
            .zipWithIndex(
                (column, i) ->
                    facts.neverNull(typing, i) && !facts.neverNull(own, i)
                        ? binder.profile.unasked(
                            column,
                            column.unless(
                                column.isNull(),
                                "a NULL "
                                    + side
                                    + " INTERSECT or EXCEPT, where the other query has none"))
                        : column);
    return operand.withColumns(id, columns);
  }

  private Query keys(BoundQuery query) {
    return query
        .mapColumns(binder.freshId(), column -> column.withTerm(binder.comparisons.key(column)))
        .query();
  }

  private static Term anyOf(OpenFrom rows, Term column) {
    Aggregate any = anyValue(rows.close().term(column, 0));
    return new Term.Scalar(
        new Query.Group(Vector.empty(), Vector.of(any), rows.tables(), rows.closedCondition()));
  }

  private static Aggregate anyValue(Term term) {
    return Aggregate.of(AggregateFunction.ANY_VALUE, term);
  }

  boolean hasSpellings(BoundQuery query) {
    return query.shapes().exists(binder.comparisons::hasSpellings);
  }
}
