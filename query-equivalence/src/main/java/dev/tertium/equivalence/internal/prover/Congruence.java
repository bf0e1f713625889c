package dev.tertium.equivalence.internal.prover;

import dev.tertium.equivalence.internal.Problem;
import dev.tertium.equivalence.internal.prover.algebra.Ledger;
import dev.tertium.equivalence.internal.prover.algebra.Lemma;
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
final class Congruence {
  private final BagEquality equality;
  private final Ledger ledger;
  private Schema schema;
  private Seq<String> steps = Array.empty();

  Congruence(Schema schema, BagEquality equality, Ledger ledger) {
    this.schema = schema;
    this.equality = equality;
    this.ledger = ledger;
  }

  Either<String, Seq<String>> prove(Problem problem) {
    Limits limits = new Limits(ledger);
    Query left = limits.query(problem.left(), 0);
    Query right = limits.query(problem.right(), 0);
    if (problem.ordered()
        && (problem.left() instanceof Query.Sort || problem.right() instanceof Query.Sort)) {
      return inOrder(problem.left(), problem.right(), limits);
    }
    return asBags(left, right);
  }

  /** Two sorts give the same sequences if they sort equal bags of rows and keys alike. */
  private Either<String, Seq<String>> inOrder(Query left, Query right, Limits limits) {
    if (!(left instanceof Query.Sort a
        && right instanceof Query.Sort b
        && Limits.ordersInside(a).isEmpty()
        && Opaque.of(a).form().equals(Opaque.of(b).form()))) {
      return Either.left("the two ORDER BY clauses do not match key by key");
    }
    ledger.used(Lemma.SAME_INPUT);
    return asBags(
            limits.query(Opaque.of(a).inputs().head(), 0),
            limits.query(Opaque.of(b).inputs().head(), 0))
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
    Seq<Opaque> candidates = Opaque.within(sides.last());
    for (Opaque left : Opaque.within(sides.head())) {
      for (Opaque right : candidates.filter(other -> other.form().equals(left.form()))) {
        Schema extended = left.working().map(schema::with).getOrElse(schema);
        if (left.inputs()
            .zip(right.inputs())
            .forAll(
                pair ->
                    pair._1.equals(pair._2)
                        || equality.prove(extended, pair._1, pair._2).isRight())) {
          TableDefinition table =
              Opaque.table("paired " + schema.tables().size(), left.node().types());
          schema = schema.with(table);
          ledger.used(Lemma.SAME_INPUT);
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
