package dev.tertium.sql.trace;

import dev.tertium.relation.Relation;
import dev.tertium.sql.core.Nodes;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.calculus.reference.Environment;
import dev.tertium.sql.internal.calculus.reference.Observer;
import dev.tertium.sql.value.Value;
import io.vavr.Tuple2;
import io.vavr.collection.Seq;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.function.Supplier;

/**
 * Answers a subquery from memory if it has run on the same values before. The reference semantics
 * runs it for each row, which takes time exponential in the depth of nesting.
 */
final class SubqueryCache<B> implements Observer<B, BigInteger> {
  private static final int MOST_PER_QUERY = 1_000;

  private record Known(Seq<Term.Attribute> reads, Map<Seq<?>, Relation<BigInteger>> results) {}

  private final IdentityHashMap<Query, Known> queries = new IdentityHashMap<>();

  @Override
  public Relation<BigInteger> query(
      Query query, Environment<BigInteger> environment, Supplier<Relation<BigInteger>> step) {
    if (environment.rows().isEmpty() || !environment.working().isEmpty()) {
      return step.get();
    }
    Known known =
        queries.computeIfAbsent(query, it -> new Known(Nodes.freeAttributes(it), new HashMap<>()));
    // 1.0 and 1.00 are equal, but may give different results.
    Seq<?> values =
        known
            .reads
            .map(it -> Value.at(environment.rows().get(it.table()), it.column()))
            .map(value -> new Tuple2<>(value, value.toString()));
    Relation<BigInteger> result = known.results.get(values);
    if (result == null) {
      result = step.get();
      if (known.results.size() < MOST_PER_QUERY) {
        known.results.put(values, result);
      }
    }
    return result;
  }
}
