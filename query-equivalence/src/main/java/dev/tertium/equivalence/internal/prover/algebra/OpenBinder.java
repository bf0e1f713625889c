package dev.tertium.equivalence.internal.prover.algebra;

import io.vavr.collection.Seq;
import java.util.function.UnaryOperator;

/** A binder taken apart: free variables, a formula on them, and for a sum its factors. */
public record OpenBinder(Seq<Expr> variables, Expr guard, Seq<Expr> factors) {
  OpenBinder map(UnaryOperator<Expr> f) {
    return new OpenBinder(variables, f.apply(guard), factors.map(f));
  }

  OpenBinder withGuard(Expr other) {
    return new OpenBinder(variables, other, factors);
  }

  OpenBinder withVariables(Seq<Expr> others) {
    return new OpenBinder(others, guard, factors);
  }
}
