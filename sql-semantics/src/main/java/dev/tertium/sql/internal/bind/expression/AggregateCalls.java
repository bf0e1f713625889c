package dev.tertium.sql.internal.bind.expression;

import dev.tertium.sql.core.Aggregate;
import dev.tertium.sql.core.AggregateFunction;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.Quantifier;
import dev.tertium.sql.core.SortKey;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.dialect.Convention;
import dev.tertium.sql.internal.dialect.NumberCalls;
import dev.tertium.sql.internal.function.Conversion;
import dev.tertium.sql.internal.typing.Shape;
import dev.tertium.sql.internal.typing.Typed;
import dev.tertium.sql.value.SqlType;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.function.Function;

/**
 * The core's aggregates under the DISTINCT and FILTER of one call.
 *
 * @param column gives what stands for an aggregate in an expression
 */
record AggregateCalls(
    Binder binder, Quantifier quantifier, Condition filter, Function<Aggregate, Term> column) {
  boolean isDistinct() {
    return quantifier == Quantifier.DISTINCT;
  }

  /** The same over those of its rows for which a condition is true. */
  AggregateCalls where(Condition condition) {
    return new AggregateCalls(
        binder,
        quantifier,
        filter == Condition.TRUE ? condition : new Condition.And(filter, condition),
        column);
  }

  Typed count(Seq<Typed> values) {
    Seq<Term> counted =
        values.map(value -> isDistinct() ? binder.comparisons.key(value) : value.term());
    boolean needsArgument = counted.isEmpty() && filter != Condition.TRUE;
    Term count =
        fold(
            AggregateFunction.COUNT,
            needsArgument ? Vector.of(Typed.of(1).term()) : counted,
            Vector.empty());
    return new Typed(count, Shape.bigInteger());
  }

  /** PostgreSQL sums small integers as big ones, and big ones as decimals. */
  Typed sum(Typed number) {
    if (number.type() != SqlType.INTEGER) {
      Typed sum = plain(AggregateFunction.SUM, number);
      if (number.shape().isSingle() && !binder.follows(Convention.DOUBLE_ARITHMETIC)) {
        return binder.profile.unasked(
            sum, Typed.call(Conversion.TO_SINGLE, sum).withShape(Shape.SINGLE));
      }
      return sum.withShape(
          new Shape(number.shape().domain().withSize(Option.none()), number.shape().carried()));
    }
    return number.shape().bits() == Long.SIZE && binder.follows(Convention.DECIMAL_SUM_OF_BIGINT)
        ? sum(binder.coercions.to(number, SqlType.DECIMAL))
        : plain(AggregateFunction.SUM, number).withShape(Shape.bigInteger());
  }

  /** Where the count is zero the sum is NULL, so the division raises no error. */
  Typed average(Typed number) {
    return binder.profile.call(
        NumberCalls.MEAN,
        fractional(
            sum(
                number.shape().isSingle()
                    ? number.withShape(Shape.of(number.shape().domain().withSize(Option.none())))
                    : number)),
        count(Vector.of(number)));
  }

  /** Of texts that are equal but not identical, any may be the least. */
  Typed extreme(AggregateFunction function, SortKey.Direction direction, Typed value) {
    Term key = binder.comparisons.sortKey(value.withShape(value.shape().unrounded()));
    return key.equals(value.term())
        ? plain(function, value)
        : first(value, Vector.of(new SortKey(filtered(key), direction, SortKey.NullOrder.LAST)));
  }

  Typed first(Typed value, Seq<SortKey> keys) {
    return value.withTerm(
        column.apply(
            new Aggregate(
                AggregateFunction.ANY_VALUE,
                Quantifier.ALL,
                Vector.of(filtered(value.term())),
                keys)));
  }

  Typed plain(AggregateFunction function, Typed value) {
    return value.withTerm(fold(function, Vector.of(value.term()), Vector.empty()));
  }

  Term fold(AggregateFunction function, Seq<Term> terms, Seq<SortKey> keys) {
    Seq<Term> read = terms.isEmpty() ? terms : terms.update(0, this::filtered);
    return column.apply(new Aggregate(function, quantifier, read, keys));
  }

  /** An aggregate passes over NULLs, so a NULL argument leaves a row out. */
  private Term filtered(Term term) {
    return filter == Condition.TRUE
        ? term
        : new Term.Case(
            Vector.of(new Term.Branch(filter, term)), new Term.Constant(Value.nullOf(term.type())));
  }

  Typed fractional(Typed number) {
    if (binder.follows(Convention.FLOAT_AVERAGES)) {
      return binder.coercions.to(number, SqlType.FLOAT);
    }
    return number.type() == SqlType.INTEGER ? binder.coercions.to(number, SqlType.DECIMAL) : number;
  }
}
