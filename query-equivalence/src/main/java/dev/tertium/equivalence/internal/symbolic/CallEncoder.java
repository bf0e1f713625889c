package dev.tertium.equivalence.internal.symbolic;

import com.microsoft.z3.ArithExpr;
import com.microsoft.z3.BoolExpr;
import dev.tertium.sql.core.BasePredicate;
import dev.tertium.sql.core.Comparison;
import dev.tertium.sql.core.Nodes;
import dev.tertium.sql.core.ScalarFunction;
import dev.tertium.sql.core.StandardPredicate;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.function.Arithmetic;
import dev.tertium.sql.internal.function.Conversion;
import dev.tertium.sql.internal.function.DateFunction;
import dev.tertium.sql.internal.function.TextFunction;
import dev.tertium.sql.value.SqlType;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.math.BigDecimal;
import java.util.List;
import java.util.function.UnaryOperator;

/** Functions and predicates on cells: exact where arithmetic can say it, else uninterpreted. */
record CallEncoder(SearchEncoding encoding, Z3Terms f) {
  private static final int MOST_PLACES = 30;

  SymbolicValue apply(Term.Apply apply, Seq<SymbolicValue> arguments) {
    ScalarFunction function = apply.function();
    BoolExpr anyNull = f.any(arguments.map(SymbolicValue::isNull));
    if (function == Conversion.TO_DYNAMIC) {
      return arguments.head();
    }
    if (function == Arithmetic.NONZERO) {
      return new SymbolicValue(
          apply.type(),
          f.or(anyNull, f.equal(arguments.head().code(), f.zero)),
          arguments.head().code());
    }
    if (function == Arithmetic.GREATEST || function == Arithmetic.LEAST) {
      return arguments.reduceLeft(
          (a, b) ->
              extreme(function == Arithmetic.LEAST ? Comparison.LESS : Comparison.GREATER, a, b));
    }
    if (apply.type() == SqlType.UNKNOWN) {
      throw new EncodingAbandoned();
    }
    Option<ArithExpr<?>> exact = interpret(apply, arguments.map(SymbolicValue::code));
    if (exact.isDefined()) {
      if (apply.type() == SqlType.INTEGER) {
        encoding.prefer(f.between(exact.get(), Integer.MIN_VALUE, Integer.MAX_VALUE));
      }
      if (apply.type() == SqlType.FLOAT
          || arguments.exists(argument -> argument.type() == SqlType.FLOAT)) {
        encoding.markInexact();
      }
      return new SymbolicValue(
          apply.type(), anyNull, Z3Terms.isWhole(apply.type()) ? exact.get() : f.real(exact.get()));
    }
    BoolExpr isNull =
        switch (function.nulls()) {
          case EXACTLY_FROM_NULL -> anyNull;
          case AT_LEAST_FROM_NULL -> f.or(anyNull, holds(List.of(function, "is null"), arguments));
          case ARBITRARY -> holds(List.of(function, "is null"), arguments);
        };
    ArithExpr<?> result = call(function, apply.type(), arguments);
    if (function == Arithmetic.DIVIDE || function == Arithmetic.DIVIDE_TO_PLACES) {
      // How a quotient is rounded is left open, but one that is exact needs no rounding.
      encoding.prefer(
          f.or(
              anyNull,
              f.equal(
                  f.times(f.real(result), f.real(arguments.get(1).code())),
                  f.real(arguments.head().code()))));
    }
    return new SymbolicValue(apply.type(), isNull, result);
  }

  /** Whether a predicate holds of some constants. */
  BoolExpr test(BasePredicate predicate, Seq<SymbolicValue> arguments) {
    if (predicate instanceof Comparison comparison) {
      return encoding.compare(arguments.get(0), comparison, arguments.get(1));
    }
    return predicate == StandardPredicate.BOOLEAN
        ? f.equal(arguments.head().code(), f.one)
        : holds(predicate, arguments);
  }

  /** The lesser or the greater of two values, passing over a NULL. */
  SymbolicValue extreme(Comparison better, SymbolicValue a, SymbolicValue b) {
    return encoding.choose(
        f.or(a.isNull(), f.and(f.not(b.isNull()), encoding.compare(b, better, a))), b, a);
  }

  private BoolExpr holds(Object predicate, Seq<SymbolicValue> arguments) {
    return f.equal(call(predicate, SqlType.INTEGER, arguments), f.one);
  }

  private ArithExpr<?> call(Object function, SqlType result, Seq<SymbolicValue> arguments) {
    // A function can tell 1.0 from 1.00, and a month from thirty days, but their codes are equal.
    if (function != Arithmetic.DIVIDE_TO_PLACES
        && arguments.exists(
            cell -> cell.type() == SqlType.DECIMAL || cell.type() == SqlType.INTERVAL)) {
      encoding.markInexact();
    }
    return f.call(
        encoding.symbol(function, arguments.map(SymbolicValue::type).append(result)),
        result,
        arguments.flatMap(
            cell ->
                Vector.<ArithExpr<?>>of(
                    f.choose(cell.isNull(), f.one, f.zero),
                    f.choose(
                        cell.isNull(),
                        f.zero,
                        Z3Terms.isWhole(cell.type()) ? cell.code() : f.real(cell.code())))));
  }

  private Option<ArithExpr<?>> interpret(Term.Apply apply, Seq<ArithExpr<?>> codes) {
    ScalarFunction function = apply.function();
    if (function instanceof Arithmetic arithmetic
        && apply.arguments().forAll(argument -> argument.type().isNumeric())) {
      return arithmetic(arithmetic, apply, codes.head(), codes.last());
    }
    if (function instanceof Conversion conversion) {
      return convert(conversion, codes.head());
    }
    if (function == TextFunction.FOLD_CASE) {
      // Only texts that are their own keys are searched.
      encoding.markInexact();
      return Option.of(codes.head());
    }
    if (function == DateFunction.ADD_DAYS
        || (function == DateFunction.ADD_INTERVAL && hasNoMonths(apply.arguments().last()))) {
      return Option.of(f.plus(codes.head(), codes.last()));
    }
    return Option.when(
        function == DateFunction.DAYS_BETWEEN || function == DateFunction.TIME_BETWEEN,
        () -> f.minus(codes.head(), codes.last()));
  }

  private static boolean hasNoMonths(Term term) {
    return term instanceof Term.Constant constant
        && constant.value() instanceof Value.Interval span
        && span.months() == 0;
  }

  private Option<ArithExpr<?>> convert(Conversion conversion, ArithExpr<?> code) {
    return switch (conversion) {
      case TO_DECIMAL, TO_FLOAT, BOOLEAN_TO_INTEGER -> Option.of(code);
      case TO_INTEGER -> Option.of(cut(code, new BigDecimal("0.5")));
      case DATE_TO_TIMESTAMP -> Option.of(f.times(code, f.whole(ValueCodes.SECONDS_A_DAY)));
      case TIMESTAMP_TO_DATE ->
          Option.of(f.floor(f.over(f.real(code), f.whole(ValueCodes.SECONDS_A_DAY))));
      default -> Option.none();
    };
  }

  private Option<ArithExpr<?>> arithmetic(
      Arithmetic function, Term.Apply apply, ArithExpr<?> a, ArithExpr<?> b) {
    boolean whole = apply.type() == SqlType.INTEGER;
    return switch (function) {
      case ADD -> Option.of(f.plus(a, b));
      case SUBTRACT -> Option.of(f.minus(a, b));
      case MULTIPLY -> Option.of(f.times(a, b));
      case NEGATE -> Option.of(f.minus(f.zero, a));
      case ABS -> Option.of(odd(a, UnaryOperator.identity(), UnaryOperator.identity()));
      case SIGN ->
          Option.of(
              f.minus(
                  f.count(Vector.of(f.compare(a, Comparison.GREATER, f.zero))),
                  f.count(Vector.of(f.compare(a, Comparison.LESS, f.zero)))));
      case FLOOR -> Option.of(f.floor(a));
      case CEILING -> Option.of(f.minus(f.zero, f.floor(f.minus(f.zero, a))));
      case DIVIDE ->
          whole
              ? Option.of(quotient(a, b))
              : Option.when(
                  Nodes.freeAttributes(apply.arguments().last()).isEmpty(), () -> ratio(a, b));
      case REMAINDER -> Option.when(whole, () -> f.minus(a, f.times(b, quotient(a, b))));
      case ROUND -> toPlaces(apply, a, new BigDecimal("0.5"));
      case TRUNCATE -> toPlaces(apply, a, BigDecimal.ZERO);
      default -> Option.none();
    };
  }

  /** SQL's quotient of integers, which goes towards zero. */
  private ArithExpr<?> quotient(ArithExpr<?> a, ArithExpr<?> b) {
    encoding.prefer(f.not(f.equal(b, f.zero)));
    return odd(a, size -> f.over(size, b), result -> f.minus(f.zero, result));
  }

  /** A quotient of decimals, which is really rounded. */
  private ArithExpr<?> ratio(ArithExpr<?> a, ArithExpr<?> b) {
    encoding.markInexact();
    return f.over(f.real(a), b);
  }

  private Option<ArithExpr<?>> toPlaces(Term.Apply apply, ArithExpr<?> code, BigDecimal bias) {
    if (apply.arguments().last() instanceof Term.Constant constant
        && constant.value() instanceof Value.Int places
        && Math.abs(places.value()) <= MOST_PLACES) {
      ArithExpr<?> scale = f.real(BigDecimal.ONE.movePointRight((int) places.value()));
      ArithExpr<?> rounded = f.over(f.real(cut(f.times(code, scale), bias)), scale);
      return Option.of(apply.type() == SqlType.INTEGER ? f.floor(rounded) : rounded);
    }
    return Option.none();
  }

  /** sign(x) · ⌊|x| + bias⌋. */
  private ArithExpr<?> cut(ArithExpr<?> code, BigDecimal bias) {
    return odd(
        code, size -> f.floor(f.plus(size, f.real(bias))), result -> f.minus(f.zero, result));
  }

  /** g(x) for x ≥ 0, and otherwise mirror(g(−x)). */
  private ArithExpr<?> odd(
      ArithExpr<?> x, UnaryOperator<ArithExpr<?>> g, UnaryOperator<ArithExpr<?>> mirror) {
    return f.choose(
        f.compare(x, Comparison.AT_LEAST, f.zero),
        g.apply(x),
        mirror.apply(g.apply(f.minus(f.zero, x))));
  }
}
