package dev.tertium.equivalence.internal.prover.algebra;

import io.vavr.collection.Seq;
import io.vavr.control.Option;
import java.math.BigDecimal;

/** coefficient · [guard] · factors. At most one factor is a sum. */
public record Summand(BigDecimal coefficient, Expr guard, Seq<Expr> factors) {
  public Summand scaled(BigDecimal by) {
    return new Summand(coefficient.multiply(by), guard, factors);
  }

  public Option<Expr> sum() {
    return factors.find(factor -> factor.op == Op.SUM);
  }

  boolean isConstant() {
    return guard.isTrue() && factors.isEmpty();
  }

  /** Whether all but the coefficient is a count, and so a natural number. */
  public boolean isCount() {
    return factors.forAll(factor -> factor.op == Op.SUM && factor.body().size() == 1);
  }
}
