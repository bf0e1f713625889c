package dev.tertium.sql.internal.scalar;

import dev.tertium.sql.internal.limit.Limit;
import dev.tertium.sql.value.EvaluationException;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.util.ArrayList;
import java.util.List;

/** PostgreSQL's arrays of one dimension as their texts, such as {@code {1,NULL,"a b"}}. */
public final class ArrayText {
  private static final String BLANKS = " \t\n\r\u000B\f";

  private ArrayText() {}

  /** The elements, as texts or NULLs. More dimensions, or bounds, are unsupported. */
  public static Seq<Value> read(String written) {
    Limit.LITERAL.requireOfValue(written.length());
    String text = trimmed(written);
    if (text.startsWith("[") || text.matches("(?s)\\{\\s*\\{.*")) {
      throw EvaluationException.unsupported("an array with bounds, or with several dimensions");
    }
    if (!text.startsWith("{") || !text.endsWith("}")) {
      throw malformed(written);
    }
    String inner = text.substring(1, text.length() - 1);
    List<Value> elements = new ArrayList<>();
    boolean quoted = false;
    int start = 0;
    for (int at = 0; at < inner.length(); at += inner.charAt(at) == '\\' ? 2 : 1) {
      quoted ^= inner.charAt(at) == '"';
      if (!quoted && inner.charAt(at) == ',') {
        elements.add(element(inner.substring(start, at), written));
        start = at + 1;
      }
    }
    if (!trimmed(inner).isEmpty()) {
      elements.add(element(inner.substring(start), written));
    }
    return Vector.ofAll(elements);
  }

  public static Value write(Seq<Value> elements) {
    return Value.of(elements.map(ArrayText::quoted).mkString("{", ",", "}"));
  }

  /** An element as it stands in the text. */
  public static String quoted(Value element) {
    String text = element.toString();
    boolean isPlain =
        !text.isEmpty()
            && !text.equalsIgnoreCase("null")
            && text.chars().noneMatch(c -> (BLANKS + "{},\"\\").indexOf(c) >= 0);
    return element.isNull() || isPlain ? text : '"' + text.replaceAll("[\"\\\\]", "\\\\$0") + '"';
  }

  private static Value element(String part, String whole) {
    String text = trimmed(part);
    boolean isQuoted = text.length() > 1 && text.startsWith("\"") && text.endsWith("\"");
    String content = isQuoted ? text.substring(1, text.length() - 1) : text;
    if (!isQuoted && text.contains("\\")) {
      throw EvaluationException.unsupported("a backslash outside the quotes of an array's element");
    }
    if (text.isEmpty()
        || content
            .replaceAll("(?s)\\\\.", "")
            .matches(isQuoted ? "(?s).*[\"\\\\].*" : "(?s).*[\"{}].*")) {
      throw malformed(whole);
    }
    return text.equalsIgnoreCase("null")
        ? Value.NULL
        : Value.of(content.replaceAll("(?s)\\\\(.)", "$1"));
  }

  private static String trimmed(String text) {
    return Texts.trimStart(Texts.trimEnd(text, BLANKS), BLANKS);
  }

  private static EvaluationException malformed(String text) {
    return new EvaluationException("'" + text + "' is not a valid array");
  }
}
