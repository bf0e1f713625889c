package dev.tertium.equivalence.internal.symbolic;

import dev.tertium.equivalence.internal.solver.EncodingAbandoned;
import dev.tertium.equivalence.internal.solver.Z3Terms;
import dev.tertium.sql.core.Aggregate;
import dev.tertium.sql.core.AggregateFunction;
import dev.tertium.sql.core.Comparison;
import dev.tertium.sql.core.Quantifier;
import dev.tertium.sql.value.SqlType;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Seq;

/** Aggregates over rows that may be present. */
record AggregateEncoder(ScalarEncoder outer, SearchEncoding encoding, Z3Terms f) {
  /** Of rows that begin with its arguments, those that an aggregate reads. */
  Seq<SymbolicRow> inputs(Aggregate aggregate, Seq<SymbolicRow> rows) {
    int strict =
        aggregate.function() == AggregateFunction.ANY_VALUE ? 0 : aggregate.arguments().size();
    Seq<SymbolicRow> known =
        rows.map(
            row ->
                row.when(
                    f.and(
                        row.present(),
                        f.not(f.any(row.cells().take(strict).map(SymbolicValue::isNull))))));
    return aggregate.quantifier() == Quantifier.DISTINCT ? encoding.distinct(known) : known;
  }

  /** The value of an aggregate on some of its {@link #inputs}. */
  SymbolicValue of(Aggregate aggregate, Seq<SymbolicRow> rows) {
    SqlType type = aggregate.type();
    SymbolicValue none = encoding.codes.of(Value.nullOf(type));
    if (aggregate.function() == AggregateFunction.ANY_VALUE
        || (aggregate.function() == AggregateFunction.SUM && type == SqlType.FLOAT)) {
      encoding.markInexact();
    }
    return switch (aggregate.function()) {
      case COUNT -> new SymbolicValue(type, f.no, f.count(rows.map(SymbolicRow::present)));
      case SUM ->
          new SymbolicValue(
              type,
              f.not(f.any(rows.map(SymbolicRow::present))),
              f.sum(rows.map(row -> f.choose(row.present(), row.cells().head().code(), f.zero))));
      case MIN, MAX -> {
        Comparison better =
            aggregate.function() == AggregateFunction.MIN ? Comparison.LESS : Comparison.GREATER;
        yield rows.map(
                row ->
                    new SymbolicValue(
                        row.cells().head().type(), f.not(row.present()), row.cells().head().code()))
            .foldLeft(
                none, (best, next) -> new CallEncoder(encoding, f).extreme(better, best, next));
      }
      case ANY_VALUE -> outer.first(rows, type);
      case BIT_AND, BIT_OR, STRING_AGG -> throw new EncodingAbandoned();
    };
  }
}
