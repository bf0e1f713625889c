package dev.tertium.workbench.input;

import dev.tertium.sql.schema.Warning;
import dev.tertium.workbench.console.Refusal;
import io.vavr.control.Option;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Turns the bytes of a user's file into text. Nothing else does. */
final class Decoding {
  private static final Charset WESTERN = Charset.forName("windows-1252");

  /** Western languages have their accents one or two at a time; other scripts come in runs. */
  private static final Pattern NOT_WESTERN =
      Pattern.compile("[^\\x00-\\x7F]{4}|\\uFFFD|[\\u00C2\\u00C3][^\\x00-\\x7F\\p{L}]");

  private static final Pattern FENCED = Pattern.compile("(?s)\\s*```\\w*(\\n.*\\n)```\\s*");

  private Decoding() {}

  /** The text, with LF for the file's line ends. Throws a {@link Refusal} if it is none. */
  static String text(String name, byte[] bytes, Consumer<Warning> warnings) {
    String text =
        wide(bytes)
            .map(charset -> new String(bytes, charset))
            .getOrElse(() -> narrow(name, bytes, warnings));
    if (text.startsWith("PK\3\4")
        || text.startsWith("SQLite format 3")
        || text.startsWith("PGDMP")) {
      throw notText(name);
    }
    text = text.startsWith("\uFEFF") ? text.substring(1) : text;
    // Where LF occurs alone, a CR within quotes is the user's own.
    text =
        text.indexOf('\n') < 0
            ? text.replace('\r', '\n')
            : text.replace("\r\n", "").indexOf('\n') < 0 ? text.replace("\r\n", "\n") : text;
    Matcher fenced = FENCED.matcher(text);
    return fenced.matches() ? fenced.group(1) : text;
  }

  /** By the byte-order mark, or by the zero bytes of a first character in ASCII. */
  private static Option<Charset> wide(byte[] bytes) {
    if (bytes.length < 2) {
      return Option.none();
    }
    int first = ByteBuffer.wrap(Arrays.copyOf(bytes, 4)).getInt();
    if (bytes.length >= 4 && (first == 0xFFFE0000 || first == 0xFEFF)) {
      return Option.of(Charset.forName("UTF-32"));
    }
    if (first >>> 16 == 0xFEFF || first >>> 16 == 0xFFFE) {
      return Option.of(StandardCharsets.UTF_16);
    }
    return Option.when(
        (bytes[0] == 0) != (bytes[1] == 0),
        bytes[0] == 0 ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE);
  }

  private static String narrow(String name, byte[] bytes, Consumer<Warning> warnings) {
    CharBuffer decoded = CharBuffer.allocate(bytes.length);
    boolean fails =
        StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes), decoded, true).isError();
    String valid = decoded.flip().toString();
    if (!fails) {
      return valid;
    }
    String western = new String(bytes, WESTERN);
    if (western.indexOf('\0') >= 0) {
      throw notText(name);
    }
    String problem =
        "line "
            + (1 + valid.chars().filter(c -> c == '\n').count())
            + " of "
            + name
            + " is not UTF-8";
    if (valid.chars().anyMatch(c -> c > 0x7F) || NOT_WESTERN.matcher(western).find()) {
      throw Refusal.invalid(
          problem + ", and its encoding cannot be told", "save the file as UTF-8");
    }
    warnings.accept(
        Warning.of(
            problem
                + ", so the encoding Windows-1252 is assumed; if that is wrong, save the file as UTF-8"));
    return western;
  }

  private static Refusal notText(String name) {
    return Refusal.invalid(name + " is not a text file", "export it as SQL or CSV");
  }
}
