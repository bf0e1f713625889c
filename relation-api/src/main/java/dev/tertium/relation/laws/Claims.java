package dev.tertium.relation.laws;

import dev.tertium.relation.Tuple;
import java.util.function.Function;
import java.util.function.Supplier;

/** What a law says about one sample. */
final class Claims {
  private Claims() {}

  static void holds(String law, boolean truth) {
    if (!truth) {
      throw new Violation(law + " fails");
    }
  }

  static <T> void equal(String law, T left, T right) {
    if (!left.equals(right)) {
      throw new Violation(
          law + " fails: the left side is " + left + ", the right side is " + right);
    }
  }

  /** The equation holds at every tuple t of an arity, present or absent. */
  static <K> void pointwise(
      String law, int arity, Function<Tuple, K> left, Function<Tuple, K> right) {
    for (Tuple t : Digit.tuples(arity)) {
      K actual = left.apply(t);
      K expected = right.apply(t);
      if (!actual.equals(expected)) {
        equal(law + " at t = " + t, actual, expected);
      }
    }
  }

  /** The call throws an {@link IllegalArgumentException} that gives both arities. */
  static void refuses(String call, int arity, int wrongArity, Supplier<?> action) {
    String law = call + " refuses arity " + wrongArity + " for " + arity + " and names both";
    try {
      throw new Violation(law + " fails: it gives " + action.get());
    } catch (IllegalArgumentException refusal) {
      String message = String.valueOf(refusal.getMessage());
      holds(
          law,
          message.contains(String.valueOf(arity)) && message.contains(String.valueOf(wrongArity)));
    }
  }
}
