package dev.tertium.equivalence.internal.search;

import dev.tertium.sql.core.ScalarFunction;
import dev.tertium.sql.internal.function.Conversion;
import dev.tertium.sql.internal.function.Implicit;
import dev.tertium.sql.internal.function.TextFunction;
import dev.tertium.sql.internal.scalar.Infinities;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.util.SplittableRandom;

/**
 * A kind of value that plain ones never lead to, and on which some conversion or key makes a
 * difference.
 */
enum EdgeCase {
  TRAILING_BLANK(TextFunction.TRIM_BLANKS),
  ACCENT(TextFunction.FOLD_CASE),
  /** More digits than a float of single precision holds, or shows. */
  MANY_DIGITS(Conversion.TO_SINGLE, Implicit.SHORTEST_SINGLE),
  NOT_FINITE;

  private static final long PAST_SINGLE = (1 << 24) + 1;

  private final Seq<ScalarFunction> functions;

  EdgeCase(ScalarFunction... functions) {
    this.functions = Vector.of(functions);
  }

  /** Those that a call of a function asks for. */
  static Seq<EdgeCase> of(ScalarFunction function) {
    return Vector.of(values()).filter(edge -> edge.functions.contains(function));
  }

  /** Such a value, made from another of its type. */
  Value from(Value value, SplittableRandom random) {
    if (this == NOT_FINITE) {
      Seq<Value> all = Infinities.of(value.type());
      return all.isEmpty() ? value : all.get(random.nextInt(all.size()));
    }
    if (value instanceof Value.Text text) {
      return this == TRAILING_BLANK
          ? Value.of(text.value() + " ")
          : this == ACCENT
              ? Value.of(text.value().replaceFirst("a", "á").replaceFirst("e", "é"))
              : value;
    }
    if (this != MANY_DIGITS || !(value instanceof Value.Numeric)) {
      return value;
    }
    return value instanceof Value.Real ? Value.of(1_234_567.125) : Value.of(PAST_SINGLE);
  }
}
