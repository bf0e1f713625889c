package dev.tertium.sql.internal.scalar;

import dev.tertium.sql.value.EvaluationException;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Try;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.text.Normalizer;
import java.util.HexFormat;
import java.util.function.IntUnaryOperator;
import java.util.regex.Pattern;

/** Operations on strings by code point. */
public final class Texts {
  /** A longer text than this counts as an overflow. */
  private static final int LONGEST = 10_000_000;

  /** The end of the Latin, Greek and Cyrillic letters. */
  private static final int LAST_WITH_ACCENT = 0x1FFF;

  /** What is left of a letter with a plain base, and marks and signs that weigh as themselves. */
  private static final Pattern KNOWN_CASE =
      Pattern.compile(
          "[A-Z\\p{IsGreek}\\p{IsCyrillic}\\p{IsHan}\\p{IsHangul}\\p{Sc}\\p{Pd}\\p{Pi}\\p{Pf}]");

  /** The punctuation of ASCII, in the order of the Unicode Collation Algorithm. */
  private static final String PUNCTUATION = "_-,;:!?.'\"()[]{}@*/\\&#%`^+<=>|~$";

  private Texts() {}

  public static int length(String text) {
    return text.codePointCount(0, text.length());
  }

  public static String map(String text, IntUnaryOperator f) {
    StringBuilder result = new StringBuilder(text.length());
    text.codePoints().forEach(point -> result.appendCodePoint(f.applyAsInt(point)));
    return result.toString();
  }

  /** Each letter in upper case and without its accents, so the length stays. */
  public static String foldCase(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) >= 'a') {
        return map(text, point -> Character.toUpperCase(point < 0x80 ? point : baseLetter(point)));
      }
    }
    return text;
  }

  /** The same, for letters on which the collations agree. To some, ß is ss, and to others s. */
  public static String foldKnownCase(String text) {
    String folded = foldCase(text);
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) >= 0x80 && !KNOWN_CASE.matcher(folded.substring(i, i + 1)).matches()) {
        throw EvaluationException.unsupported("'" + text + "' under a collation that ignores case");
      }
    }
    return folded;
  }

  /** A key by which punctuation comes after a blank, and before digits and letters. */
  public static String punctuationFirst(String text) {
    StringBuilder key = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); i++) {
      int rank = PUNCTUATION.indexOf(text.charAt(i));
      if (rank < 0) {
        key.append(text.charAt(i));
      } else {
        key.append('!').append((char) ('0' + rank));
      }
    }
    return key.toString();
  }

  public static String substring(String text, long from, long count) {
    if (count < 0) {
      throw new EvaluationException("a substring cannot have a negative length");
    }
    // The greatest count stands for one that is left out.
    return slice(
        text, from - 1, count == Integer.MAX_VALUE ? length(text) : Math.addExact(from - 1, count));
  }

  public static String left(String text, long count) {
    return slice(text, 0, count < 0 ? length(text) + count : count);
  }

  public static String right(String text, long count) {
    return slice(text, count < 0 ? -count : length(text) - count, length(text));
  }

  /** The digest of a text's UTF-8, in hexadecimal. */
  public static String digest(String algorithm, String text) {
    return HexFormat.of()
        .formatHex(
            Try.of(() -> MessageDigest.getInstance(algorithm))
                .get()
                .digest(text.getBytes(StandardCharsets.UTF_8)));
  }

  public static String trimStart(String text, String characters) {
    long count = text.codePoints().takeWhile(point -> characters.indexOf(point) >= 0).count();
    return slice(text, count, length(text));
  }

  public static String trimEnd(String text, String characters) {
    int end = text.length();
    while (end > 0 && characters.indexOf(text.codePointBefore(end)) >= 0) {
      end = text.offsetByCodePoints(end, -1);
    }
    return text.substring(0, end);
  }

  public static int position(String text, String part) {
    int index = text.indexOf(part);
    return index < 0 ? 0 : text.codePointCount(0, index) + 1;
  }

  public static String concat(String first, String second) {
    if ((long) first.length() + second.length() > LONGEST) {
      throw EvaluationException.unsupported("a text that is too long");
    }
    return first + second;
  }

  public static String repeat(String text, long times) {
    if (!text.isEmpty() && times > LONGEST / text.length()) {
      throw EvaluationException.unsupported("a text that is too long");
    }
    return times <= 0 || text.isEmpty() ? "" : text.repeat((int) times);
  }

  /** As much of a repeated filling as a text lacks of a length. */
  public static String padding(String text, long length, String filling) {
    long lacking = Math.max(length, 0) - length(text);
    return lacking <= 0 || filling.isEmpty()
        ? ""
        : left(repeat(filling, (lacking - 1) / length(filling) + 1), lacking);
  }

  public static Seq<String> parts(String text, String separator) {
    return separator.isEmpty()
        ? Vector.of(text)
        : Vector.of(text.split(Pattern.quote(separator), -1));
  }

  public static String part(String text, String separator, long number) {
    if (number == 0) {
      throw new EvaluationException("the number of a part cannot be zero");
    }
    Seq<String> parts = parts(text, separator);
    long index = number > 0 ? number - 1 : parts.size() + number;
    return index >= 0 && index < parts.size() ? parts.get((int) index) : "";
  }

  /** A word is a run of letters and digits. */
  public static String capitalised(String text) {
    StringBuilder result = new StringBuilder();
    boolean inWord = false;
    for (int point : text.codePoints().toArray()) {
      result.appendCodePoint(inWord ? Character.toLowerCase(point) : Character.toUpperCase(point));
      inWord = Character.isLetterOrDigit(point);
    }
    return result.toString();
  }

  public static String translate(String text, String from, String to) {
    StringBuilder result = new StringBuilder();
    for (int point : text.codePoints().toArray()) {
      String character = Character.toString(point);
      int at = position(from, character);
      result.append(at == 0 ? character : slice(to, at - 1, at));
    }
    return result.toString();
  }

  public static String upToDelimiter(String text, String delimiter, long count) {
    if (delimiter.isEmpty() || count == 0) {
      return "";
    }
    int at = count > 0 ? -delimiter.length() : text.length();
    for (long left = count; left != 0; left -= Long.signum(count)) {
      at =
          count > 0
              ? text.indexOf(delimiter, at + delimiter.length())
              : text.lastIndexOf(delimiter, at - delimiter.length());
      if (at < 0) {
        return text;
      }
    }
    return count > 0 ? text.substring(0, at) : text.substring(at + delimiter.length());
  }

  private static String slice(String text, long start, long end) {
    int from = (int) Math.max(0, Math.min(start, length(text)));
    int to = (int) Math.max(from, Math.min(end, length(text)));
    return text.substring(text.offsetByCodePoints(0, from), text.offsetByCodePoints(0, to));
  }

  /** Й is a letter of its own, and so are those of Asia. */
  private static int baseLetter(int point) {
    if (point == 'й' || point == 'Й' || point > LAST_WITH_ACCENT) {
      return point;
    }
    String parts = Normalizer.normalize(Character.toString(point), Normalizer.Form.NFD);
    boolean accented =
        parts
            .codePoints()
            .skip(1)
            .allMatch(c -> Character.getType(c) == Character.NON_SPACING_MARK);
    return accented ? parts.codePointAt(0) : point;
  }
}
