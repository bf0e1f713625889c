package dev.tertium.sql.internal.bind;

import dev.tertium.sql.core.Comparison;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.internal.function.Arithmetic;
import dev.tertium.sql.internal.function.Builtin;
import dev.tertium.sql.internal.function.MySqlFunction;
import dev.tertium.sql.internal.function.TextFunction;
import dev.tertium.sql.internal.parse.Rejection;
import dev.tertium.sql.internal.scalar.Texts;
import dev.tertium.sql.value.SqlType;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.function.UnaryOperator;

/** The functions that only MySQL has, or that it gives a meaning of its own. */
record MySqlCalls(ExpressionBinder expressions) {

  Option<Typed> call(Arguments arguments) {
    if (!expressions.binder.switches.isLenient()) {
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
      case "find_in_set" ->
          Option.of(
              apply(
                  MySqlFunction.FIND_IN_SET,
                  key(arguments.exactly(2).get(0)),
                  key(arguments.get(1))));
      case "format" -> Option.of(grouped(arguments));
      case "greatest" -> Option.of(extreme(Arithmetic.GREATEST, arguments.atLeast(2).all()));
      case "least" -> Option.of(extreme(Arithmetic.LEAST, arguments.atLeast(2).all()));
      default -> new MySqlDateCalls(expressions.binder).call(arguments);
    };
  }

  /** REGEXP. */
  Condition matches(Typed text, Typed pattern) {
    if (!expressions.binder.switches.isLenient()
        || !pattern.constant().exists(it -> Texts.isPlainExpression(it.toString()))) {
      throw Rejection.unsupported("this regular expression");
    }
    return coercions().condition(apply(MySqlFunction.MATCHES, text, pattern));
  }

  /** Beside a date all are dates, and beside a number numbers. Of equal texts the first wins. */
  private Typed extreme(Arithmetic function, Seq<Typed> values) {
    Seq<Typed> others =
        values.filter(value -> value.type() != SqlType.TEXT && !value.isNullLiteral());
    if (!values.exists(value -> value.type() == SqlType.TEXT)
        && others.map(it -> it.type().isTemporal()).distinct().size() < 2) {
      return CallBinder.extreme(expressions, function, values);
    }
    if (others.isEmpty()) {
      Comparison better = function == Arithmetic.LEAST ? Comparison.LESS : Comparison.GREATER;
      return values.reduceLeft(
          (a, b) ->
              expressions.conditional(
                  Vector.of(compare(better, b, a), compare(better.complement(), b, a)),
                  Vector.of(b, a, Typed.of(Value.NULL))));
    }
    boolean onDates = others.exists(value -> value.type().isTemporal());
    if (onDates && !values.forAll(value -> value.type().isTemporal() || value.isTextLiteral())) {
      throw Rejection.unsupported(function + " of a date and something else");
    }
    SqlType type = onDates ? coercions().common(others).type() : SqlType.FLOAT;
    return CallBinder.extreme(
        expressions, function, values.map(value -> coercions().to(value, type)));
  }

  /** FORMAT. */
  private Typed grouped(Arguments arguments) {
    if (arguments.atLeast(2).all().size() > 2
        || !arguments.get(1).constant().exists(it -> it.toString().matches("[12]?\\d"))) {
      throw Rejection.unsupported("FORMAT with a locale, or with places that are not constant");
    }
    Typed places = coercions().to(arguments.get(1), SqlType.INTEGER);
    return Typed.call(
        MySqlFunction.FORMAT,
        Typed.call(Arithmetic.ROUND, coercions().number(arguments.get(0)), places),
        places);
  }

  private Typed key(Typed text) {
    return Typed.of(expressions.binder.comparisons.key(coercions().to(text, SqlType.TEXT)));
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
    Typed result =
        apply(
            function,
            arguments.between(2, 3).get(0),
            arguments.get(1),
            arguments.optional(2).getOrElse(Typed.of(" ")));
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
