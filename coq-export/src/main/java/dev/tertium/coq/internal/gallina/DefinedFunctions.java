package dev.tertium.coq.internal.gallina;

import dev.tertium.sql.core.ScalarFunction;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.function.Arithmetic;
import dev.tertium.sql.internal.function.Conversion;
import dev.tertium.sql.value.SqlType;
import dev.tertium.sql.value.Value;
import io.vavr.collection.HashMap;
import io.vavr.collection.Map;
import io.vavr.collection.Seq;
import io.vavr.control.Option;
import java.util.function.Function;

/** The functions that the library defines. A claim is quantified over any other. */
public final class DefinedFunctions {
  private static final Map<ScalarFunction, String> ON_INTEGERS =
      HashMap.of(
          Arithmetic.ADD,
          "+",
          Arithmetic.SUBTRACT,
          "-",
          Arithmetic.MULTIPLY,
          "*",
          Arithmetic.REMAINDER,
          "mod");
  private static final Map<ScalarFunction, String> ON_DECIMALS =
      HashMap.of(
          Arithmetic.ADD,
          "decimal_plus",
          Arithmetic.SUBTRACT,
          "decimal_minus",
          Arithmetic.MULTIPLY,
          "decimal_times");

  private DefinedFunctions() {}

  /**
   * How a call is written, given its arguments, if the library defines the function at its types.
   */
  public static Option<Function<Seq<Gallina>, Gallina>> of(Term.Apply call) {
    ScalarFunction function = call.function();
    boolean whole = call.arguments().forAll(DefinedFunctions::isWhole) && isExact(call);
    boolean exact = call.arguments().forAll(DefinedFunctions::isExact) && isExact(call);
    if ((whole && function == Conversion.TO_INTEGER)
        || (exact && function == Conversion.TO_DECIMAL)
        || function == Arithmetic.WITHIN
        || function == Conversion.TO_DYNAMIC) {
      return Option.of(Seq::head);
    }
    if (whole && ON_INTEGERS.containsKey(function)) {
      return Option.of(a -> Gallina.infix(a.head(), ON_INTEGERS.get(function).get(), a.last()));
    }
    if (whole && function == Arithmetic.DIVIDE && call.type() == SqlType.INTEGER) {
      return Option.of(a -> Gallina.infix(a.head(), "/", a.last()));
    }
    if (whole && function == Arithmetic.NEGATE) {
      return Option.of(a -> Gallina.infix(ValueLiterals.of(Value.of(0)), "-", a.head()));
    }
    if (exact && ON_DECIMALS.containsKey(function)) {
      return Option.of(
          a -> Gallina.applied("STRICT " + ON_DECIMALS.get(function).get(), Gallina.list(a)));
    }
    return Option.when(whole && function == Arithmetic.ABS, "ABS")
        .orElse(Option.when(function == Arithmetic.NONZERO, "NONZERO"))
        .orElse(Option.when(function == Conversion.BOOLEAN_TO_INTEGER, "BIT"))
        .map(name -> a -> Gallina.applied(name, a.head()));
  }

  /** Whether every value of a term, NULL aside, is a whole number. */
  static boolean isWhole(Term term) {
    if (term.type() != SqlType.DECIMAL) {
      return term.type() == SqlType.INTEGER;
    }
    if (term instanceof Term.Constant constant) {
      return !(constant.value() instanceof Value.Numeric number)
          || number.exact().stripTrailingZeros().scale() <= 0;
    }
    return term instanceof Term.Apply call
        && (call.function() == Conversion.TO_DECIMAL || ON_INTEGERS.containsKey(call.function()))
        && call.arguments().forAll(DefinedFunctions::isWhole);
  }

  private static boolean isExact(Term term) {
    return term.type() == SqlType.INTEGER || term.type() == SqlType.DECIMAL;
  }
}
