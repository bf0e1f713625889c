package dev.tertium.calcite.internal.translate;

import dev.tertium.sql.core.Aggregate;
import dev.tertium.sql.core.AggregateFunction;
import dev.tertium.sql.core.Comparison;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.Quantifier;
import dev.tertium.sql.core.ScalarFunction;
import dev.tertium.sql.core.SortKey;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.function.Arithmetic;
import dev.tertium.sql.internal.macro.Opaque;
import dev.tertium.sql.internal.parse.Rejection;
import dev.tertium.sql.internal.typing.Typed;
import dev.tertium.sql.value.SqlType;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.util.function.Function;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlOperator;

/**
 * Calcite's aggregate functions as terms over the core's, under the DISTINCT and FILTER of one
 * call.
 *
 * @param column gives what stands for an aggregate of the core
 */
record RelAggregates(Quantifier quantifier, Condition filter, Function<Aggregate, Term> column) {
  private static final Typed ONE = Typed.of(1);

  static Quantifier quantifier(boolean distinct) {
    return distinct ? Quantifier.DISTINCT : Quantifier.ALL;
  }

  Term of(SqlOperator function, Seq<Term> arguments, RelDataType type) {
    Term result =
        switch (function.getKind()) {
          case COUNT -> fold(AggregateFunction.COUNT, arguments);
          case SUM -> fold(AggregateFunction.SUM, numbers(arguments));
          case SUM0 -> {
            Term sum = fold(AggregateFunction.SUM, numbers(arguments));
            yield new Term.Coalesce(
                Vector.of(RelTypes.widened(sum, type), RelTypes.widened(Typed.of(0).term(), type)));
          }
          case MIN -> fold(AggregateFunction.MIN, arguments);
          case MAX -> fold(AggregateFunction.MAX, arguments);
          case BIT_AND -> fold(AggregateFunction.BIT_AND, numbers(arguments));
          case BIT_OR -> fold(AggregateFunction.BIT_OR, numbers(arguments));
          case AVG -> average(numbers(arguments), type);
          case ANY_VALUE -> anyValue(filtered(arguments.head()));
          case SINGLE_VALUE -> singleValue(arguments);
          default -> opaque(function, arguments, type);
        };
    return RelTypes.widened(result, type);
  }

  private Term fold(AggregateFunction function, Seq<Term> arguments) {
    Seq<Term> read =
        filter == Condition.TRUE
            ? arguments
            : arguments.orElse(Vector.of(ONE.term())).update(0, this::filtered);
    return column.apply(new Aggregate(function, quantifier, read, Vector.empty()));
  }

  /** An aggregate passes over NULLs, so a NULL argument leaves a row out. */
  private Term filtered(Term term) {
    return filter == Condition.TRUE
        ? term
        : choice(filter, term, new Term.Constant(Value.nullOf(term.type())));
  }

  /** The mean has the type of the argument, so that of integers is an integer. */
  private Term average(Seq<Term> number, RelDataType type) {
    Typed sum = Typed.of(RelTypes.widened(fold(AggregateFunction.SUM, number), type));
    Typed count = Typed.of(fold(AggregateFunction.COUNT, number));
    return RelTypes.truncated(RelTypes.POSTGRES.call("/", sum, count), type);
  }

  /** A value that is not NULL, if there is one. */
  private Term anyValue(Term value) {
    SortKey nullsLast =
        new SortKey(
            new Term.TruthOf(Typed.of(value).isNull()),
            SortKey.Direction.ASC,
            SortKey.NullOrder.LAST);
    return column.apply(
        new Aggregate(
            AggregateFunction.ANY_VALUE, Quantifier.ALL, Vector.of(value), Vector.of(nullsLast)));
  }

  /** A second row is an error, which is stated here as a division by zero. */
  private Term singleValue(Seq<Term> value) {
    Condition several =
        Comparison.GREATER.on(fold(AggregateFunction.COUNT, Vector.empty()), ONE.term());
    Typed divisor = Typed.of(choice(several, Typed.of(0).term(), ONE.term()));
    Term least = fold(AggregateFunction.MIN, value);
    return choice(
        Comparison.EQUAL.on(Typed.call(Arithmetic.DIVIDE, ONE, divisor).term(), ONE.term()),
        least,
        new Term.Constant(Value.nullOf(least.type())));
  }

  /** Some function of the bag of the arguments, as a function of a sum over it. */
  private Term opaque(SqlOperator function, Seq<Term> arguments, RelDataType type) {
    String reason = "the aggregate " + function.getName();
    if (!function.getKind().belongsTo(SqlKind.AVG_AGG_FUNCTIONS)) {
      throw Rejection.unsupported(reason);
    }
    String signature = function.getName() + " as " + type;
    Opaque part =
        new Opaque(
            function.getName() + "($*)",
            signature,
            ScalarFunction.Nulls.ARBITRARY,
            Opaque.Kind.AGGREGATE,
            reason);
    Term sum =
        fold(AggregateFunction.SUM, Vector.of(new Term.Apply(part, arguments, SqlType.DECIMAL)));
    return new Term.Apply(
        Opaque.implicit(signature, ScalarFunction.Nulls.ARBITRARY, reason),
        Vector.of(sum),
        RelTypes.domain(type).type());
  }

  private static Seq<Term> numbers(Seq<Term> arguments) {
    if (!arguments.head().type().isNumeric()) {
      throw Rejection.unsupported("arithmetic in an aggregate of " + arguments.head().type());
    }
    return arguments;
  }

  private static Term choice(Condition when, Term then, Term otherwise) {
    return new Term.Case(Vector.of(new Term.Branch(when, then)), otherwise);
  }
}
