package dev.tertium.sql.internal.function;

import dev.tertium.sql.value.EvaluationException;
import java.text.Normalizer;
import java.util.function.IntUnaryOperator;

/** Operations on strings by code point. */
final class Texts {
  private Texts() {}

  static int length(String text) {
    return text.codePointCount(0, text.length());
  }

  static String map(String text, IntUnaryOperator f) {
    StringBuilder result = new StringBuilder(text.length());
    text.codePoints().forEach(point -> result.appendCodePoint(f.applyAsInt(point)));
    return result.toString();
  }

  /** Each letter in upper case and without its accents, so the length stays. */
  static String foldCase(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) >= 'a') {
        return map(text, point -> Character.toUpperCase(point < 0x80 ? point : baseLetter(point)));
      }
    }
    return text;
  }

  static String substring(String text, long from, long count) {
    if (count < 0) {
      throw new EvaluationException("a substring cannot have a negative length");
    }
    return slice(text, from - 1, Math.addExact(from - 1, count));
  }

  static String left(String text, long count) {
    return slice(text, 0, count < 0 ? length(text) + count : count);
  }

  static String right(String text, long count) {
    return slice(text, count < 0 ? -count : length(text) - count, length(text));
  }

  static String trimStart(String text, String characters) {
    long count = text.codePoints().takeWhile(point -> characters.indexOf(point) >= 0).count();
    return slice(text, count, length(text));
  }

  static String trimEnd(String text, String characters) {
    int end = text.length();
    while (end > 0 && characters.indexOf(text.codePointBefore(end)) >= 0) {
      end = text.offsetByCodePoints(end, -1);
    }
    return text.substring(0, end);
  }

  static int position(String text, String part) {
    int index = text.indexOf(part);
    return index < 0 ? 0 : text.codePointCount(0, index) + 1;
  }

  private static String slice(String text, long start, long end) {
    int from = (int) Math.max(0, Math.min(start, length(text)));
    int to = (int) Math.max(from, Math.min(end, length(text)));
    return text.substring(text.offsetByCodePoints(0, from), text.offsetByCodePoints(0, to));
  }

  private static int baseLetter(int point) {
    String parts = Normalizer.normalize(Character.toString(point), Normalizer.Form.NFD);
    boolean accented =
        parts
            .codePoints()
            .skip(1)
            .allMatch(c -> Character.getType(c) == Character.NON_SPACING_MARK);
    return accented ? parts.codePointAt(0) : point;
  }
}
