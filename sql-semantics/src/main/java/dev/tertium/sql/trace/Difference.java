package dev.tertium.sql.trace;

import dev.tertium.relation.Relation;
import dev.tertium.relation.Tuple;
import dev.tertium.relation.semiring.Naturals;
import dev.tertium.sql.Budget;
import dev.tertium.sql.core.Binding;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.Node;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.Table;
import dev.tertium.sql.internal.calculus.reference.Environment;
import dev.tertium.sql.internal.calculus.reference.Interpretation;
import dev.tertium.sql.internal.calculus.reference.Observer;
import dev.tertium.sql.logic.Sem;
import dev.tertium.sql.schema.Database;
import dev.tertium.sql.value.EvaluationException;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.math.BigInteger;
import java.util.Comparator;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * Finds the cause of a difference by experiment: a step of either evaluation is a cause if, had it
 * alone gone otherwise, the reference semantics would have brought the two results closer.
 */
record Difference<B>(Sem<B> sem, Database database, Budget budget) {
  private static final int EXPERIMENTS = 100;

  /** One side's result before and after a step went otherwise, and the other side's result. */
  private record Experiment(
      String side,
      CandidateCause candidate,
      Relation<BigInteger> before,
      Relation<BigInteger> after,
      Relation<BigInteger> goal) {}

  Option<String> explain(Query left, Query right) {
    if (left.arity() != right.arity()) {
      return Option.none();
    }
    Event one = Recorder.record(sem, database, left, budget);
    Event other = Recorder.record(sem, database, right, budget);
    if (one.relation().equals(other.relation())) {
      return Option.none();
    }
    Seq<Experiment> experiments =
        experiments("left", one, other).appendAll(experiments("right", other, one));
    return best(experiments, Difference::distance)
        .orElse(() -> best(experiments, (a, b) -> a.card().subtract(b.card()).abs()))
        .orElse(() -> differentTerms(one, other));
  }

  /** Of the experiments that narrow the gap by some measure, the one that narrows it most. */
  private static Option<String> best(
      Seq<Experiment> experiments,
      BiFunction<Relation<BigInteger>, Relation<BigInteger>, BigInteger> gap) {
    Function<Experiment, BigInteger> remaining = it -> gap.apply(it.after, it.goal);
    return experiments
        .filter(it -> remaining.apply(it).compareTo(gap.apply(it.before, it.goal)) < 0)
        .minBy(Comparator.comparing(remaining).thenComparing(it -> -it.candidate.surprise()))
        .map(it -> "In the " + it.side + " query, " + it.candidate.clause().get() + ".");
  }

  private Seq<Experiment> experiments(String side, Event root, Event other) {
    return root.all()
        .flatMap(CandidateCause::in)
        .sortBy(candidate -> -candidate.surprise())
        .take(EXPERIMENTS)
        .iterator()
        .takeWhile(candidate -> !budget.isExpired())
        .flatMap(
            candidate ->
                hadItGoneOtherwise(candidate, (Query) root.node)
                    .map(
                        after ->
                            new Experiment(
                                side, candidate, root.relation(), after, other.relation())))
        .toVector();
  }

  private Option<Relation<BigInteger>> hadItGoneOtherwise(CandidateCause candidate, Query query) {
    try {
      return Option.of(
          Interpretation.ofBags(sem, database)
              .observedBy(new Intervention<>(sem, candidate))
              .query(query));
    } catch (EvaluationException e) {
      return Option.none();
    }
  }

  /** Where no row is gained or lost, a column is computed in two ways. */
  private static Option<String> differentTerms(Event left, Event right) {
    return surplus(left.relation(), right.relation())
        .supp()
        .zip(surplus(right.relation(), left.relation()).supp())
        .headOption()
        .flatMap(
            rows -> {
              int column =
                  Vector.range(0, rows._1.arity())
                      .indexWhere(i -> !rows._1.get(i).equals(rows._2.get(i)));
              return computed(left, rows._1, column)
                  .flatMap(
                      one ->
                          computed(right, rows._2, column)
                              .map(
                                  other ->
                                      "In the left query, "
                                          + one
                                          + "; in the right one, "
                                          + other
                                          + "."));
            });
  }

  private static Option<String> computed(Event event, Tuple row, int column) {
    if (event.node instanceof Query.Sort || event.node instanceof Table.Derived) {
      return computed(event.children.get(0), row, column);
    }
    if (!(event.node instanceof Query.Select select)) {
      return Option.none();
    }
    String term = event.inside().of(select.terms().get(column));
    String value = Wording.literal(Value.at(row, column));
    return Option.of(
        term.equals(value) ? "column " + (column + 1) + " is " + value : term + " is " + value);
  }

  private static BigInteger distance(Relation<BigInteger> a, Relation<BigInteger> b) {
    return surplus(a, b).card().add(surplus(b, a).card());
  }

  private static Relation<BigInteger> surplus(Relation<BigInteger> a, Relation<BigInteger> b) {
    return a.minus(b, Naturals.INSTANCE);
  }

  /** Lets one step give another result. */
  private record Intervention<B>(Sem<B> sem, CandidateCause candidate)
      implements Observer<B, BigInteger> {
    @Override
    public Relation<BigInteger> query(
        Query query, Environment<BigInteger> environment, Supplier<Relation<BigInteger>> step) {
      return isCandidate(query, environment) ? candidate.otherwise().get() : step.get();
    }

    @Override
    public Relation<BigInteger> table(
        Binding table, Environment<BigInteger> environment, Supplier<Relation<BigInteger>> step) {
      return isCandidate(table.table(), environment) ? candidate.otherwise().get() : step.get();
    }

    @Override
    public B condition(Condition condition, Environment<BigInteger> environment, Supplier<B> step) {
      return isCandidate(condition, environment)
          ? sem.ofBool(candidate.otherwise().getLeft())
          : step.get();
    }

    @SuppressWarnings("ReferenceEquality") // An equal node elsewhere in the query is another step.
    private boolean isCandidate(Node node, Environment<BigInteger> environment) {
      return node == candidate.event().node
          && environment.rows().equals(candidate.event().environment);
    }
  }
}
