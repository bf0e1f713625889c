package dev.tertium.equivalence.internal.problem;

import dev.tertium.sql.core.ScalarFunction;
import dev.tertium.sql.value.EvaluationException;
import dev.tertium.sql.value.Value;

/** A function of which a proof knows only the name, so that it holds for every such function. */
public record Uninterpreted(String name, Nulls nulls, boolean commutative)
    implements ScalarFunction {
  /** One whose arguments do not commute. */
  public Uninterpreted(String name, Nulls nulls) {
    this(name, nulls, false);
  }

  @Override
  public boolean mayFail() {
    return false;
  }

  @Override
  public Value compute(Value... arguments) {
    throw new EvaluationException(name + " has no definition");
  }
}
