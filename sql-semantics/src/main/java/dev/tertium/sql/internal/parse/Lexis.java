package dev.tertium.sql.internal.parse;

import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/**
 * How a dialect cuts text into tokens.
 *
 * @param pipes the token that {@code ||} is
 * @param doubleQuotedTexts whether {@code "a"} in an expression is a text rather than a name
 * @param mysqlWords whether FULL is a plain word, and a qualified name may begin with a digit
 * @param marks what becomes of a comment, by its first characters
 */
public record Lexis(
    int pipes,
    boolean backslashEscapes,
    boolean mysqlComments,
    boolean doubleQuotedTexts,
    boolean mysqlWords,
    Function<String, Marked> marks) {
  public static final Lexis STANDARD = plain(SqlLexer.PIPES);
  public static final Lexis SQLITE = plain(SqlParser.TIGHT_PIPES);

  /**
   * Releases from 8.4 on have the versions from 80400 to 99999, and there are none of six digits.
   */
  public static final Lexis MYSQL =
      versioned("!(?!8\\d[5-9]\\d\\d|804(?!00)\\d\\d|9\\d{4}|\\d{6}).*", "![89]\\d{4}(\\D.*)?");

  /** MariaDB passes over MySQL's versions from 5.7 on, and has its own from 100000 on. */
  public static final Lexis MARIADB =
      versioned(
          "M?!(?!\\d{5}).*|M?!([0-4]\\d\\d|50[0-6]|10[01]\\d)\\d\\d(\\D.*)?|M!\\d{5}(\\D.*)?",
          "M?!1[1-9]\\d{4}.*");

  /** What an engine does with a comment. */
  public enum Marked {
    SKIPPED,
    RUN,
    /** It depends on the engine's version. */
    UNCERTAIN
  }

  private static Lexis plain(int pipes) {
    return new Lexis(pipes, false, false, false, false, start -> Marked.SKIPPED);
  }

  private static Lexis versioned(String run, String uncertain) {
    Predicate<String> isRun = Pattern.compile(run, Pattern.DOTALL).asMatchPredicate();
    Predicate<String> isUncertain = Pattern.compile(uncertain, Pattern.DOTALL).asMatchPredicate();
    return new Lexis(
        SqlLexer.OR,
        true,
        true,
        true,
        true,
        start ->
            isRun.test(start)
                ? Marked.RUN
                : isUncertain.test(start) ? Marked.UNCERTAIN : Marked.SKIPPED);
  }

  /** Whether it is the standard's, in which comments nest and a text may begin with E. */
  boolean isStandard() {
    return pipes == SqlLexer.PIPES;
  }

  /** Whether square brackets may hold a subscript. In SQLite they only quote a name. */
  boolean hasSubscripts() {
    return pipes != SqlParser.TIGHT_PIPES;
  }

  /** What stands between the quotes of a text. */
  public String unquote(String token) {
    if (token.charAt(0) == '$') {
      int tag = token.indexOf('$', 1) + 1;
      return token.substring(tag, Math.max(tag, token.length() - tag));
    }
    boolean escapes = backslashEscapes || Character.toUpperCase(token.charAt(0)) == 'E';
    if (escapes && !backslashEscapes && token.replace("\\\\", "").matches("(?s).*\\\\[^bnrt'].*")) {
      throw Rejection.unsupported("this escape in a text");
    }
    char quote = token.charAt(token.length() - 1);
    StringBuilder text = new StringBuilder();
    int at = token.indexOf(quote) + 1;
    while (at < token.length() - 1) {
      char c = token.charAt(at++);
      if (c == '\\' && escapes) {
        text.append(escaped(token.charAt(at++)));
      } else {
        text.append(c);
        at += c == quote ? 1 : 0;
      }
    }
    return text.toString();
  }

  private static String escaped(char c) {
    return switch (c) {
      case '0' -> "\0";
      case 'b' -> "\b";
      case 'n' -> "\n";
      case 'r' -> "\r";
      case 't' -> "\t";
      case 'Z' -> "\032";
      case '%', '_' -> "\\" + c;
      default -> String.valueOf(c);
    };
  }
}
