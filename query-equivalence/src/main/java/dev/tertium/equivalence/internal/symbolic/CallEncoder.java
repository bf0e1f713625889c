package dev.tertium.equivalence.internal.symbolic;

import com.microsoft.z3.ArithExpr;
import com.microsoft.z3.BoolExpr;
import dev.tertium.equivalence.internal.solver.EncodingAbandoned;
import dev.tertium.equivalence.internal.solver.FunctionEncoder;
import dev.tertium.equivalence.internal.solver.Z3Terms;
import dev.tertium.sql.core.BasePredicate;
import dev.tertium.sql.core.Comparison;
import dev.tertium.sql.core.Nodes;
import dev.tertium.sql.core.ScalarFunction;
import dev.tertium.sql.core.StandardPredicate;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.function.Arithmetic;
import dev.tertium.sql.internal.function.Builtin;
import dev.tertium.sql.internal.function.Definition.Property;
import dev.tertium.sql.value.SqlType;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.List;

/** Functions and predicates on cells: exact where arithmetic can say it, else uninterpreted. */
record CallEncoder(SearchEncoding encoding, Z3Terms f) {

  SymbolicValue apply(Term.Apply apply, Seq<SymbolicValue> arguments) {
    ScalarFunction function = apply.function();
    BoolExpr anyNull = f.any(arguments.map(SymbolicValue::isNull));
    if (Builtin.is(function, Property.IDENTITY)) {
      return arguments.head();
    }
    if (Builtin.is(function, Property.NULL_FOR_ZERO)) {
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
    Option<ArithExpr<?>> exact = interpret(apply, arguments);
    if (exact.isDefined()) {
      if (apply.type() == SqlType.INTEGER) {
        encoding.prefer(f.between(exact.get(), Integer.MIN_VALUE, Integer.MAX_VALUE));
      }
      if (apply.type() == SqlType.FLOAT
          || arguments.exists(argument -> argument.type() == SqlType.FLOAT)) {
        encoding.markInexact();
      }
      return new SymbolicValue(
          apply.type(),
          anyNull,
          Z3Terms.isWhole(apply.type()) ? f.floor(exact.get()) : f.real(exact.get()));
    }
    BoolExpr isNull =
        switch (function.nulls()) {
          case EXACTLY_FROM_NULL -> anyNull;
          case AT_LEAST_FROM_NULL -> f.or(anyNull, holds(List.of(function, "is null"), arguments));
          case ARBITRARY -> holds(List.of(function, "is null"), arguments);
        };
    ArithExpr<?> result = call(function, apply.type(), arguments);
    if (Builtin.is(function, Property.DIVISION)) {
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

  private Option<ArithExpr<?>> interpret(Term.Apply apply, Seq<SymbolicValue> values) {
    ScalarFunction function = apply.function();
    Seq<ArithExpr<?>> codes = values.map(SymbolicValue::code);
    if (Builtin.is(function, Property.COLLATION_KEY)) {
      // Only texts that are their own keys are searched.
      encoding.markInexact();
      return Option.of(codes.head());
    }
    if (apply.arguments().exists(argument -> argument.type() == SqlType.UNKNOWN)) {
      return Option.none();
    }
    if (Builtin.is(function, Property.WIDENING) && apply.type() == SqlType.FLOAT) {
      return Option.of(codes.head());
    }
    boolean divides = Builtin.is(function, Property.DIVISION);
    if (divides) {
      encoding.prefer(f.or(values.get(1).isNull(), f.not(f.equal(codes.get(1), f.zero))));
    }
    return new FunctionEncoder(f)
        .call(
            function,
            apply.type(),
            apply
                .arguments()
                .zipWith(
                    codes,
                    (term, code) ->
                        new FunctionEncoder.Argument(
                            term.type(),
                            term instanceof Term.Constant constant
                                ? Option.of(constant.value())
                                : Option.none(),
                            code)),
            divides && apply.type() != SqlType.INTEGER
                ? FunctionEncoder.Theory.LINEAR
                : FunctionEncoder.Theory.NONLINEAR)
        .orElse(
            () ->
                Option.when(
                    function == Arithmetic.DIVIDE
                        && Nodes.freeAttributes(apply.arguments().last()).isEmpty(),
                    () -> ratio(codes.head(), codes.last())));
  }

  /** A quotient of decimals, which is really rounded. */
  private ArithExpr<?> ratio(ArithExpr<?> a, ArithExpr<?> b) {
    encoding.markInexact();
    return f.over(f.real(a), b);
  }
}
