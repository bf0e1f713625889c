package dev.tertium.sql.internal.bind;

import dev.tertium.sql.core.Comparison;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.internal.function.Builtin;
import dev.tertium.sql.internal.function.TextFunction;
import dev.tertium.sql.internal.parse.Rejection;
import dev.tertium.sql.value.SqlType;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.function.UnaryOperator;

/** The text functions that have several forms, or differ between dialects. */
record TextCalls(ExpressionBinder expressions) {
  Option<Typed> call(Arguments arguments) {
    Seq<Builtin> bothEnds = Vector.of(TextFunction.LTRIM, TextFunction.RTRIM);
    return switch (arguments.function()) {
      case "concat" -> Option.of(concat(arguments.atLeast(1).all()));
      case "concat_ws" ->
          Option.of(joined(text(arguments.atLeast(2).get(0)), arguments.all().tail()));
      case "substr", "substring", "mid" ->
          Option.of(
              substring(arguments.between(2, 3).get(0), arguments.get(1), arguments.optional(2)));
      case "left" -> Option.of(end(TextFunction.LEFT, arguments.exactly(2)));
      case "right" -> Option.of(end(TextFunction.RIGHT, arguments.exactly(2)));
      case "trim", "btrim" ->
          Option.of(trim(bothEnds, arguments.between(1, 2).get(0), arguments.optional(1)));
      case "ltrim" ->
          Option.of(trim(bothEnds.take(1), arguments.between(1, 2).get(0), arguments.optional(1)));
      case "rtrim" ->
          Option.of(trim(bothEnds.drop(1), arguments.between(1, 2).get(0), arguments.optional(1)));
      case "strpos", "instr" -> Option.of(position(arguments.exactly(2).get(0), arguments.get(1)));
      case "lpad" -> Option.of(padded(TextFunction.LPAD, arguments.between(2, 3)));
      case "rpad" -> Option.of(padded(TextFunction.RPAD, arguments.between(2, 3)));
      case "ascii" ->
          Option.when(!isLenient(), () -> arguments.applyTo(TextFunction.CODE_POINT, coercions()));
      case "starts_with" ->
          Option.of(
              Typed.of(
                  expressions.binder.comparisons.compare(
                      Comparison.EQUAL,
                      position(arguments.exactly(2).get(0), arguments.get(1)),
                      Typed.of(1))));
      case "locate" ->
          Option.when(
              arguments.between(2, 3).all().size() == 2,
              () -> position(arguments.get(1), arguments.get(0)));
      case "octet_length" ->
          Option.of(apply(TextFunction.OCTET_LENGTH, arguments.exactly(1).get(0).padded()));
      case "length" ->
          Option.when(isLenient(), () -> arguments.applyTo(TextFunction.OCTET_LENGTH, coercions()));
      default -> Option.none();
    };
  }

  Typed position(Typed text, Typed part) {
    UnaryOperator<Typed> key =
        value -> Typed.of(expressions.binder.comparisons.key(coercions().to(value, SqlType.TEXT)));
    return Typed.call(TextFunction.POSITION, key.apply(text), key.apply(part));
  }

  /** In MySQL a negative start counts from the end, and one before the text gives ''. */
  Typed substring(Typed text, Typed from, Option<Typed> count) {
    if (from.type() == SqlType.TEXT
        && count.forAll(it -> it.type() == SqlType.TEXT)
        && expressions.binder.switches.isStandard()) {
      throw Rejection.unsupported("a substring by a regular expression");
    }
    Typed start = coercions().to(from, SqlType.INTEGER);
    Typed length = count.getOrElse(Typed.of(Integer.MAX_VALUE));
    if (!isLenient()) {
      return apply(TextFunction.SUBSTRING, text, start, length);
    }
    Operators operators = expressions.binder.operators;
    Typed fromEnd =
        operators.add(operators.add(apply(TextFunction.LENGTH, text), start), Typed.of(1));
    Typed first = ifLess(start, 1, fromEnd, start);
    Typed taken = ifLess(length, 0, Typed.of(0), length);
    return apply(
        TextFunction.SUBSTRING,
        text,
        first,
        ifLess(first, 1, operators.multiply(taken, Typed.of(0)), taken));
  }

  Typed trim(Seq<Builtin> ends, Typed text, Option<Typed> characters) {
    if (isLenient()
        && characters.exists(
            it -> !it.constant().exists(value -> value.toString().length() == 1))) {
      throw Rejection.unsupported("TRIM of anything but one literal character");
    }
    return ends.foldLeft(
        text, (rest, end) -> apply(end, rest, characters.getOrElse(Typed.of(" "))));
  }

  /** MySQL's CONCAT is NULL if a part is; the others pass over NULLs. */
  private Typed concat(Seq<Typed> parts) {
    return parts
        .map(part -> isLenient() ? text(part) : orEmpty(text(part)))
        .reduceLeft(this::append);
  }

  /** Each part that is not NULL with the separator before it, less the first separator. */
  private Typed joined(Typed separator, Seq<Typed> parts) {
    Typed all = parts.map(part -> orEmpty(append(separator, text(part)))).reduceLeft(this::append);
    Typed start =
        expressions.binder.operators.add(apply(TextFunction.LENGTH, separator), Typed.of(1));
    return apply(TextFunction.SUBSTRING, all, start, Typed.of(Integer.MAX_VALUE));
  }

  private Typed padded(TextFunction function, Arguments arguments) {
    return apply(
        function,
        arguments.get(0),
        arguments.get(1),
        arguments.optional(2).getOrElse(Typed.of(" ")));
  }

  private Typed end(TextFunction function, Arguments arguments) {
    Typed count = coercions().to(arguments.get(1), SqlType.INTEGER);
    return apply(
        function, arguments.get(0), isLenient() ? ifLess(count, 0, Typed.of(0), count) : count);
  }

  private Typed ifLess(Typed number, int bound, Typed then, Typed otherwise) {
    if (number.constant().exists(Value::isNotNull)) {
      return number.constant().get().compareTo(Value.of(bound)) < 0 ? then : otherwise;
    }
    Condition less =
        expressions.binder.comparisons.compare(Comparison.LESS, number, Typed.of(bound));
    return expressions.conditional(Vector.of(less), Vector.of(then, otherwise));
  }

  private Typed append(Typed a, Typed b) {
    return Typed.call(TextFunction.CONCAT, a, b);
  }

  private Typed orEmpty(Typed text) {
    return text.isTextLiteral()
        ? text
        : CallBinder.coalesce(expressions.binder, Vector.of(text, Typed.of("")));
  }

  /** A part of a CONCAT, in which PostgreSQL writes a boolean as t or f. */
  private Typed text(Typed value) {
    Typed text = coercions().casts().convert(value, SqlType.TEXT).padded();
    return value.type() == SqlType.BOOLEAN ? apply(TextFunction.LEFT, text, Typed.of(1)) : text;
  }

  private Typed apply(Builtin function, Typed... arguments) {
    return Arguments.apply(function, coercions(), arguments);
  }

  private Coercions coercions() {
    return expressions.binder.coercions;
  }

  private boolean isLenient() {
    return expressions.binder.switches.isLenient();
  }
}
