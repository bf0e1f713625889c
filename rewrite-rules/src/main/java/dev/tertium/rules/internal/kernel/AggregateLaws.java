package dev.tertium.rules.internal.kernel;

import dev.tertium.sql.Semantics;
import dev.tertium.sql.core.Aggregate;
import dev.tertium.sql.core.AggregateFunction;
import dev.tertium.sql.core.Node;
import dev.tertium.sql.core.Nodes;
import dev.tertium.sql.core.Quantifier;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.analysis.NullRejection;
import dev.tertium.sql.logic.Sem3;
import dev.tertium.sql.schema.Database;
import dev.tertium.sql.schema.Schema;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Vector;
import io.vavr.control.Option;

/** What is known of the aggregates that an instance puts for a variable. */
public final class AggregateLaws {
  private AggregateLaws() {}

  /**
   * The aggregates that compute these from their results on the parts of a bag, if there are any.
   */
  public static Option<Meaning.Aggregates> combining(Meaning.Aggregates partial) {
    return Option.sequence(
            partial
                .body()
                .zipWithIndex(
                    (aggregate, i) ->
                        combining(aggregate)
                            .map(
                                function ->
                                    Aggregate.of(
                                        function, new Term.Attribute(0, i, aggregate.type())))))
        .map(body -> new Meaning.Aggregates(Vector.of(partial.body().map(Aggregate::type)), body));
  }

  private static Option<AggregateFunction> combining(Aggregate partial) {
    boolean countsCopies = partial.quantifier() == Quantifier.ALL;
    return switch (partial.function()) {
      case MIN, MAX, BIT_AND, BIT_OR -> Option.of(partial.function());
      case COUNT, SUM -> Option.when(countsCopies, AggregateFunction.SUM);
      case STRING_AGG, ANY_VALUE -> Option.none();
    };
  }

  /** The constant that an expression of some aggregates is over no rows, if it is one. */
  public static Option<Term> onEmpty(Meaning.Terms expression, Meaning.Aggregates aggregates) {
    if (!expression.parameters().equals(Vector.of(aggregates.body().map(Aggregate::type)))) {
      return Option.none();
    }
    Term body =
        Scoping.passing(Vector.of(aggregates.body().map(AggregateLaws::ofNone)))
            .term(expression.body().head(), 0);
    return Nodes.of(Node.class, body)
            .exists(it -> it instanceof Term.Attribute || it instanceof Query)
        ? Option.when(
            new NullRejection(column -> false).isNull(body),
            new Term.Constant(Value.nullOf(body.type())))
        : Semantics.ofBags(Sem3.INSTANCE)
            .evaluate(body, Vector.empty(), Database.empty(Schema.EMPTY))
            .toOption()
            .map(value -> Truths.typed(new Term.Constant(value), body.type()))
            .filter(it -> it.type() == body.type());
  }

  /** The result of an aggregate over no rows. */
  public static Term ofNone(Aggregate aggregate) {
    return new Term.Constant(aggregate.function().ofNone(aggregate.type()));
  }
}
