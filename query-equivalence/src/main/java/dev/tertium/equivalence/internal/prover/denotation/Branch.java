package dev.tertium.equivalence.internal.prover.denotation;

import dev.tertium.equivalence.internal.prover.algebra.Expr;
import io.vavr.collection.Seq;

/** Part of a bag: for all values of the variables that satisfy the guard, {@code weight} rows. */
public record Branch(Seq<Expr> variables, Expr guard, Expr weight, Seq<Expr> row) {
  Branch withRow(Seq<Expr> other) {
    return new Branch(variables, guard, weight, other);
  }
}
