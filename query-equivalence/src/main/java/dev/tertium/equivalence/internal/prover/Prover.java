package dev.tertium.equivalence.internal.prover;

import dev.tertium.equivalence.Assumption;
import dev.tertium.equivalence.internal.problem.Deadline;
import dev.tertium.equivalence.internal.problem.Problem;
import dev.tertium.equivalence.internal.prover.algebra.ProofLog;
import dev.tertium.sql.core.AggregateFunction;
import dev.tertium.sql.core.Frame;
import dev.tertium.sql.core.Nodes;
import dev.tertium.sql.core.Positional;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.SortKey;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.core.WindowCall;
import dev.tertium.sql.internal.analysis.Facts;
import dev.tertium.sql.internal.analysis.Orders;
import dev.tertium.sql.internal.limit.TooLarge;
import dev.tertium.sql.schema.Constraint;
import dev.tertium.sql.schema.Statement;
import io.vavr.collection.Array;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;

/**
 * Proves equivalence. Both queries lose their third truth value by tt, and become the multiplicity
 * of one unknown result row. They are equivalent if the two expressions have one normal form, or if
 * no database can make them differ.
 */
public final class Prover {
  private static final long LEAST_WORK = 30_000;

  /** How hard to try. */
  public enum Effort {
    /** Compare normal forms. Z3 is not loaded. */
    NORMAL_FORMS(150_000),
    /** Let Z3 decide what the normal forms leave open. */
    SOLVER(2_500_000),
    /**
     * Let Z3 compare the pieces of the normal forms one by one. Only this may assume that a double
     * rounding does not matter, so a search for a difference should come first.
     */
    PIECEWISE(2_500_000);

    final long work;

    Effort(long work) {
      this.work = work;
    }
  }

  /** The outcome. */
  public sealed interface Attempt {}

  /**
   * A proof.
   *
   * @param constraints the names of the constraints that it may have used
   * @param assumptions those that it makes whatever else is found about it
   * @param work how much it took
   */
  public record Proved(
      Seq<String> steps,
      Seq<String> constraints,
      Seq<Assumption> assumptions,
      Effort effort,
      long work)
      implements Attempt {}

  /** What did not match. */
  public record Stuck(String reason) implements Attempt {}

  private Prover() {}

  /** Of the withheld assumptions it heeds only those that its own lemmas make. */
  public static Attempt prove(Problem problem, Deadline deadline, Effort effort) {
    return prove(problem, new ProofLog(deadline, effort.work, ProofLog.Audit.NONE), effort);
  }

  /**
   * A call of which a proof knows only that it is a window function: it may see ties, and {@link
   * WindowDenotation} gives it no meaning. The term tells it from others.
   */
  public static WindowCall anyWindow(Term identity) {
    return new WindowCall(
        new Positional(Positional.Kind.NTILE, Vector.of(identity)),
        Vector.empty(),
        Vector.of(new SortKey(identity, SortKey.Direction.ASC, SortKey.NullOrder.LAST)),
        Frame.RUNNING);
  }

  /** Whether a problem is proved with little more work than a similar one took. */
  public static boolean provesLike(Problem problem, Proved similar, Deadline deadline) {
    return (similar.effort == Effort.PIECEWISE
            ? Vector.of(Effort.PIECEWISE)
            : Vector.of(Effort.NORMAL_FORMS, Effort.SOLVER))
        .exists(
            effort ->
                prove(
                        problem,
                        new ProofLog(
                            deadline,
                            Math.min(effort.work, LEAST_WORK + 3 * similar.work),
                            ProofLog.Audit.NONE),
                        effort)
                    instanceof Proved);
  }

  /** Every step of a proof, where {@link #prove} gives an outline. */
  static Option<Seq<String>> inFull(Problem problem, Proved outline, Deadline deadline) {
    // Stating the steps takes work too.
    ProofLog log = new ProofLog(deadline, 2 * Effort.SOLVER.work, ProofLog.Audit.NONE).inFull();
    return prove(
                problem, log, outline.effort == Effort.PIECEWISE ? Effort.PIECEWISE : Effort.SOLVER)
            instanceof Proved proof
        ? Option.of(proof.steps())
        : Option.none();
  }

  static Attempt prove(Problem problem, ProofLog log, Effort effort) {
    log.withhold(problem.withheld());
    if (problem.left().equals(problem.right())) {
      return proved(
          Array.of("The two queries are the same once names and sugar are resolved."), log, effort);
    }
    for (String reason : hiddenOrder(problem).orElse(() -> ByOrigin.obstacle(problem))) {
      return new Stuck(reason);
    }
    try {
      return new Attempts(new BagEquality(problem.logic(), log, effort))
          .prove(problem)
          .fold(Stuck::new, steps -> proved(steps, log, effort));
    } catch (Deadline.Exceeded e) {
      return new Stuck("time ran out");
    } catch (TooLarge | ProofLog.GiveUp e) {
      return new Stuck(String.valueOf(e.getMessage()));
    }
  }

  private static Attempt proved(Seq<String> steps, ProofLog log, Effort effort) {
    return new Proved(steps, log.constraints(), log.assumptions(), effort, log.spent());
  }

  /** Why equal bags would prove nothing, if an engine follows an order that they do not record. */
  private static Option<String> hiddenOrder(Problem problem) {
    if (problem
        .changes()
        .exists(
            change ->
                change instanceof Statement.Replace replace
                    && !replace
                        .table()
                        .constraints(Constraint.Key.class)
                        .forAll(
                            key ->
                                Facts.of(problem.schema())
                                    .fitsKey(replace.rows(), replace.table(), key)))) {
      return Option.of("the rows of a REPLACE may replace each other, so their order matters");
    }
    return Option.when(
            problem.ordered()
                && problem
                    .queries()
                    .exists(
                        query ->
                            !(query instanceof Query.Sort) && !Orders.statedIn(query).isEmpty()),
            "a result without an ORDER BY of its own may follow that of a subquery")
        .orElse(
            () ->
                Option.when(
                    problem
                        .queries()
                        .flatMap(query -> Nodes.of(Query.class, query))
                        .exists(
                            query -> numbersOrLists(query) && !Orders.statedIn(query).isEmpty()),
                    "a window or a list without an ORDER BY of its own may follow that of a subquery"));
  }

  /** A LIMIT is left to {@link LimitLaws}, and one row of a group to the pairing of choices. */
  private static boolean numbersOrLists(Query query) {
    return Orders.lacksOrder(query)
        && (query instanceof Query.Window
            || (query instanceof Query.Group group
                && group
                    .aggregates()
                    .exists(
                        it ->
                            it.function() == AggregateFunction.STRING_AGG
                                && it.order().isEmpty())));
  }
}
