package dev.tertium.equivalence;

import io.vavr.collection.Map;
import io.vavr.collection.Vector;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The prover's notation in LaTeX. No character of a name or a constant becomes a command. */
final class Latex {
  private static final Map<String, String> SYMBOLS =
      Vector.of(
              "Σ sum",
              "∃ exists",
              "∧ land",
              "∨ lor",
              "¬ lnot",
              "≡ equiv",
              "≢ not\\equiv",
              "≥ geq",
              "· cdot",
              "φ varphi",
              "… ldots")
          .toMap(entry -> entry.substring(0, 1), entry -> "\\" + entry.substring(2) + " ");

  /** A variable with its number, words, a quoted text, or any one character. */
  private static final Pattern TOKEN =
      Pattern.compile(
          "(?s)([xt])(\\d+)\\b| (?:is not|is|by|[A-Z]{2,})\\b ?|[A-Za-z_?][\\w.]*+(?: (?=\\w))?|'[^']*+'|.");

  private Latex() {}

  static String text(String text) {
    return text.codePoints()
        .mapToObj(
            c ->
                SYMBOLS
                    .get(Character.toString(c))
                    .fold(() -> character(c), it -> "$" + it.strip() + "$"))
        .collect(Collectors.joining());
  }

  static String math(String expression) {
    return TOKEN.matcher(expression).replaceAll(token -> Matcher.quoteReplacement(inMath(token)));
  }

  private static String inMath(MatchResult token) {
    String it = token.group();
    if (token.group(1) != null) {
      return token.group(1) + "_{" + token.group(2) + "}";
    }
    if (it.matches("[-+=<>()\\[\\].*/0-9 ]")) {
      return it;
    }
    return SYMBOLS.getOrElse(
        it,
        it.equals(",")
            ? ",\\allowbreak "
            : "\\mbox{" + text(it) + "}" + (it.endsWith(" ") ? "\\allowbreak " : ""));
  }

  private static String character(int c) {
    if (c < ' ' || c > '~') {
      return "\\texttt{U+%04X}".formatted(c);
    }
    return "\\{}$&#^_~%<>|\"`".indexOf(c) >= 0
        ? "\\texttt{\\char" + c + "}"
        : Character.toString(c);
  }
}
