package dev.tertium.sql.internal.dialect.postgres;

import dev.tertium.sql.core.Condition;
import dev.tertium.sql.internal.dialect.Call;
import dev.tertium.sql.internal.dialect.FunctionTable;
import dev.tertium.sql.internal.dialect.TextCalls;
import dev.tertium.sql.internal.function.PatternFunction;
import dev.tertium.sql.internal.parse.Rejection;
import dev.tertium.sql.internal.typing.Encoding;
import dev.tertium.sql.internal.typing.Typed;
import dev.tertium.sql.value.SqlType;
import io.vavr.collection.HashMap;
import io.vavr.collection.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The operators and functions that take a regular expression, and those that ignore case on citext.
 */
final class PostgresPatterns {
  private PostgresPatterns() {}

  static void define(FunctionTable table) {
    table
        .define(
            "~",
            1,
            2,
            call ->
                finds(
                    call,
                    isCitext(call) ? PatternFunction.FINDS_IN_ANY_CASE : PatternFunction.FINDS))
        .define("~*", 2, call -> finds(call, PatternFunction.FINDS_IN_ANY_CASE))
        .define(
            "!~ !~*",
            2,
            call -> negated(call, call.profile().call(call.function().substring(1), call.all())))
        .overload(
            "similar_to",
            call -> call.all().size() == 2 && !isCitext(call),
            call -> call.apply("~", call.get(0), Typed.of(similar(call.word(1)))))
        .overload(
            "regexp_replace", call -> call.all().size() <= 4, call -> replaced(call.between(3, 4)))
        .define("^@", 2, call -> call.profile().call("starts_with", call.all()))
        .overload(
            "~~ ~~*",
            PostgresPatterns::isCitext,
            call -> call.profile().call("~~*", call.all().map(Typed::carried)))
        .overload(
            "lower upper length",
            PostgresPatterns::isCitext,
            call -> call.profile().call(call.function(), call.all().map(Typed::carried)));
  }

  /** Beside a text that is no literal, citext is a text. */
  private static boolean isCitext(Call call) {
    return !call.all().isEmpty()
        && call.get(0).shape().standsFor(Encoding.CITEXT)
        && call.all().tail().forAll(call.profile().coercions::adapts);
  }

  private static Typed finds(Call call, PatternFunction function) {
    if (call.all().size() == 1) {
      throw Rejection.unsupported("the operator ~ before a value");
    }
    Typed text = isCitext(call) ? call.get(0).carried() : call.get(0).padded();
    return TextCalls.tried(call.on(call.all().update(0, text)), function);
  }

  private static Typed replaced(Call call) {
    if (call.or(3, Typed.of("")).type() != SqlType.TEXT) {
      throw Rejection.unsupported("regexp_replace from a position");
    }
    return TextCalls.tried(
        call.on(call.all().append(Typed.of("")).take(4)), PatternFunction.REPLACE_MATCHES);
  }

  /** The pattern of SIMILAR TO as a regular expression. */
  private static String similar(String pattern) {
    if (pattern.matches("(?s).*(\\\\[^%_.]|\\[[^\\]]*[\\\\\\[]|\\[\\^?]).*")) {
      throw Rejection.unsupported("this pattern of SIMILAR TO");
    }
    Map<String, String> meanings =
        HashMap.of("%", ".*", "_", ".", ".", "\\.", "^", "\\^", "$", "\\$");
    return "^("
        + Pattern.compile("\\\\.|\\[[^\\]]*]|[%_.^$]")
            .matcher(pattern)
            .replaceAll(
                it ->
                    Matcher.quoteReplacement(
                        meanings.getOrElse(it.group(), it.group().replace("\\_", "_"))))
        + ")$";
  }

  private static Typed negated(Call call, Typed test) {
    return Typed.of(new Condition.Not(call.profile().coercions.condition(test)));
  }
}
