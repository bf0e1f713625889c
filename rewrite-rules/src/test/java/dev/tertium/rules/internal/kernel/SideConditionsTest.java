package dev.tertium.rules.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tertium.relation.Tuple;
import dev.tertium.sql.Semantics;
import dev.tertium.sql.core.Aggregate;
import dev.tertium.sql.core.AggregateFunction;
import dev.tertium.sql.core.Binding;
import dev.tertium.sql.core.Comparison;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.Quantifier;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.logic.Sem3;
import dev.tertium.sql.logic.Truth;
import dev.tertium.sql.schema.Database;
import dev.tertium.sql.schema.Schema;
import dev.tertium.sql.value.SqlType;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.math.BigInteger;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** What the kernel claims to know of predicates and aggregates is so in the reference semantics. */
class SideConditionsTest {
  private static final int CASES = 400 * Integer.getInteger("tertium.scale", 1);
  private static final Semantics<Truth, BigInteger> REFERENCE = Semantics.ofBags(Sem3.INSTANCE);
  private static final Database NONE = Database.empty(Schema.EMPTY);
  private static final Term X = new Term.Attribute(0, 0, SqlType.INTEGER);
  private static final Value NULL = Value.nullOf(SqlType.INTEGER);
  private static final Seq<Value> VALUES =
      Vector.rangeClosed(-1, 5).map(n -> Value.of((long) n)).append(NULL);

  private final Random random = new Random(0);

  @Test
  void anImplicationHoldsOfEveryValue() {
    int found = 0;
    for (int i = 0; i < 5 * CASES; i++) {
      Condition premise = condition(2);
      Condition conclusion = condition(2);
      if (Implications.holds(premise, conclusion)) {
        found++;
        assertThat(VALUES)
            .as("%s implies %s", premise, conclusion)
            .allMatch(x -> !isTrue(premise, x) || isTrue(conclusion, x));
      }
    }
    assertThat(found).isGreaterThan(CASES / 2);
  }

  @Test
  void partialResultsCombineToTheWhole() {
    int found = 0;
    for (int i = 0; i < CASES; i++) {
      Aggregate partial =
          new Aggregate(
              oneOf(Vector.of(AggregateFunction.values()).remove(AggregateFunction.STRING_AGG)),
              oneOf(Vector.of(Quantifier.values())),
              Vector.of(X),
              Vector.empty());
      for (Meaning.Aggregates total :
          AggregateLaws.combining(
              new Meaning.Aggregates(Vector.of(Vector.of(SqlType.INTEGER)), Vector.of(partial)))) {
        found++;
        Seq<Seq<Value>> parts =
            Vector.fill(
                1 + random.nextInt(3), () -> Vector.fill(random.nextInt(3), () -> oneOf(VALUES)));
        assertThat(over(total.body().head(), parts.map(part -> over(partial, part))))
            .as("%s of %s", partial, parts)
            .isEqualTo(over(partial, parts.flatMap(part -> part)));
      }
    }
    assertThat(found).isGreaterThan(CASES / 2);
  }

  private Condition condition(int depth) {
    Seq<Term> operands = Vector.of(X, new Term.Constant(Value.of(2L * random.nextInt(3))));
    return switch (random.nextInt(depth == 0 ? 3 : 6)) {
      case 0, 1 -> new Condition.Holds(oneOf(Vector.of(Comparison.values())), operands);
      case 2 -> new Condition.Holds(oneOf(Vector.of(Comparison.values())), operands.reverse());
      case 3 -> new Condition.And(condition(depth - 1), condition(depth - 1));
      case 4 -> new Condition.Or(condition(depth - 1), condition(depth - 1));
      default -> new Condition.Not(condition(depth - 1));
    };
  }

  private static boolean isTrue(Condition condition, Value x) {
    return REFERENCE.evaluate(condition, Vector.of(Tuple.of(x)), NONE).get() == Truth.TRUE;
  }

  private static Value over(Aggregate aggregate, Seq<Value> values) {
    Query rows =
        new Query.Values(
            Vector.of("x"),
            values.orElse(Vector.of(NULL)).map(it -> Vector.of(new Term.Constant(it))));
    Query group =
        new Query.Group(
            Vector.empty(),
            Vector.of(aggregate),
            Vector.of(Binding.of(rows, "t")),
            values.isEmpty() ? Condition.FALSE : Condition.TRUE);
    return REFERENCE.evaluate(new Term.Scalar(group), Vector.empty(), NONE).get();
  }

  private <T> T oneOf(Seq<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
