package dev.tertium.equivalence.internal.prover;

import dev.tertium.equivalence.internal.problem.Problem;
import dev.tertium.equivalence.internal.prover.algebra.Lemma;
import dev.tertium.equivalence.internal.prover.algebra.ProofLog;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.schema.Schema;
import dev.tertium.sql.schema.TableDefinition;
import io.vavr.Tuple2;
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
    if (problem.ordered()
        && (problem.left() instanceof Query.Sort || problem.right() instanceof Query.Sort)) {
      return inOrder(problem.left(), problem.right());
    }
    return withFewerLimits(problem.left(), problem.right());
  }

  private Either<String, Seq<String>> withFewerLimits(Query left, Query right) {
    Seq<Query> before = Array.of(left, right);
    Seq<Query> after = before.map(query -> new LimitLaws().query(query, 0));
    Seq<String> moves =
        log.isInFull()
            ? BagEquality.rewrites(
                before,
                after,
                "sort only where a LIMIT needs it: a bag has no order, a projection can go below a LIMIT, and by "
                    + Lemma.LIMIT_OF_LIMIT)
            : Array.empty();
    Either<String, Seq<String>> proof = asBags(after.head(), after.last());
    return proof.orElse(() -> withFiltersInside(after).orElse(proof)).map(moves::appendAll);
  }

  /**
   * Only as a second attempt: a filter may move on one side and be written otherwise on the other.
   */
  private Either<String, Seq<String>> withFiltersInside(Seq<Query> before) {
    Seq<Query> after = before.map(query -> new FilterLaws().query(query, 0));
    if (after.equals(before)) {
      return Either.left("no filter can move");
    }
    steps = Array.empty();
    Seq<String> moves =
        log.isInFull()
            ? BagEquality.rewrites(before, after, "by " + Lemma.FILTER_OF_PARTS)
            : Array.of("Move filters inward, by " + Lemma.FILTER_OF_PARTS + ".");
    return asBags(after.head(), after.last()).map(moves::appendAll);
  }

  /** Two sorts give the same sequences if they sort equal bags of rows and keys alike. */
  private Either<String, Seq<String>> inOrder(Query left, Query right) {
    if (!(left instanceof Query.Sort a
        && right instanceof Query.Sort b
        && LimitLaws.ordersInside(a).isEmpty()
        && PairedOperator.of(a).form().equals(PairedOperator.of(b).form()))) {
      return Either.left("the two ORDER BY clauses do not match key by key");
    }
    return withFewerLimits(
            PairedOperator.of(a).inputs().head(), PairedOperator.of(b).inputs().head())
        .map(
            proof ->
                proof.prepend(
                    "Both sort alike, so it is enough that they sort the same rows with the same keys."));
  }

  /** A new table forgets where its rows came from, so the queries are also tried as they are. */
  private Either<String, Seq<String>> asBags(Query left, Query right) {

    Seq<Query> paired = Array.of(left, right);
    for (Option<Seq<Query>> next = pairOne(paired); next.isDefined(); next = pairOne(paired)) {
      paired = next.get();
    }

    Either<String, Seq<String>> proof =
        equality.prove(schema, paired.head(), paired.last()).map(steps::appendAll);
    return proof.isRight() || steps.isEmpty()
        ? proof
        : equality.prove(schema, left, right).orElse(proof);
  }

  /** Pairs the innermost two that can be. */
  private Option<Seq<Query>> pairOne(Seq<Query> sides) {
    NewTables tables = new NewTables(schema, log);
    Seq<PairedOperator> candidates = PairedOperator.within(sides.last(), tables);
    for (PairedOperator left : PairedOperator.within(sides.head(), tables)) {
      for (PairedOperator right : candidates.filter(other -> other.form().equals(left.form()))) {
        Schema extended = left.working().map(schema::with).getOrElse(schema);
        for (Seq<String> inputs : equalInputs(extended, left.inputs(), right.inputs())) {
          TableDefinition table = tables.of("paired", left.node().types());
          schema = schema.with(table);
          steps =
              steps
                  .appendAll(inputs)
                  .append(
                      "Both have a %s on equal inputs. Call its result \"%s\", by %s."
                          .formatted(left.description(), table.name(), Lemma.SAME_INPUT));
          return Option.of(
              Array.of(
                  left.replacedBy(table, sides.head()), right.replacedBy(table, sides.last())));
        }
      }
    }
    return Option.none();
  }

  /** If the inputs are provably equal, the steps that a proof in full shows for that. */
  private Option<Seq<String>> equalInputs(Schema extended, Seq<Query> left, Seq<Query> right) {
    Option<Seq<String>> shown = Option.of(Array.empty());
    for (Tuple2<Query, Query> pair : left.zip(right).filter(it -> !it._1.equals(it._2))) {
      shown =
          shown.flatMap(
              sofar ->
                  equality
                      .prove(extended, pair._1, pair._2)
                      .toOption()
                      .map(
                          proof ->
                              log.isInFull()
                                  ? sofar
                                      .append(
                                          "First compare the inputs of two operators that depend on an order.")
                                      .appendAll(proof)
                                  : sofar));
    }
    return shown;
  }
}
