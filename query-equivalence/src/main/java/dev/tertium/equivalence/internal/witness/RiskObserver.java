package dev.tertium.equivalence.internal.witness;

import dev.tertium.relation.Relation;
import dev.tertium.relation.Tuple;
import dev.tertium.sql.core.Binding;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.Node;
import dev.tertium.sql.core.Nodes;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.Table;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.calculus.reference.Environment;
import dev.tertium.sql.internal.calculus.reference.Interpretation;
import dev.tertium.sql.internal.calculus.reference.Observer;
import dev.tertium.sql.value.EvaluationException;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongConsumer;
import java.util.function.Supplier;

/**
 * Watches the reference semantics, and raises an error wherever a real engine might raise one or
 * might round differently.
 */
final class RiskObserver<B> implements Observer<B, BigInteger> {
  /** A larger product would strain the heap, and could not be interrupted. */
  private static final int LARGEST_PRODUCT = 1_000_000;

  private final Interpretation<B, BigInteger> watched;
  private final EarlyEvaluation early;
  private final EngineRisks risks;
  private final LongConsumer steps;

  /** The rows in the product of the tables evaluated so far for the innermost query or join. */
  private long product = 1;

  /** The values of the terms evaluated so far under the innermost open step. */
  private List<Value> operands = new ArrayList<>();

  RiskObserver(
      Interpretation<B, BigInteger> meaning,
      EarlyEvaluation early,
      EngineRisks risks,
      LongConsumer steps) {
    this.watched = meaning.observedBy(this);
    this.early = early;
    this.risks = risks;
    this.steps = steps;
  }

  Interpretation<B, BigInteger> meaning() {
    return watched;
  }

  @Override
  public Relation<BigInteger> query(
      Query query, Environment<BigInteger> outer, Supplier<Relation<BigInteger>> step) {
    steps.accept(1);
    if (query instanceof Query.Select select) {
      evaluateEarly(select.from(), select.where(), outer);
    } else if (query instanceof Query.SelectStar star) {
      evaluateEarly(star.from(), star.where(), outer);
    } else if (query instanceof Query.Group group) {
      evaluateEarly(group.from(), group.where(), outer);
    }
    return multiplying(step);
  }

  @Override
  public Relation<BigInteger> table(
      Binding binding, Environment<BigInteger> outer, Supplier<Relation<BigInteger>> step) {
    if (binding.table() instanceof Table.OuterJoin join) {
      evaluateEarly(Vector.of(join.left(), join.right()), join.on(), outer);
    }
    Relation<BigInteger> rows = multiplying(step);
    // A product is built in one step, so it is paid for in advance.
    // An empty table does not spare it the product of the others.
    product *= Math.max(1, rows.supp().size());
    if (product > LARGEST_PRODUCT) {
      throw new EvaluationException("a product is too large to build");
    }
    steps.accept(product);
    return rows;
  }

  private <R> R multiplying(Supplier<R> step) {
    long outer = product;
    product = 1;
    try {
      return step.get();
    } finally {
      product = outer;
    }
  }

  @Override
  public B condition(Condition condition, Environment<BigInteger> environment, Supplier<B> step) {
    steps.accept(1);
    List<Value> own = new ArrayList<>();
    B truth = multiplying(() -> collecting(own, step));
    if (condition instanceof Condition.Holds test
        && own.size() == 2
        && EngineRisks.areNearlyEqual(own.get(0), own.get(1))
        && !EngineRisks.isSingleBesideItsConstant(test, own)) {
      throw new EvaluationException("a comparison depends on rounding");
    }
    return truth;
  }

  @Override
  public Value term(Term term, Environment<BigInteger> environment, Supplier<Value> step) {
    Value value;
    if (term instanceof Term.Attribute || term instanceof Term.Constant) {
      value = step.get();
    } else {
      List<Value> own = new ArrayList<>();
      value = collecting(own, step);
      if (term instanceof Term.Apply apply) {
        risks.inspect(apply, own, value);
      }
    }
    operands.add(value);
    return value;
  }

  private <R> R collecting(List<Value> own, Supplier<R> step) {
    List<Value> outer = operands;
    operands = own;
    try {
      return step.get();
    } finally {
      operands = outer;
    }
  }

  /**
   * Evaluates each fallible part of a filter as early as an engine could: on all rows of just the
   * tables that it reads, before any join or other filter has removed some.
   */
  private void evaluateEarly(Seq<Binding> from, Condition where, Environment<BigInteger> outer) {
    for (Node fallible : early.in(where)) {
      Seq<Integer> read = Nodes.freeAttributes(fallible).map(Term.Attribute::table);
      Seq<Environment<BigInteger>> environments = Vector.of(outer);
      for (int index = from.size() - 1; index >= 0; index--) {
        Seq<Tuple> rows =
            read.contains(index) ? earlyRows(from.get(index), outer) : Vector.of(Tuple.EMPTY);
        environments = environments.flatMap(environment -> rows.map(environment::push));
        steps.accept(environments.size());
      }
      environments.forEach(environment -> evaluate(fallible, environment));
    }
  }

  private Seq<Tuple> earlyRows(Binding binding, Environment<BigInteger> outer) {
    Seq<Tuple> rows = multiplying(() -> watched.table(binding, outer)).supp();
    if (!(binding.table() instanceof Table.Derived)) {
      return rows;
    }
    try {
      return rows.appendAll(
              multiplying(() -> watched.table(EarlyEvaluation.unfiltered(binding), outer)).supp())
          .distinct();
    } catch (EvaluationException guardedByTheFilter) {
      return rows;
    }
  }

  private void evaluate(Node fallible, Environment<BigInteger> environment) {
    if (fallible instanceof Term term) {
      watched.term(term, environment);
    } else if (fallible instanceof Query query) {
      watched.query(query, environment);
    } else {
      watched.condition((Condition) fallible, environment);
    }
  }
}
