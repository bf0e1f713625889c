package dev.tertium.sql.core;

import dev.tertium.sql.value.Value;
import io.vavr.collection.Seq;

/** The six comparisons of two constants. */
public enum Comparison implements BasePredicate {
  /** {@code a = b}. */
  EQUAL("="),
  /** {@code a <> b}. */
  NOT_EQUAL("<>"),
  /** {@code a < b}. */
  LESS("<"),
  /** {@code a <= b}. */
  AT_MOST("<="),
  /** {@code a > b}. */
  GREATER(">"),
  /** {@code a >= b}. */
  AT_LEAST(">=");

  private final String symbol;

  Comparison(String symbol) {
    this.symbol = symbol;
  }

  /** The operator as SQL writes it. */
  public String symbol() {
    return symbol;
  }

  /** Whether it holds of two constants whose {@code compareTo} gave this. */
  public boolean accepts(int order) {
    return switch (this) {
      case EQUAL -> order == 0;
      case NOT_EQUAL -> order != 0;
      case LESS -> order < 0;
      case AT_MOST -> order <= 0;
      case GREATER -> order > 0;
      case AT_LEAST -> order >= 0;
    };
  }

  /** The comparison that holds of exactly the other pairs of constants. */
  public Comparison complement() {
    return switch (this) {
      case EQUAL -> NOT_EQUAL;
      case NOT_EQUAL -> EQUAL;
      case LESS -> AT_LEAST;
      case AT_MOST -> GREATER;
      case GREATER -> AT_MOST;
      case AT_LEAST -> LESS;
    };
  }

  @Override
  public int arity() {
    return 2;
  }

  @Override
  public boolean test(Seq<Value> constants) {
    return accepts(constants.get(0).compareTo(constants.get(1)));
  }
}
