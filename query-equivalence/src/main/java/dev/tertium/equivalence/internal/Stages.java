package dev.tertium.equivalence.internal;

import dev.tertium.equivalence.Assumption;
import dev.tertium.equivalence.Verdict;
import dev.tertium.equivalence.internal.assumption.AssumptionSearch;
import dev.tertium.equivalence.internal.problem.Deadline;
import dev.tertium.equivalence.internal.problem.Meter;
import dev.tertium.equivalence.internal.problem.Problem;
import dev.tertium.equivalence.internal.prover.Explanation;
import dev.tertium.equivalence.internal.prover.Prover;
import dev.tertium.equivalence.internal.solver.Z3;
import dev.tertium.equivalence.internal.symbolic.BoundedSearch;
import dev.tertium.sql.core.Nodes;
import dev.tertium.sql.core.Quantifier;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.Table;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.analysis.Lineage;
import dev.tertium.sql.internal.analysis.Lineages;
import dev.tertium.sql.internal.analysis.Subtrees;
import dev.tertium.sql.internal.macro.Opaque;
import dev.tertium.sql.value.Value;
import io.vavr.Lazy;
import io.vavr.Tuple2;
import io.vavr.collection.HashSet;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.time.Duration;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * The order in which refuter and prover take turns on one problem: the cheap before the dear, so
 * that easy pairs never load Z3. Searches are bounded by {@linkplain Meter work}, and by the
 * deadline only as a last resort.
 */
public final class Stages {
  /** About a millisecond of search, on a warm virtual machine. */
  private static final long MILLISECOND = 8_000;

  /** The part of the time left that one attempt at a proof may take. */
  private static final double PROVER_SHARE = 0.4;

  private final Problem problem;
  private final Deadline deadline;
  private final long seed;
  private final Explanation.Depth depth;
  private Lazy<Refuter> refuter;

  /** The problems of which it is enough to prove one. */
  private final Lazy<Seq<ColumnOrders.Reordered>> goals;

  /** The seconds of the timeout, in proportion to which the last stages may work. */
  private final double effort;

  private Option<Verdict> verdict = Option.none();

  /** Whether there is a proof, but one that needs an assumption which is withheld. */
  private boolean isProved;

  private String stuck = "no proof was tried";

  private Stages(
      Problem problem, Deadline deadline, Duration timeout, long seed, Explanation.Depth depth) {
    this.problem = problem;
    this.deadline = deadline;
    this.seed = seed;
    this.depth = depth;
    this.refuter = Lazy.of(() -> new Refuter(problem, deadline, seed));
    this.goals = Lazy.of(() -> ColumnOrders.worthProving(problem, deadline));
    this.effort = Math.min(600, timeout.toMillis() / 1000.0);
  }

  /**
   * The verdict on a problem.
   *
   * @param timeout the whole time that was allowed, which sets how hard the last stages try
   */
  public static Verdict decide(
      Problem problem, Deadline deadline, Duration timeout, long seed, Explanation.Depth depth) {
    for (Opaque unknown :
        problem.queries().flatMap(Opaque::in).find(it -> it.kind() == Opaque.Kind.UNKNOWN)) {
      return problem.left().equals(problem.right())
          ? new Verdict.Equivalent(Vector.of("both sides are the same query"), Vector.empty())
          : new Verdict.Unknown(
              "no database was tried",
              "nothing is known of "
                  + unknown.reason()
                  + ", which may be random, an aggregate, or give many rows");
    }
    return new Stages(problem, deadline, timeout, seed, depth).run();
  }

  private Seq<Runnable> stages() {
    Runnable shortSearch = () -> search(1, 1);
    Runnable byNormalForms = () -> prove(Prover.Effort.NORMAL_FORMS, it -> it);
    Runnable retry = () -> refuter.get().retryUnconfirmed((long) (3_000 * effort * MILLISECOND));
    // Over the same tables a proof seldom needs a key that may go unchecked, and one that could
    // have used such a key must be repeated to find out.
    Runnable byCertainKeys =
        () ->
            prove(
                Prover.Effort.NORMAL_FORMS, it -> AssumptionSearch.unconditional(it).getOrElse(it));
    Seq<Runnable> first =
        !looksAlike()
            ? Vector.of(shortSearch, byNormalForms)
            : AssumptionSearch.unconditional(problem).isDefined()
                ? Vector.of(byCertainKeys, shortSearch, byNormalForms)
                : Vector.of(byNormalForms);
    // The search takes the same course either way, so the counterexample does not depend on this.
    Seq<Runnable> solverFirst =
        Vector.of(() -> prove(Prover.Effort.SOLVER, it -> it), () -> search(60, 40));
    return first
        .append(() -> search(17, 15))
        .appendAll(Z3.isLoaded() ? solverFirst : solverFirst.reverse())
        .appendAll(
            Vector.of(
                retry,
                () -> refuter.get().scale(20 * MILLISECOND),
                () -> search(200, 150),
                () -> prove(Prover.Effort.PIECEWISE, it -> it),
                // A search that still finds new behaviour is likelier to succeed than the solver.
                () -> search(100 * effort, 150),
                () ->
                    refuter
                        .get()
                        .solve(
                            new BoundedSearch.Limits(
                                (int) (6_000 * effort), (int) (150_000 * effort))),
                () -> search(500 * effort, 150 * effort),
                retry));
  }

  private Verdict run() {
    try {
      for (Runnable stage : stages()) {
        if (verdict.isEmpty() && !isRefuted()) {
          deadline.check();
          stage.run();
        }
      }
      if (isRefuted()) {
        refuter.get().improve(40 * MILLISECOND);
      }
    } catch (Deadline.Exceeded e) {
      // What has been confirmed so far stands.
    }
    return verdict.getOrElse(this::withoutProof);
  }

  private Verdict withoutProof() {
    if (!refuter.isEvaluated()) {
      return new Verdict.Unknown("no database was tried; time ran out", stuck);
    }
    return refuter
        .get()
        .verdict()
        .filter(found -> !isProved || found instanceof Verdict.Different)
        .getOrElse(() -> new Verdict.Unknown(refuter.get().extent(), stuck));
  }

  private boolean isRefuted() {
    return refuter.isEvaluated() && refuter.get().isSettled();
  }

  /**
   * Queries are more often proved than refuted if they agree in what rewriting seldom changes: the
   * tables, the columns that are shown, the texts that are mentioned, the limits, the aggregates
   * and DISTINCT.
   */
  private boolean looksAlike() {
    Lineages lineages = Lineages.of(problem.schema());
    return Vector.<Function<Query, Object>>of(
            query -> Nodes.of(Table.Stored.class, query).map(Table.Stored::name).toSet(),
            query ->
                Nodes.of(Term.Constant.class, query)
                    .filter(it -> it.value() instanceof Value.Text)
                    .toSet(),
            query -> Nodes.of(Query.Sort.class, query).flatMap(Query.Sort::limit).toSet(),
            query ->
                Nodes.of(Query.class, query)
                    .flatMap(Subtrees::aggregatesOf)
                    .map(it -> new Tuple2<>(it.function(), it.quantifier()))
                    .toSet(),
            query ->
                Nodes.of(Query.Select.class, query)
                    .exists(it -> it.quantifier() == Quantifier.DISTINCT),
            query -> lineages.columns(query).map(Lineage::sources))
        .forAll(trait -> trait.apply(problem.left()).equals(trait.apply(problem.right())));
  }

  private void prove(Prover.Effort effort, UnaryOperator<Problem> weakened) {
    for (ColumnOrders.Reordered goal : goals.get().filter(any -> !isProved)) {
      Problem granted = weakened.apply(goal.problem()).withholding(HashSet.empty());
      Prover.Attempt attempt = Prover.prove(granted, deadline.share(PROVER_SHARE), effort);
      if (attempt instanceof Prover.Proved proof) {
        Seq<Assumption> assumptions = AssumptionSearch.of(goal.problem(), proof, deadline);
        // A database on which they differ says more than a proof that assumes something of the
        // data.
        if (!refuter.isEvaluated()
            && assumptions.exists(
                it ->
                    it.kind() != Assumption.Kind.NO_ERRORS
                        && it.kind() != Assumption.Kind.UNORDERED)) {
          search(1, 1);
        }
        if (!isRefuted()) {
          accept(
              Explanation.of(granted, proof, depth, deadline).prependAll(goal.step()), assumptions);
        }
        return;
      }
      stuck = ((Prover.Stuck) attempt).reason();
    }
  }

  /** A proof that needs what is withheld leaves only the search, which may now break that. */
  private void accept(Seq<String> steps, Seq<Assumption> assumptions) {
    Seq<Assumption> refused = assumptions.filter(it -> problem.withheld().contains(it.kind()));
    if (refused.isEmpty()) {
      verdict = Option.of(new Verdict.Equivalent(steps, assumptions.map(Assumption::note)));
      return;
    }
    stuck = refused.map(Assumption::note).mkString("there is one, but it ", ", and ", "");
    isProved = true;
    Option<Problem> weaker = AssumptionSearch.breakable(problem, refused);
    if (weaker.isEmpty()) {
      verdict =
          Option.of(new Verdict.Unknown("it has no databases that break these assumptions", stuck));
    } else {
      refuter = Lazy.of(() -> new Refuter(weaker.get(), problem, deadline, seed));
    }
  }

  /** Guided search for the work of some milliseconds, or until some have brought nothing new. */
  private void search(double millis, double patience) {
    refuter.get().search((long) (millis * MILLISECOND), (long) (patience * MILLISECOND));
  }
}
