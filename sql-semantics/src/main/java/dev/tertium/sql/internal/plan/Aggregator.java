package dev.tertium.sql.internal.plan;

import dev.tertium.relation.Tuple;
import dev.tertium.sql.core.Aggregate;
import dev.tertium.sql.core.AggregateFunction;
import dev.tertium.sql.core.Quantifier;
import dev.tertium.sql.core.SortKey;
import dev.tertium.sql.internal.plan.runtime.BranchCoverage;
import dev.tertium.sql.internal.plan.runtime.Expression;
import dev.tertium.sql.internal.plan.runtime.Run;
import dev.tertium.sql.value.Value;

/** A compiled aggregate: what it reads from a row, and the accumulator that suits it. */
final class Aggregator {
  private final Aggregate aggregate;
  private final Expression[] terms;
  private final Value ofNone;
  private final int site;

  /** Whether it reads one value from each row, or none, and needs to keep no rows. */
  private final boolean unary;

  Aggregator(Aggregate aggregate, PlanScope scope) {
    this.aggregate = aggregate;
    this.terms = scope.terms(aggregate.arguments().appendAll(aggregate.order().map(SortKey::term)));
    this.ofNone = aggregate.function().ofNone(aggregate.type());
    this.site = scope.layout().newSite(aggregate);
    this.unary = terms.length <= 1 && aggregate.order().isEmpty();
  }

  Accumulator start() {
    Accumulator all =
        !unary
            ? new Accumulator.Ordered(aggregate, ofNone)
            : switch (aggregate.function()) {
              case COUNT -> new Accumulator.Count();
              case SUM -> new Accumulator.Sum(ofNone);
              case ANY_VALUE -> new Accumulator.First(ofNone);
              case MIN, MAX, BIT_AND, BIT_OR, STRING_AGG ->
                  new Accumulator.Fold(aggregate.function(), ofNone);
            };
    return aggregate.quantifier() == Quantifier.ALL ? all : new Accumulator.Distinct(all, site);
  }

  /** Adds the rows that are in the slots. */
  void add(Accumulator accumulator, Run run) {
    if (unary) {
      Value value = terms.length == 0 ? Value.TRUE : terms[0].evaluate(run);
      if (!(value instanceof Value.Null) || aggregate.function() == AggregateFunction.ANY_VALUE) {
        accumulator.add(value, run);
        return;
      }
    } else {
      Tuple row = Expression.row(terms, run);
      if (aggregate.function().reads(row.slice(0, aggregate.arguments().size()))) {
        accumulator.add(row, run);
        return;
      }
    }
    run.hit(site, BranchCoverage.Outcome.NULL_SKIPPED);
  }
}
