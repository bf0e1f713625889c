package dev.tertium.rules;

import dev.tertium.rules.internal.kernel.FromWhere;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.Table;
import dev.tertium.sql.internal.analysis.Orders;
import io.vavr.collection.Vector;
import io.vavr.control.Option;

/**
 * The two rewrites that the paper proves, directly on the core. Both hold in either logic and in
 * any context. The catalogue has them as the rules {@code theorem_1} and {@code theorem_2}.
 */
public final class Theorems {
  private Theorems() {}

  /**
   * Theorem 1: SELECT * FROM T₁ : σ₁, T₂ : σ₂ is SELECT 1.σ₁, 0.σ₂ FROM T₂ : σ₂, T₁ : σ₁. It
   * applies to any SELECT or grouping whose FROM clause has two tables or more, and swaps the first
   * two.
   */
  public static Option<Query> shuffle(Query query) {
    return FromWhere.of(query)
        .filter(block -> block.from().size() >= 2)
        .map(
            block ->
                block.shuffled(Vector.of(1, 0).appendAll(Vector.range(2, block.from().size()))));
  }

  /**
   * Theorem 2: SELECT t FROM (SELECT u FROM T : σ₂ WHERE c) : σ₁ is SELECT t{u / 0.σ₁} FROM T : σ₂
   * WHERE c. It unnests the first table that is a SELECT without DISTINCT, unless one of its terms
   * leaves a choice open, which a copy might make otherwise.
   */
  public static Option<Query> unnest(Query query) {
    return FromWhere.of(query)
        .flatMap(
            block ->
                block
                    .from()
                    .zipWithIndex(
                        (table, index) ->
                            (table.table() instanceof Table.Derived derived
                                    ? FromWhere.plain(derived.query())
                                    : Option.<Query.Select>none())
                                .filter(inner -> !inner.terms().exists(Orders::hasChoice))
                                .map(inner -> block.unnested(index, inner)))
                    .flatMap(result -> result)
                    .headOption());
  }
}
