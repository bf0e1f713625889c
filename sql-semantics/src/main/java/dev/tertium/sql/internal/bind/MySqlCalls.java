package dev.tertium.sql.internal.bind;

import dev.tertium.sql.core.Comparison;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.internal.function.Arithmetic;
import dev.tertium.sql.internal.function.Builtin;
import dev.tertium.sql.internal.function.DateFormats;
import dev.tertium.sql.internal.function.MySqlFunction;
import dev.tertium.sql.internal.function.TextFunction;
import dev.tertium.sql.internal.function.Texts;
import dev.tertium.sql.internal.parse.Rejection;
import dev.tertium.sql.value.SqlType;
import dev.tertium.sql.value.Value;
import io.vavr.collection.HashMap;
import io.vavr.collection.Map;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.function.UnaryOperator;

/** The functions that only MySQL has, or that it gives a meaning of its own. */
record MySqlCalls(ExpressionBinder expressions) {
  /** The parts of a date that are numbers, as their formats. */
  private static final Map<String, String> NUMBERED_PARTS =
      HashMap.of(
          "second",
          "%s",
          "week",
          "%U",
          "weekofyear",
          "%v",
          "yearweek",
          "%X%V",
          "year_month",
          "%Y%m");

  Option<Typed> call(Arguments arguments) {
    if (expressions.binder.switches.coercion() != Switches.Coercion.LENIENT) {
      return Option.none();
    }
    return switch (arguments.function()) {
      case "sqrt" ->
          Option.of(
              nullIf(
                  Comparison.LESS,
                  real(arguments.exactly(1), 0),
                  0,
                  x -> apply(Arithmetic.SQRT, x)));
      case "ln" -> Option.of(logarithm(Arithmetic.LN, real(arguments.exactly(1), 0)));
      case "log10" -> Option.of(logarithm(Arithmetic.LOG10, real(arguments.exactly(1), 0)));
      case "log2" -> Option.of(logarithm(Typed.of(Value.of(2.0)), real(arguments.exactly(1), 0)));
      case "log" ->
          Option.of(
              arguments.between(1, 2).optional(1).isEmpty()
                  ? logarithm(Arithmetic.LN, real(arguments, 0))
                  : logarithm(real(arguments, 0), real(arguments, 1)));
      case "substring_index" ->
          Option.of(arguments.applyTo(MySqlFunction.SUBSTRING_INDEX, coercions()));
      case "ascii" -> Option.of(arguments.applyTo(MySqlFunction.FIRST_BYTE, coercions()));
      case "space" ->
          Option.of(apply(TextFunction.REPEAT, Typed.of(" "), arguments.exactly(1).get(0)));
      case "lpad" -> Option.of(padded(TextFunction.LPAD, arguments));
      case "rpad" -> Option.of(padded(TextFunction.RPAD, arguments));
      case "strcmp" ->
          Option.of(order(arguments.exactly(2).all().map(it -> coercions().to(it, SqlType.TEXT))));
      case "field" -> Option.of(field(arguments.atLeast(2).get(0), arguments.all().tail()));
      case "elt" -> Option.of(element(arguments.atLeast(2).get(0), arguments.all().tail()));
      case "date_format" -> Option.of(formatted(arguments.exactly(2).get(0), arguments.get(1)));
      case "dayname" -> Option.of(formatted(arguments.exactly(1).get(0), Typed.of("%W")));
      case "monthname" -> Option.of(formatted(arguments.exactly(1).get(0), Typed.of("%M")));
      default ->
          NUMBERED_PARTS.get(arguments.function()).map(format -> numberedPart(arguments, format));
    };
  }

  /** {@code &}. */
  Typed commonBits(Typed left, Typed right) {
    if (left.type() == SqlType.TEXT || right.type() == SqlType.TEXT) {
      throw Rejection.unsupported("& on a text");
    }
    return coercions().casts().unsigned(apply(MySqlFunction.COMMON_BITS, left, right));
  }

  /** REGEXP. */
  Condition matches(Typed text, Typed pattern) {
    if (expressions.binder.switches.coercion() != Switches.Coercion.LENIENT
        || !pattern.constant().exists(it -> Texts.isPlainExpression(it.toString()))) {
      throw Rejection.unsupported("this regular expression");
    }
    return coercions().condition(apply(MySqlFunction.MATCHES, text, pattern));
  }

  private Typed logarithm(Arithmetic function, Typed number) {
    return nullIf(Comparison.AT_MOST, number, 0, x -> apply(function, x));
  }

  private Typed logarithm(Typed base, Typed number) {
    return expressions.binder.operators.divide(
        logarithm(Arithmetic.LN, number), logarithm(Arithmetic.LN, base));
  }

  /** A negative length gives NULL, and so does an empty padding where some is needed. */
  private Typed padded(TextFunction function, Arguments arguments) {
    Typed result = arguments.applyTo(function, coercions());
    Typed length = coercions().to(arguments.get(1), SqlType.INTEGER);
    return expressions.conditional(
        Vector.of(compare(Comparison.EQUAL, apply(TextFunction.LENGTH, result), length)),
        Vector.of(result, Typed.of(Value.NULL)));
  }

  private Typed order(Seq<Typed> texts) {
    return expressions.conditional(
        Vector.of(Comparison.LESS, Comparison.EQUAL, Comparison.GREATER)
            .map(it -> compare(it, texts.get(0), texts.get(1))),
        Vector.of(Typed.of(-1), Typed.of(0), Typed.of(1), Typed.of(Value.NULL)));
  }

  private Typed field(Typed sought, Seq<Typed> list) {
    if (list.exists(item -> item.type() != sought.type())) {
      throw Rejection.unsupported("FIELD on values of several types");
    }
    return expressions.conditional(
        list.map(item -> compare(Comparison.EQUAL, sought, item)),
        Vector.rangeClosed(1, list.size()).append(0).map(position -> Typed.of(position)));
  }

  private Typed element(Typed position, Seq<Typed> list) {
    Typed whole = coercions().to(position, SqlType.INTEGER);
    return expressions.conditional(
        Vector.rangeClosed(1, list.size()).map(i -> compare(Comparison.EQUAL, whole, Typed.of(i))),
        list.map(item -> coercions().to(item, SqlType.TEXT)).append(Typed.of(Value.NULL)));
  }

  private Typed numberedPart(Arguments arguments, String format) {
    if (arguments.atLeast(1).all().size() > 1) {
      throw Rejection.unsupported(arguments.function() + " with a mode");
    }
    return coercions().to(formatted(arguments.get(0), Typed.of(format)), SqlType.INTEGER);
  }

  private Typed formatted(Typed moment, Typed format) {
    if (!format.isTextLiteral() || !DateFormats.isKnown(format.constant().get().toString())) {
      throw Rejection.unsupported("this format of a date");
    }
    return apply(MySqlFunction.DATE_FORMAT, moment, format);
  }

  /** Outside its domain a function gives NULL. */
  private Typed nullIf(Comparison outside, Typed number, int bound, UnaryOperator<Typed> function) {
    return function.apply(
        expressions.conditional(
            Vector.of(compare(outside, number, Typed.of(bound))),
            Vector.of(Typed.of(Value.NULL), number)));
  }

  private Condition compare(Comparison comparison, Typed left, Typed right) {
    return expressions.binder.comparisons.compare(comparison, left, right);
  }

  private Typed real(Arguments arguments, int index) {
    return coercions().to(arguments.get(index), SqlType.FLOAT);
  }

  private Typed apply(Builtin function, Typed... arguments) {
    return Arguments.apply(function, coercions(), arguments);
  }

  private Coercions coercions() {
    return expressions.binder.coercions;
  }
}
