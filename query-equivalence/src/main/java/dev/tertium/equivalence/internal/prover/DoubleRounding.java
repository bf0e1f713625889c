package dev.tertium.equivalence.internal.prover;

import dev.tertium.equivalence.Assumption;
import dev.tertium.equivalence.internal.prover.algebra.Algebra;
import dev.tertium.equivalence.internal.prover.algebra.Expr;
import dev.tertium.equivalence.internal.prover.algebra.FunctionLabel;
import dev.tertium.equivalence.internal.prover.algebra.Scalars;
import dev.tertium.sql.internal.function.Arithmetic;
import io.vavr.collection.Array;
import io.vavr.collection.Seq;
import io.vavr.control.Option;
import java.math.BigDecimal;

/**
 * MySQL rounds a quotient to its own places when it stores it. Where the divisor is a count, that
 * changes a later ROUND to two places fewer only in a group of more than a hundred rows. A last
 * attempt disregards it, and names the assumption.
 */
record DoubleRounding(Algebra algebra) {
  private static final int PLACES_APART = 2;

  private static final Assumption ROUNDING =
      new Assumption(
          Assumption.Kind.ROUNDING,
          "it does not matter whether a quotient is rounded to its own places before it is rounded to fewer");

  /** Two multiplicities that round each such quotient once, if they differ in that. */
  Seq<Expr> removedFrom(Seq<Expr> sides) {
    Seq<Seq<Expr>> twice = sides.map(this::secondRoundings);
    if (twice.map(Seq::size).distinct().size() == 1 || !algebra.log.assume(ROUNDING)) {
      return sides;
    }
    return algebra.rewriting.substitute(
        sides,
        twice
            .flatMap(calls -> calls)
            .toMap(
                call -> call,
                call ->
                    algebra.scalars.call(
                        (FunctionLabel) call.label, call.args.update(0, call.arg(0).arg(0)))));
  }

  /** Those that are not under a binder. */
  private Seq<Expr> secondRoundings(Expr expr) {
    Seq<Expr> below =
        expr.bound > 0 ? Array.empty() : expr.args.flatMap(this::secondRoundings).distinct();
    boolean isOne =
        places(expr).exists(fewer -> places(expr.arg(0)).exists(own -> own - fewer >= PLACES_APART))
            && dividesByCount(expr.arg(0).arg(0));
    return isOne ? below.append(expr) : below;
  }

  private boolean dividesByCount(Expr expr) {
    return expr.calls(Arithmetic.DIVIDE_TO_PLACES)
        && algebra
            .polynomials
            .monomials(expr.arg(1))
            .forAll(
                term ->
                    term.sum().isDefined()
                        && term.isCount()
                        && term.coefficient().compareTo(BigDecimal.ONE) == 0);
  }

  private static Option<Long> places(Expr expr) {
    return expr.calls(Arithmetic.ROUND)
        ? Scalars.roundsTo((FunctionLabel) expr.label, expr.args)
        : Option.none();
  }
}
