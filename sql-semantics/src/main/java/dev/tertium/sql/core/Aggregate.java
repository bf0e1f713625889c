package dev.tertium.sql.core;

import dev.tertium.sql.value.SqlType;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;

/**
 * f([DISTINCT] arguments ORDER BY order) over a group of rows. COUNT(*) has no arguments. The order
 * matters only to a function that {@linkplain AggregateFunction#dependsOnOrder depends on it}.
 */
public record Aggregate(
    AggregateFunction function, Quantifier quantifier, Seq<Term> arguments, Seq<SortKey> order)
    implements Analytic {
  /** The function over all rows, in no order. */
  public static Aggregate of(AggregateFunction function, Term... arguments) {
    return new Aggregate(function, Quantifier.ALL, Vector.of(arguments), Vector.empty());
  }

  @Override
  public SqlType type() {
    return function == AggregateFunction.COUNT ? SqlType.INTEGER : arguments.head().type();
  }
}
