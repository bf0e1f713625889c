package dev.tertium.sql.internal.plan.runtime;

import dev.tertium.relation.Tuple;
import dev.tertium.sql.value.Value;

/** A compiled term. */
@FunctionalInterface
public interface Expression {
  Value evaluate(Run run);

  static Tuple row(Expression[] expressions, Run run) {
    return Tuple.tabulate(expressions.length, i -> expressions[i].evaluate(run));
  }

  /** A term whose value is known when it is compiled. */
  record Known(Value value) implements Expression {
    @Override
    public Value evaluate(Run run) {
      return value;
    }
  }

  /** A column of the row in a slot. */
  public record Field(int slot, int column) implements Expression {
    @Override
    public Value evaluate(Run run) {
      return Value.at(run.slots[slot], column);
    }
  }
}
