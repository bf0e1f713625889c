package dev.tertium.sql.input;

import dev.tertium.sql.Diagnostic;
import dev.tertium.sql.Source;
import dev.tertium.sql.schema.Warning;
import io.vavr.control.Either;
import io.vavr.control.Option;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Turns the bytes of a user's file into text. Nothing else does. */
public final class TextFiles {
  private static final int MOST_BYTES = 64 << 20;

  private static final Charset WESTERN = Charset.forName("windows-1252");

  /** Western languages have their accents one or two at a time; other scripts come in runs. */
  private static final Pattern NOT_WESTERN =
      Pattern.compile("[^\\x00-\\x7F]{4}|\\uFFFD|[\\u00C2\\u00C3][^\\x00-\\x7F\\p{L}]");

  private static final Pattern FENCED = Pattern.compile("(?s)\\s*```\\w*\\r?(\\n.*\\n)```\\s*");

  private TextFiles() {}

  /**
   * The text of a stream of at most 64 MB, with LF for its line ends. An encoding that has to be
   * guessed is told as a warning.
   */
  public static Either<Diagnostic, Source> read(
      String name, InputStream in, Consumer<Warning> warnings) {
    try {
      byte[] bytes = in.readNBytes(MOST_BYTES + 1);
      return BadInput.catching(() -> new Source(name, text(name, bytes, warnings)));
    } catch (IOException e) {
      return unreadable(name, e);
    }
  }

  /** The same of a file, which errors call by this name. */
  public static Either<Diagnostic, Source> read(
      String name, Path file, Consumer<Warning> warnings) {
    try (InputStream in = Files.newInputStream(file)) {
      return read(name, in, warnings);
    } catch (IOException e) {
      return unreadable(name, e);
    }
  }

  private static Either<Diagnostic, Source> unreadable(String name, IOException cause) {
    return Either.left(
        Diagnostic.of(Diagnostic.Kind.INVALID, "cannot read " + name)
            .hinting(
                cause instanceof AccessDeniedException
                    ? "you have no permission to"
                    : String.valueOf(cause.getMessage())));
  }

  private static String text(String name, byte[] bytes, Consumer<Warning> warnings) {
    if (bytes.length > MOST_BYTES) {
      throw new BadInput(
          name + " is larger than " + (MOST_BYTES >> 20) + " MB",
          "split it, or give a dump without its rows");
    }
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
      throw new BadInput(problem + ", and its encoding cannot be told", "save the file as UTF-8");
    }
    warnings.accept(
        Warning.of(
            problem
                + ", so the encoding Windows-1252 is assumed; if that is wrong, save the file as UTF-8"));
    return western;
  }

  private static BadInput notText(String name) {
    return new BadInput(name + " is not a text file", "export it as SQL or CSV");
  }
}
