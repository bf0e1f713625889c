package dev.tertium.equivalence.internal.prover.algebra;

import io.vavr.collection.Seq;
import java.util.function.UnaryOperator;

/** A binder taken apart: free variables, a formula on them, and for a sum its factors. */
public record Scope(Seq<Expr> variables, Expr guard, Seq<Expr> factors) {
  Scope map(UnaryOperator<Expr> f) {
    return new Scope(variables, f.apply(guard), factors.map(f));
  }

  Scope withGuard(Expr other) {
    return new Scope(variables, other, factors);
  }

  Scope withVariables(Seq<Expr> others) {
    return new Scope(others, guard, factors);
  }
}
