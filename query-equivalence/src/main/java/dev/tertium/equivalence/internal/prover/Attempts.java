package dev.tertium.equivalence.internal.prover;

import dev.tertium.equivalence.Assumption;
import dev.tertium.equivalence.internal.problem.Problem;
import dev.tertium.equivalence.internal.prover.algebra.Lemma;
import dev.tertium.equivalence.internal.prover.algebra.ProofLog;
import dev.tertium.sql.core.Item;
import dev.tertium.sql.core.Node;
import dev.tertium.sql.core.Nodes;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.analysis.Failures;
import dev.tertium.sql.internal.function.Implicit;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Either;
import io.vavr.control.Option;
import java.util.function.Supplier;

/** The ways in which a problem is read and taken apart, in the order in which they are tried. */
record Attempts(BagEquality equality) {
  /** The nodes of a query that is not compared as a whole at first. */
  private static final int LARGE = 60;

  /** Before Z3 has seen a small difference, the whole gets only work in proportion to its size. */
  private static final long WORK_A_NODE = 15;

  /** The steps of the first that succeeds, or why the plainest one did not. */
  Either<String, Seq<String>> prove(Problem given) {
    Problem problem =
        ByOrigin.of(
            given.withQueries(
                given.queries().map(it -> byValue(new EscapedPatterns().query(it, 0)))));

    QueryDiff difference = QueryDiff.of(problem.left(), problem.right());
    ProofLog log = equality.log();
    // Which of several equal texts a group shows can depend on how a part lists its rows.
    if (difference.size() < 2 * LARGE
        || difference.unmatched() > difference.size() / 4
        || !log.grants(Assumption.Kind.SPELLING)) {
      return inAnyReading(problem);
    }
    return log.attempt(
            equality.effort().work / 4,
            0.3,
            new LocalProofs(problem, difference, log, this::inAnyReading)::prove)
        .orElse(
            () ->
                equality.effort() == Prover.Effort.NORMAL_FORMS
                    ? log.attempt(WORK_A_NODE * difference.size(), 1, () -> inAnyReading(problem))
                    : inAnyReading(problem));
  }

  private Either<String, Seq<String>> inAnyReading(Problem problem) {
    Seq<Boolean> mayFail =
        problem.queries().map(it -> Failures.in(it, problem.schema()).contains(Failures.TWO_ROWS));
    Supplier<Either<String, Seq<String>>> otherwise = () -> withSubqueriesRead(problem);
    if (mayFail.distinct().size() > 1) {
      return equality
          .log()
          .attempt(equality.effort().work / 2, 0.5, otherwise)
          .orElse(() -> inPartsOrWhole(problem));
    }
    Either<String, Seq<String>> proof = inPartsOrWhole(problem);
    return proof.isLeft() && mayFail.head() ? otherwise.get().orElse(proof) : proof;
  }

  private Either<String, Seq<String>> withSubqueriesRead(Problem problem) {
    for (ScalarSubqueries.As reading : ScalarSubqueries.As.values()) {
      Seq<Query> read = problem.queries().map(it -> new ScalarSubqueries(reading).query(it, 0));
      if (subqueries(read) < subqueries(problem.queries())) {
        for (Seq<String> steps : inPartsOrWhole(problem.withQueries(read))) {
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
  private Either<String, Seq<String>> inPartsOrWhole(Problem problem) {
    if (Nodes.of(Node.class, problem.left()).size() >= LARGE) {
      return inParts(problem).orElse(() -> whole(problem));
    }
    Either<String, Seq<String>> proof = whole(problem);
    return proof.isLeft() && equality.effort() != Prover.Effort.NORMAL_FORMS
        ? inParts(problem).orElse(proof)
        : proof;
  }

  private Either<String, Seq<String>> inParts(Problem problem) {
    GroupPairing pairing = new GroupPairing(equality);
    Problem filtered =
        problem.withQueries(problem.queries().map(it -> new FilterLaws().query(it, 0)));
    for (Problem start : Vector.of(filtered, problem).distinct()) {
      for (GroupPairing.Reduced reduced : pairing.of(start).take(2)) {
        for (Seq<String> steps :
            equality
                .log()
                .attempt(equality.effort().work / 4, 0.3, () -> whole(reduced.problem()))) {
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

  private Either<String, Seq<String>> whole(Problem problem) {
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
}
