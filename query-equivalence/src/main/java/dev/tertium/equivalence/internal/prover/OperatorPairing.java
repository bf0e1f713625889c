package dev.tertium.equivalence.internal.prover;

import dev.tertium.equivalence.internal.problem.Problem;
import dev.tertium.equivalence.internal.prover.algebra.Lemma;
import dev.tertium.equivalence.internal.prover.algebra.ProofLog;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.schema.Schema;
import dev.tertium.sql.schema.TableDefinition;
import io.vavr.collection.Array;
import io.vavr.collection.Seq;
import io.vavr.control.Either;
import io.vavr.control.Option;

/**
 * Deals with order. A LIMIT, a window that sees ties or a recursion on the left is paired with one
 * on the right that has a provably equal input, and both become the same new table. The pairing is
 * one to one, so whatever the one may choose, the other may choose too.
 */
final class OperatorPairing {
  private final BagEquality equality;
  private final ProofLog log;
  private Schema schema;
  private Seq<String> steps = Array.empty();

  OperatorPairing(Schema schema, BagEquality equality, ProofLog log) {
    this.schema = schema;
    this.equality = equality;
    this.log = log;
  }

  Either<String, Seq<String>> prove(Problem problem) {
    LimitLaws limits = new LimitLaws(log);
    Query left = limits.query(problem.left(), 0);
    Query right = limits.query(problem.right(), 0);
    if (problem.ordered()
        && (problem.left() instanceof Query.Sort || problem.right() instanceof Query.Sort)) {
      return inOrder(problem.left(), problem.right(), limits);
    }
    return asBags(left, right);
  }

  /** Two sorts give the same sequences if they sort equal bags of rows and keys alike. */
  private Either<String, Seq<String>> inOrder(Query left, Query right, LimitLaws limits) {
    if (!(left instanceof Query.Sort a
        && right instanceof Query.Sort b
        && LimitLaws.ordersInside(a).isEmpty()
        && PairedOperator.of(a).form().equals(PairedOperator.of(b).form()))) {
      return Either.left("the two ORDER BY clauses do not match key by key");
    }
    log.used(Lemma.SAME_INPUT);
    return asBags(
            limits.query(PairedOperator.of(a).inputs().head(), 0),
            limits.query(PairedOperator.of(b).inputs().head(), 0))
        .map(
            proof ->
                proof.prepend(
                    "Both sort alike, so it is enough that they sort the same rows with the same keys."));
  }

  /** A new table forgets where its rows came from, so the queries are also tried as they are. */
  private Either<String, Seq<String>> asBags(Query left, Query right) {
    Seq<String> before = steps;
    Seq<Query> paired = Array.of(left, right);
    for (Option<Seq<Query>> next = pairOne(paired); next.isDefined(); next = pairOne(paired)) {
      paired = next.get();
    }
    Seq<String> pairing = steps.drop(before.size());
    Either<String, Seq<String>> proof =
        equality.prove(schema, paired.head(), paired.last()).map(pairing::appendAll);
    return proof.isRight() || pairing.isEmpty()
        ? proof
        : equality.prove(schema, left, right).orElse(proof);
  }

  /** Pairs the innermost two that can be. */
  private Option<Seq<Query>> pairOne(Seq<Query> sides) {
    Seq<PairedOperator> candidates = PairedOperator.within(sides.last());
    for (PairedOperator left : PairedOperator.within(sides.head())) {
      for (PairedOperator right : candidates.filter(other -> other.form().equals(left.form()))) {
        Schema extended = left.working().map(schema::with).getOrElse(schema);
        if (left.inputs()
            .zip(right.inputs())
            .forAll(
                pair ->
                    pair._1.equals(pair._2)
                        || equality.prove(extended, pair._1, pair._2).isRight())) {
          TableDefinition table =
              PairedOperator.table("paired " + schema.tables().size(), left.node().types());
          schema = schema.with(table);
          log.used(Lemma.SAME_INPUT);
          steps =
              steps.append(
                  "Both have a %s on provably equal inputs. Call its result \"%s\"."
                      .formatted(left.description(), table.name()));
          return Option.of(
              Array.of(
                  left.replacedBy(table, sides.head()), right.replacedBy(table, sides.last())));
        }
      }
    }
    return Option.none();
  }
}
