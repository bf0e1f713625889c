package dev.tertium.sql.internal.dialect.postgres;

import dev.tertium.sql.core.Condition;
import dev.tertium.sql.internal.dialect.Call;
import dev.tertium.sql.internal.dialect.FunctionTable;
import dev.tertium.sql.internal.parse.Rejection;
import dev.tertium.sql.internal.typing.Typed;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.util.Objects;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The regular expressions that say what some LIKE patterns say, as those patterns. */
final class PostgresPatterns {
  private static final int LONGEST = 200;

  /** Any characters, any one, escaped punctuation, or a character that stands for itself. */
  private static final String ATOM = "\\.\\*|\\.|\\\\\\p{Punct}|[^\\\\.*+?^$|(){}\\[\\]]";

  private static final Pattern ONE_ATOM = Pattern.compile(ATOM);
  private static final Pattern ATOM_OR_BAR = Pattern.compile(ATOM + "|\\|");

  /** Anchors around atoms, among which there may be one group of alternatives. */
  private static final Pattern PLAIN =
      Pattern.compile(
          "(\\^)?(%1$s)(?:\\((%1$s(?:\\|%1$s)*)\\)(%1$s))?(\\$)?".formatted("(?:" + ATOM + ")*+"));

  private PostgresPatterns() {}

  static void define(FunctionTable table) {
    table
        .define("~", 1, 2, call -> matches(call, "~~"))
        .define("~*", 2, call -> matches(call, "~~*"))
        .define("!~", 2, call -> negated(call, matches(call, "~~")))
        .define("!~*", 2, call -> negated(call, matches(call, "~~*")));
  }

  private static Typed matches(Call call, String like) {
    if (call.all().size() == 1) {
      throw Rejection.unsupported("the operator ~ before a value");
    }
    String expression = call.word(1);

    Matcher parts = PLAIN.matcher(expression);
    // In some locales ILIKE takes İ for i and the kelvin sign for k, where ~* does not.
    if (expression.length() > LONGEST
        || !call.get(1).isTextLiteral()
        || !parts.matches()
        || (like.endsWith("*") && !expression.matches("[\\p{ASCII}&&[^IiKk]]*"))) {
      throw Rejection.unsupported("this regular expression");
    }
    String before = (parts.group(1) == null ? "%" : "") + asLike(parts.group(2));
    String after =
        asLike(Objects.toString(parts.group(4), "")) + (parts.group(5) == null ? "%" : "");
    return Typed.of(
        Condition.any(
            alternatives(Objects.toString(parts.group(3), ""))
                .map(it -> call.apply(like, call.get(0), Typed.of(before + asLike(it) + after)))
                .map(call.profile().coercions::condition)));
  }

  private static Seq<String> alternatives(String group) {
    Seq<String> all = Vector.of("");
    for (String token : ATOM_OR_BAR.matcher(group).results().map(MatchResult::group).toList()) {
      all = token.equals("|") ? all.append("") : all.update(all.size() - 1, it -> it + token);
    }
    return all;
  }

  private static String asLike(String atoms) {
    return ONE_ATOM
        .matcher(atoms)
        .results()
        .map(MatchResult::group)
        .map(
            atom ->
                switch (atom) {
                  case ".*" -> "%";
                  case "." -> "_";
                  default -> escaped(atom.startsWith("\\") ? atom.substring(1) : atom);
                })
        .collect(Collectors.joining());
  }

  private static String escaped(String text) {
    return text.replaceAll("[\\\\%_]", "\\\\$0");
  }

  private static Typed negated(Call call, Typed test) {
    return Typed.of(new Condition.Not(call.profile().coercions.condition(test)));
  }
}
