package dev.tertium.sql.internal.function;

import dev.tertium.sql.core.Node;
import dev.tertium.sql.internal.walk.Subnodes;
import dev.tertium.sql.value.EvaluationException;

/**
 * The default of a column whose value the engine supplies: from a sequence, a clock or a function.
 */
public enum Supplied implements Builtin {
  /** An INSERT may give a value of its own. */
  BY_DEFAULT,
  /** An INSERT that gives a value must say OVERRIDING SYSTEM VALUE. */
  ALWAYS;

  /** Why it cannot be evaluated. */
  public static final String REASON =
      "a default that the engine supplies, such as the next number or the time";

  private static final Definition DEFINITION =
      Definition.of(
              "$1",
              a -> {
                throw EvaluationException.unsupported(REASON);
              })
          .nulls(Nulls.ARBITRARY)
          .failsOn(REASON);

  @Override
  public Definition definition() {
    return DEFINITION;
  }

  public static boolean isIn(Node node) {
    return Subnodes.calls(node, Supplied.class::isInstance);
  }
}
