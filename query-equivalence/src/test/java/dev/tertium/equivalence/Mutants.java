package dev.tertium.equivalence;

import dev.tertium.sql.core.Binding;
import dev.tertium.sql.core.Comparison;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.Quantifier;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.Rewriter;
import dev.tertium.sql.core.Substitution;
import dev.tertium.sql.core.Table;
import io.vavr.collection.Seq;
import io.vavr.collection.Stream;
import io.vavr.collection.Vector;
import java.util.Arrays;

/** The queries that one typical slip makes of a query. */
public final class Mutants extends Rewriter {
  /** The number of places to pass over before the one that is broken. */
  private int skip;

  private Mutants(int skip) {
    this.skip = skip;
  }

  public static Seq<Query> of(Query query) {
    return Stream.from(0)
        .map(place -> new Mutants(place).query(query, 0))
        .takeWhile(mutant -> !mutant.equals(query))
        .toVector();
  }

  @Override
  public Query query(Query query, int depth) {
    if (query instanceof Query.Select select
        && select.quantifier() == Quantifier.DISTINCT
        && isHere()) {
      return new Query.Select(Quantifier.ALL, select.items(), select.from(), select.where());
    }
    if (query instanceof Query.SetOperation operation
        && operation.quantifier() == Quantifier.DISTINCT
        && isHere()) {
      return new Query.SetOperation(
          operation.operator(), Quantifier.ALL, operation.left(), operation.right());
    }
    return super.query(query, depth);
  }

  @Override
  public Table table(Table table, int depth) {
    if (table instanceof Table.OuterJoin join && isHere()) {
      return new Table.OuterJoin(
          next(Table.Side.values(), join.side()), join.left(), join.right(), join.on());
    }
    return super.table(table, depth);
  }

  @Override
  public Condition condition(Condition condition, int depth) {
    if (condition instanceof Condition.Holds holds
        && holds.predicate() instanceof Comparison comparison
        && isHere()) {
      return new Condition.Holds(next(Comparison.values(), comparison), holds.arguments());
    }
    if (condition instanceof Condition.And and && isHere()) {
      return and.left();
    }
    if (condition instanceof Condition.In in && isHere()) {
      Binding rows = Binding.of(in.query(), "candidates");
      Condition equal =
          Condition.all(
              Substitution.lift(1)
                  .terms(in.terms(), 0)
                  .zipWith(rows.attributes(0), (a, b) -> Comparison.EQUAL.on(a, b)));
      Condition exists =
          new Condition.Exists(new Query.SelectStar(Quantifier.ALL, Vector.of(rows), equal));
      return in.polarity() == Condition.Polarity.POSITIVE ? exists : new Condition.Not(exists);
    }
    return super.condition(condition, depth);
  }

  private boolean isHere() {
    return skip-- == 0;
  }

  private static <E> E next(E[] values, E value) {
    return values[(Arrays.asList(values).indexOf(value) + 1) % values.length];
  }
}
