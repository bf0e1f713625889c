package dev.tertium.equivalence.internal.prover;

import dev.tertium.equivalence.Assumption;
import dev.tertium.equivalence.internal.prover.algebra.Algebra;
import dev.tertium.equivalence.internal.prover.algebra.Expr;
import dev.tertium.equivalence.internal.prover.algebra.FunctionLabel;
import dev.tertium.equivalence.internal.prover.algebra.OpenChoice;
import dev.tertium.equivalence.internal.prover.algebra.Scalars;
import dev.tertium.equivalence.internal.prover.denotation.Bag;
import dev.tertium.sql.internal.function.Arithmetic;
import dev.tertium.sql.schema.Collation;
import io.vavr.collection.Array;
import io.vavr.collection.Seq;
import io.vavr.control.Option;

/** Two differences that a last attempt disregards, under an assumption that it then names. */
record Tolerances(Algebra algebra) {
  /** MySQL's quotient has this many more places than its dividend. */
  private static final int ADDED_PLACES = 4;

  private static final Assumption SPELLING =
      new Assumption(
          Assumption.Kind.SPELLING,
          "it does not matter which of several equal texts a group shows");
  private static final Assumption ROUNDING =
      new Assumption(
          Assumption.Kind.ROUNDING,
          "it does not matter whether a quotient is rounded to its own places before it is rounded to fewer");

  /**
   * Two bags with the keys of the texts that groups show, if both have such texts in the same
   * columns.
   */
  Option<Seq<Bag>> upToSpelling(Seq<Bag> sides, int arity) {
    Seq<Seq<Collation>> collations =
        Array.range(0, arity)
            .map(
                i ->
                    sides
                        .flatMap(bag -> bag.outcomes(i))
                        .reject(Expr::isNullConstant)
                        .map(it -> OpenChoice.ShownText.collationOf(it).getOrElse(Collation.BINARY))
                        .distinct());
    if (collations.forAll(all -> all.forAll(Collation.BINARY::equals))) {
      return Option.of(sides);
    }
    return collations.forAll(all -> all.size() <= 1) && algebra.log.assume(SPELLING)
        ? Option.of(
            sides.map(
                bag ->
                    bag.map(
                        row ->
                            collations
                                .map(all -> all.getOrElse(Collation.BINARY))
                                .zipWith(row, algebra.scalars::key))))
        : Option.none();
  }

  /**
   * Two multiplicities that round each quotient once, if they differ in that. MySQL rounds one to
   * its own places when it stores it, which changes a later ROUND only if the divisor is large and
   * the quotient lies just below a half.
   */
  Seq<Expr> roundedOnce(Seq<Expr> sides) {
    Seq<Expr> twice = sides.flatMap(Tolerances::secondRoundings);
    if (sides.map(it -> secondRoundings(it).size()).distinct().size() == 1
        || !algebra.log.assume(ROUNDING)) {
      return sides;
    }
    return algebra.rewriting.substitute(
        sides,
        twice.toMap(
            call -> call,
            call ->
                algebra.scalars.call(
                    (FunctionLabel) call.label, call.args.update(0, call.arg(0).arg(0)))));
  }

  /** Those that are not under a binder. */
  private static Seq<Expr> secondRoundings(Expr expr) {
    Seq<Expr> below =
        expr.bound > 0 ? Array.empty() : expr.args.flatMap(Tolerances::secondRoundings).distinct();
    boolean isOne =
        places(expr)
                .exists(
                    fewer -> places(expr.arg(0)).exists(own -> fewer < own && own >= ADDED_PLACES))
            && expr.arg(0).arg(0).label instanceof FunctionLabel call
            && call.function() == Arithmetic.DIVIDE_TO_PLACES;
    return isOne ? below.append(expr) : below;
  }

  private static Option<Long> places(Expr expr) {
    return expr.label instanceof FunctionLabel call && call.function() == Arithmetic.ROUND
        ? Scalars.roundsTo(call, expr.args)
        : Option.none();
  }
}
