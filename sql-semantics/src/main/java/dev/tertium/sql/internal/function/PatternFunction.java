package dev.tertium.sql.internal.function;

import static dev.tertium.sql.value.SqlType.BOOLEAN;
import static dev.tertium.sql.value.SqlType.TEXT;

import dev.tertium.sql.internal.pattern.Automaton;
import dev.tertium.sql.internal.pattern.Regex;
import dev.tertium.sql.internal.pattern.RegexReader;
import dev.tertium.sql.internal.pattern.RegexReader.Case;
import dev.tertium.sql.value.EvaluationException;
import dev.tertium.sql.value.Value;

/** Functions with one of PostgreSQL's regular expressions as their second argument. */
public enum PatternFunction implements Builtin {
  FINDS(finds("~", Case.SENSITIVE)),
  FINDS_IN_ANY_CASE(finds("~*", Case.IGNORED)),
  /** (text, pattern, replacement, flags), where the flags are among {@code g} and {@code i}. */
  REPLACE_MATCHES(
      Definition.of(
              "regexp_replace($1, $2, $3, $4)",
              a ->
                  Value.of(
                      replaced(a[0].toString(), a[1].toString(), a[2].toString(), a[3].toString())))
          .takes(TEXT, TEXT, TEXT, TEXT)
          .partial());

  private final Definition definition;

  PatternFunction(Definition definition) {
    this.definition = definition;
  }

  @Override
  public Definition definition() {
    return definition;
  }

  /** The texts in which a call finds a pattern. */
  public Regex language(String pattern) {
    return RegexReader.read(pattern, this == FINDS ? Case.SENSITIVE : Case.IGNORED).anywhere();
  }

  private static Definition finds(String operator, Case letters) {
    return Definition.of(
            "($1 " + operator + " $2)",
            a ->
                Value.of(
                    new Automaton(RegexReader.read(a[1].toString(), letters).anywhere())
                        .matches(a[0].toString())))
        .takes(TEXT, TEXT)
        .gives(BOOLEAN);
  }

  /** The leftmost match, and of those the longest. */
  private static String replaced(String text, String pattern, String replacement, String flags) {
    if (replacement.contains("\\") || !flags.matches("[gi]*")) {
      throw EvaluationException.unsupported("this replacement of a regular expression");
    }
    Automaton automaton =
        new Automaton(
            RegexReader.read(pattern, flags.contains("i") ? Case.IGNORED : Case.SENSITIVE));
    StringBuilder result = new StringBuilder();
    int copied = 0;
    for (int at = 0; at <= text.length(); ) {
      int end = automaton.longest(text, at);
      if (end >= 0) {
        result.append(text, copied, at).append(replacement);
        copied = end;
      }
      if ((end >= 0 && !flags.contains("g")) || at == text.length()) {
        break;
      }
      at = end > at ? end : text.offsetByCodePoints(at, 1);
    }
    return result.append(text, copied, text.length()).toString();
  }
}
