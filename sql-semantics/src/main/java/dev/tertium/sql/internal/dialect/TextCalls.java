package dev.tertium.sql.internal.dialect;

import dev.tertium.sql.core.Comparison;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.StandardPredicate;
import dev.tertium.sql.internal.function.Builtin;
import dev.tertium.sql.internal.function.TextFunction;
import dev.tertium.sql.internal.parse.Rejection;
import dev.tertium.sql.internal.typing.Typed;
import dev.tertium.sql.value.EvaluationException;
import dev.tertium.sql.value.SqlType;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.function.UnaryOperator;

/** The text functions that have several forms, and LIKE. */
public final class TextCalls {
  private static final Typed BLANK = Typed.of(" ");
  private static final Typed ALL = Typed.of(Integer.MAX_VALUE);

  private TextCalls() {}

  static void define(FunctionTable table) {
    table
        .define(
            "concat",
            1,
            FunctionTable.MANY,
            call -> joined(parts(call).map(it -> orEmpty(call, it))))
        .define("concat_ws", 2, FunctionTable.MANY, TextCalls::withSeparator)
        .define(
            "substr substring mid", 2, 3, call -> withDefault(TextFunction.SUBSTRING, call, ALL))
        .define("ltrim", 1, 2, call -> withDefault(TextFunction.LTRIM, call, BLANK))
        .define("rtrim", 1, 2, call -> withDefault(TextFunction.RTRIM, call, BLANK))
        .define(
            "trim btrim",
            1,
            2,
            call ->
                call.profile()
                    .call("rtrim", call.all().update(0, call.profile().call("ltrim", call.all()))))
        .define("lpad", 2, 3, call -> withDefault(TextFunction.LPAD, call, BLANK))
        .define("rpad", 2, 3, call -> withDefault(TextFunction.RPAD, call, BLANK))
        .define("strpos instr", 2, call -> keys(call).as(TextFunction.POSITION))
        .define("locate", 2, 3, TextCalls::locate)
        .define(
            "starts_with",
            2,
            call ->
                Typed.of(
                    call.compare(
                        call.profile().call("strpos", call.all()), Comparison.EQUAL, Typed.of(1))))
        .define(
            "octet_length", 1, call -> call.apply(TextFunction.OCTET_LENGTH, call.get(0).padded()))
        .define("~~", 2, 3, call -> like(call, call.profile().comparisons::byCharacter))
        .define(
            "~~*",
            2,
            3,
            call -> like(call, texts -> texts.map(it -> Typed.call(TextFunction.LOWER, it))));
  }

  /** A function whose last argument may be left out. */
  public static Typed withDefault(Builtin function, Call call, Typed last) {
    return call.on(call.all().append(last).take(function.parameters().size())).as(function);
  }

  /**
   * A function on a text and a regular expression, unless a first try shows that this one is not
   * modelled.
   */
  public static Typed tried(Call call, Builtin function) {
    for (Seq<Value> pattern : Option.sequence(call.all().tail().map(Typed::constant))) {
      try {
        function.apply(SqlType.TEXT, pattern.prepend(Value.of("")).toJavaArray(Value[]::new));
      } catch (EvaluationException e) {
        throw Rejection.unsupported(e.getMessage());
      }
    }
    return call.as(function);
  }

  /** The arguments as a search in a text compares them. */
  public static Call keys(Call call) {
    return call.on(
        call.profile().comparisons.byCharacter(call.all().map(it -> call.to(it, SqlType.TEXT))));
  }

  /** The arguments of a CONCAT, in which a boolean is t or f. */
  public static Seq<Typed> parts(Call call) {
    return call.all()
        .map(
            value -> {
              Typed text = call.convert(value.padded(), SqlType.TEXT);
              return value.type() == SqlType.BOOLEAN
                  ? Typed.call(TextFunction.LEFT, text, Typed.of(1))
                  : text;
            });
  }

  public static Typed joined(Seq<Typed> texts) {
    return texts.reduceLeft((a, b) -> Typed.call(TextFunction.CONCAT, a, b));
  }

  /** (text, pattern, escape), where the first two are compared by some keys. */
  public static Typed like(Call call, UnaryOperator<Seq<Typed>> keys) {
    Typed pattern = call.get(1, SqlType.TEXT);
    Typed text = call.to(call.get(0).padded(), SqlType.TEXT);
    Typed escaped =
        call.all().size() == 2
            ? pattern
            : withBackslash(pattern, call.get(2)).withShape(pattern.shape());
    return Typed.of(
        new Condition.Holds(
            StandardPredicate.LIKE, keys.apply(Vector.of(text, escaped)).map(Typed::term)));
  }

  private static Typed locate(Call call) {
    if (call.all().size() == 3) {
      throw Rejection.unsupported("LOCATE from a position");
    }
    return call.apply("instr", call.get(1), call.get(0));
  }

  /** Each part that is not NULL with the separator before it, less the first separator. */
  private static Typed withSeparator(Call call) {
    Typed separator = call.convert(call.get(0), SqlType.TEXT);
    Typed all =
        joined(parts(call).tail().map(part -> orEmpty(call, joined(Vector.of(separator, part)))));
    Typed start = call.apply("+", call.apply(TextFunction.LENGTH, separator), Typed.of(1));
    return call.apply(TextFunction.SUBSTRING, all, start, ALL);
  }

  private static Typed orEmpty(Call call, Typed text) {
    return text.isTextLiteral() ? text : call.apply("coalesce", text, Typed.of(""));
  }

  /** The core's escape character is the backslash. */
  private static Typed withBackslash(Typed pattern, Typed escape) {
    if (!pattern.isTextLiteral() || !escape.isTextLiteral()) {
      throw Rejection.unsupported("ESCAPE where the pattern or the character is not a literal");
    }
    String character = escape.constant().get().toString();

    if (character.length() > 1) {
      throw Rejection.invalid("ESCAPE takes one character");
    }
    StringBuilder result = new StringBuilder();
    boolean quoted = false;
    for (char c : pattern.constant().get().toString().toCharArray()) {
      boolean quotes = !quoted && character.indexOf(c) == 0;
      result.append(quotes ? "\\" : c == '\\' && !quoted ? "\\\\" : String.valueOf(c));
      quoted = quotes;
    }
    return Typed.of(result.toString());
  }
}
