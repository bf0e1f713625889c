package dev.tertium.sql.internal.print;

import io.vavr.collection.Seq;

/** Line breaks and indentation. */
final class Lines {
  private static final int WIDTH = 72;

  private Lines() {}

  /** In parentheses: on one line if it is short, and otherwise as an indented paragraph. */
  static String parenthesised(String text) {
    return text.length() <= WIDTH - 12 && !text.contains("\n ")
        ? "(" + breakingAs(text, " ") + ")"
        : "(" + indented("\n" + text) + "\n)";
  }

  /** Parts with a separator, which holds a line break that is kept only if they are long. */
  static String joined(Seq<String> parts, String separator) {
    String line = parts.mkString(separator.replace('\n', ' '));
    return line.length() <= WIDTH || parts.size() == 1 ? line : indented(parts.mkString(separator));
  }

  static String indented(String text) {
    return breakingAs(text, "\n  ");
  }

  /** A line break between quotes is part of a name or a text, and stays as it is. */
  private static String breakingAs(String text, String lineBreak) {
    StringBuilder result = new StringBuilder(text.length());
    char quote = 0;
    int copied = 0;
    for (int i = 0; i < text.length(); i++) {
      char next = text.charAt(i);
      if (quote == 0 ? next == '\'' || next == '"' || next == '`' : next == quote) {
        quote = quote == 0 ? next : 0;
      }
      if (next == '\n' && quote == 0) {
        result.append(text.substring(copied, i)).append(lineBreak);
        copied = i + 1;
      }
    }
    return result.append(text.substring(copied)).toString();
  }
}
