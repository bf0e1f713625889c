package dev.tertium.equivalence.internal.prover.algebra;

import dev.tertium.sql.internal.function.Exact;
import dev.tertium.sql.value.SqlType;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Seq;
import java.math.BigDecimal;

/**
 * Reads the exact meaning of a function as a polynomial by cases. What divides or rounds is left to
 * the solver.
 */
record PolynomialReading(Algebra algebra, Seq<Expr> arguments) implements Exact.Rationals<Expr> {
  @Override
  public Expr argument(int position) {
    Expr argument = arguments.get(position);
    if (argument.sort.type() == SqlType.BOOLEAN) {
      return algebra.scalars.choose(
          algebra.formulas.same(argument, algebra.constant(Value.TRUE)),
          algebra.number(1),
          algebra.number(0));
    }
    if (!argument.sort.isNumber()) {
      throw new Exact.Unreadable();
    }
    return argument;
  }

  @Override
  public Expr number(BigDecimal value) {
    return algebra.constant(Value.of(value));
  }

  @Override
  public Expr plus(Expr a, Expr b) {
    return algebra.polynomials.plus(a, b);
  }

  @Override
  public Expr times(Expr a, Expr b) {
    return algebra.polynomials.times(a, b);
  }

  @Override
  public Expr ifNegative(Expr tested, Expr then, Expr otherwise) {
    return algebra.scalars.choose(
        algebra.formulas.less(tested, algebra.number(0)), then, otherwise);
  }

  @Override
  public Expr powerOfTen(int position) {
    throw new Exact.Unreadable();
  }

  @Override
  public Expr over(Expr a, Expr b) {
    throw new Exact.Unreadable();
  }

  @Override
  public Expr floor(Expr a) {
    throw new Exact.Unreadable();
  }
}
