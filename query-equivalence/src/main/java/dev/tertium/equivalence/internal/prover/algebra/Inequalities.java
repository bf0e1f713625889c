package dev.tertium.equivalence.internal.prover.algebra;

import dev.tertium.sql.value.Value;
import io.vavr.collection.Seq;
import java.math.BigDecimal;
import java.math.RoundingMode;

/** The normal form of a comparison of polynomials: all but the constant on the left. */
record Inequalities(Algebra algebra) {
  Expr normal(Op op, Expr a, Expr b) {
    Seq<Summand> difference = algebra.polynomials.monomials(algebra.polynomials.minus(a, b));
    BigDecimal bound =
        difference
            .find(Summand::isConstant)
            .map(term -> term.coefficient().negate())
            .getOrElse(BigDecimal.ZERO);
    Seq<Summand> terms = difference.filter(term -> !term.isConstant());
    if (terms.isEmpty()) {
      return algebra.formulas.truth(op == Op.SAME ? bound.signum() == 0 : bound.signum() > 0);
    }
    Expr left = algebra.polynomials.of(terms);
    Expr flipped = algebra.polynomials.minus(algebra.number(0), left);
    boolean mixed =
        terms.exists(term -> term.coefficient().signum() != terms.head().coefficient().signum());
    if (mixed ? Expr.ORDER.compare(left, flipped) < 0 : terms.head().coefficient().signum() > 0) {
      return atom(op, left, bound);
    }
    if (op == Op.SAME) {
      return atom(op, flipped, bound.negate());
    }
    // −p < c is −c < p, which on whole numbers is ¬(p < ⌊−c⌋ + 1).
    return flipped.sort.equals(Sort.INTEGER)
        ? algebra.formulas.not(
            atom(op, flipped, bound.negate().setScale(0, RoundingMode.FLOOR).add(BigDecimal.ONE)))
        : algebra.formula(Op.LESS, constant(bound.negate()), flipped);
  }

  private Expr atom(Op op, Expr left, BigDecimal bound) {
    Expr atom = algebra.formula(op, left, constant(bound));
    Seq<Summand> terms = algebra.polynomials.monomials(left);
    boolean counts =
        terms.forAll(term -> term.isCount() && term.coefficient().compareTo(BigDecimal.ONE) >= 0);
    if (!counts || bound.compareTo(BigDecimal.ONE) > 0 || (op == Op.SAME && bound.signum() > 0)) {
      return atom;
    }
    Formulas formulas = algebra.formulas;
    Expr positive =
        formulas.or(
            terms.map(
                term ->
                    formulas.and(
                        term.factors().map(algebra.binders::support).append(term.guard()))));
    boolean meansZero = op == Op.SAME ? bound.signum() == 0 : bound.signum() > 0;
    return algebra.by(
        Lemma.COUNT_IS_EXISTENCE,
        () -> atom,
        meansZero ? formulas.not(positive) : formulas.truth(false));
  }

  private Expr constant(BigDecimal number) {
    return algebra.constant(Value.of(number));
  }
}
