package dev.tertium.equivalence.internal.prover;

import dev.tertium.equivalence.internal.problem.Deadline;
import dev.tertium.equivalence.internal.problem.Problem;
import dev.tertium.equivalence.internal.prover.algebra.Lemma;
import dev.tertium.equivalence.internal.prover.algebra.ProofLog;
import dev.tertium.sql.core.AggregateFunction;
import dev.tertium.sql.core.Frame;
import dev.tertium.sql.core.Item;
import dev.tertium.sql.core.Node;
import dev.tertium.sql.core.Nodes;
import dev.tertium.sql.core.Positional;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.SortKey;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.core.WindowCall;
import dev.tertium.sql.internal.analysis.Facts;
import dev.tertium.sql.internal.analysis.Failures;
import dev.tertium.sql.internal.analysis.Orders;
import dev.tertium.sql.internal.function.Implicit;
import dev.tertium.sql.internal.limit.TooLarge;
import dev.tertium.sql.schema.Constraint;
import dev.tertium.sql.schema.Statement;
import io.vavr.collection.Array;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Either;
import io.vavr.control.Option;
import java.util.function.Supplier;

/**
 * Proves equivalence. Both queries lose their third truth value by tt, and become the multiplicity
 * of one unknown result row. They are equivalent if the two expressions have one normal form, or if
 * no database can make them differ.
 */
public final class Prover {
  private static final long LEAST_WORK = 30_000;

  /** The nodes of a query that is not compared as a whole at first. */
  private static final int LARGE = 60;

  /** How hard to try. */
  public enum Effort {
    /** Compare normal forms. Z3 is not loaded. */
    NORMAL_FORMS(150_000),
    /** Let Z3 decide what the normal forms leave open. */
    SOLVER(2_500_000);

    private final long work;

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
   * @param work how much it took
   */
  public record Proved(Seq<String> steps, Seq<String> constraints, long work) implements Attempt {}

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
    return Vector.of(Effort.values())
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
  static Option<Seq<String>> inFull(Problem problem, Deadline deadline) {
    // Stating the steps takes work too.
    ProofLog log = new ProofLog(deadline, 2 * Effort.SOLVER.work, ProofLog.Audit.NONE).inFull();
    return prove(problem, log, Effort.SOLVER) instanceof Proved proof
        ? Option.of(proof.steps())
        : Option.none();
  }

  static Attempt prove(Problem problem, ProofLog log, Effort effort) {
    log.withhold(problem.withheld());
    for (String reason :
        hiddenOrder(problem)
            .orElse(() -> ByOrigin.obstacle(problem))
            .filter(any -> !problem.left().equals(problem.right()))) {
      return new Stuck(reason);
    }
    try {
      Either<String, Seq<String>> proof =
          problem.left().equals(problem.right())
              ? Either.right(
                  Array.of("The two queries are the same once names and sugar are resolved."))
              : proveSomeReading(problem, log, effort);
      return proof.fold(Stuck::new, steps -> new Proved(steps, log.constraints(), log.spent()));
    } catch (Deadline.Exceeded e) {
      return new Stuck("time ran out");
    } catch (TooLarge e) {
      return new Stuck(String.valueOf(e.getMessage()));
    }
  }

  private static Either<String, Seq<String>> proveSomeReading(
      Problem given, ProofLog log, Effort effort) {
    Problem problem =
        ByOrigin.of(
            given.withQueries(
                given.queries().map(it -> byValue(new EscapedPatterns().query(it, 0)))));
    BagEquality equality = new BagEquality(problem.logic(), log, effort);
    Seq<Boolean> mayFail =
        problem.queries().map(it -> Failures.in(it, problem.schema()).contains(Failures.TWO_ROWS));
    Supplier<Either<String, Seq<String>>> otherwise = () -> withSubqueriesRead(problem, equality);
    if (mayFail.distinct().size() > 1) {
      return log.attempt(effort.work / 2, 0.5, otherwise)
          .orElse(() -> inPartsOrWhole(problem, equality));
    }
    Either<String, Seq<String>> proof = inPartsOrWhole(problem, equality);
    return proof.isLeft() && mayFail.head() ? otherwise.get().orElse(proof) : proof;
  }

  private static Either<String, Seq<String>> withSubqueriesRead(
      Problem problem, BagEquality equality) {
    for (ScalarSubqueries.As reading : ScalarSubqueries.As.values()) {
      Seq<Query> read = problem.queries().map(it -> new ScalarSubqueries(reading).query(it, 0));
      if (subqueries(read) < subqueries(problem.queries())) {
        for (Seq<String> steps : inPartsOrWhole(problem.withQueries(read), equality)) {
          return Either.right(
              steps.prepend(
                  "Read each comparison with a subquery as a"
                      + (reading == ScalarSubqueries.As.IN ? "n IN" : " join")
                      + ", by "
                      + Lemma.ONE_ROW
                      + "."));
        }
      }
    }
    return Either.left("no subquery can be read otherwise");
  }

  private static int subqueries(Seq<Query> queries) {
    return queries.flatMap(it -> Nodes.of(Term.Scalar.class, it)).size();
  }

  /** A large problem is first tried in parts, and a small one only as a last resort. */
  private static Either<String, Seq<String>> inPartsOrWhole(Problem problem, BagEquality equality) {
    if (Nodes.of(Node.class, problem.left()).size() >= LARGE) {
      return inParts(problem, equality).orElse(() -> whole(problem, equality));
    }
    Either<String, Seq<String>> proof = whole(problem, equality);
    return proof.isLeft() && equality.effort() == Effort.SOLVER
        ? inParts(problem, equality).orElse(proof)
        : proof;
  }

  private static Either<String, Seq<String>> inParts(Problem problem, BagEquality equality) {
    GroupPairing pairing = new GroupPairing(equality);
    Problem filtered =
        problem.withQueries(problem.queries().map(it -> new FilterLaws().query(it, 0)));
    for (Problem start : Vector.of(filtered, problem).distinct()) {
      for (GroupPairing.Reduced reduced : pairing.of(start).take(2)) {
        for (Seq<String> steps :
            equality
                .log()
                .attempt(
                    equality.effort().work / 4, 0.3, () -> whole(reduced.problem(), equality))) {
          return Either.right(
              reduced
                  .steps()
                  .appendAll(steps)
                  .prependAll(
                      Option.when(
                          !start.equals(problem),
                          "Move filters inward, by " + Lemma.FILTER_OF_PARTS + ".")));
        }
      }
    }
    return Either.left("no groupings match");
  }

  private static Either<String, Seq<String>> whole(Problem problem, BagEquality equality) {
    return new OperatorPairing(problem.schema(), equality, equality.log()).prove(problem);
  }

  /** Results are compared by value, so a float that is exactly an integer can be that integer. */
  private static Query byValue(Query query) {
    return query instanceof Query.Select select
        ? new Query.Select(
            select.quantifier(),
            select
                .items()
                .map(
                    item ->
                        item.term() instanceof Term.Apply call
                                && call.function() == Implicit.EXACT_FLOAT
                            ? new Item(call.arguments().head(), item.name())
                            : item),
            select.from(),
            select.where())
        : query;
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
