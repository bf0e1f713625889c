package dev.tertium.sql.internal.parse;

/**
 * How a dialect cuts text into tokens.
 *
 * @param pipes the token that {@code ||} is
 * @param doubleQuotedTexts whether {@code "a"} in an expression is a text rather than a name
 * @param mysqlWords whether FULL is a plain word, and a qualified name may begin with a digit
 */
public record Lexis(
    int pipes,
    boolean backslashEscapes,
    boolean mysqlComments,
    boolean doubleQuotedTexts,
    boolean mysqlWords) {
  public static final Lexis STANDARD = new Lexis(SqlLexer.PIPES, false, false, false, false);
  public static final Lexis MYSQL = new Lexis(SqlLexer.OR, true, true, true, true);
  public static final Lexis SQLITE = new Lexis(SqlParser.TIGHT_PIPES, false, false, false, false);

  /** What stands between the quotes of a text. */
  public String unquote(String token) {
    char quote = token.charAt(token.length() - 1);
    StringBuilder text = new StringBuilder();
    int at = token.indexOf(quote) + 1;
    while (at < token.length() - 1) {
      char c = token.charAt(at++);
      if (c == '\\' && backslashEscapes) {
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
