package dev.tertium.sql.internal.scalar;

import dev.tertium.sql.internal.limit.Limit;
import dev.tertium.sql.value.EvaluationException;
import io.vavr.collection.HashMap;
import io.vavr.collection.Map;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.math.BigDecimal;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads JSON (RFC 8259), so that those who only run SQL need no library for it. */
final class JsonReader {
  private static final Pattern BLANKS = Pattern.compile("[ \t\r\n]*+");
  private static final Pattern WORD = Pattern.compile("true|false|null");
  private static final Pattern NUMBER =
      Pattern.compile("-?(?:0|[1-9]\\d*+)(?:\\.\\d++)?(?:[eE][-+]?\\d++)?");
  private static final Pattern PLAIN = Pattern.compile("[^\"\\\\\\x00-\\x1F]*+");
  private static final Pattern ESCAPE = Pattern.compile("\\\\(?:[\"\\\\/bfnrt]|u\\p{XDigit}{4})");
  private static final int MOST_DIGITS = 1000;

  private static final class Malformed extends RuntimeException {
    private static final long serialVersionUID = 1;

    Malformed() {
      super(null, null, false, false);
    }
  }

  private final String text;
  private int at;

  private JsonReader(String text) {
    this.text = text;
  }

  static Option<Json> read(String text) {
    JsonReader reader = new JsonReader(text);
    try {
      Json document = reader.value(0);
      reader.take(BLANKS);
      return Option.when(reader.at == text.length(), document);
    } catch (Malformed e) {
      return Option.none();
    }
  }

  private Json value(int depth) {
    Limit.JSON_DEPTH.requireOfValue(depth);
    if (accept('[')) {
      Seq<Json> elements = Vector.empty();
      while (goesOn(']', elements.isEmpty())) {
        elements = elements.append(value(depth + 1));
      }
      return Json.array(elements);
    }
    if (accept('{')) {
      Map<String, Json> fields = HashMap.empty();
      while (goesOn('}', fields.isEmpty())) {
        expect('"');
        String key = restOfString();
        expect(':');
        fields = fields.put(key, value(depth + 1));
      }
      return Json.object(fields);
    }
    if (accept('"')) {
      return Json.scalar(Json.Kind.STRING, restOfString());
    }
    return take(WORD)
        .map(word -> word.equals("null") ? Json.NULL : Json.scalar(Json.Kind.BOOLEAN, word))
        .orElse(() -> take(NUMBER).map(JsonReader::number))
        .getOrElseThrow(Malformed::new);
  }

  private static Json number(String written) {
    if (written.length() > MOST_DIGITS || written.matches(".*[eE][-+]?\\d{4,}")) {
      throw EvaluationException.unsupported("a very long number in JSON");
    }
    return Json.scalar(Json.Kind.NUMBER, new BigDecimal(written).toPlainString());
  }

  /** Engines differ on a NUL and on half a surrogate pair. */
  private String restOfString() {
    StringBuilder content = new StringBuilder(take(PLAIN).get());
    while (!text.startsWith("\"", at)) {
      String escape = take(ESCAPE).getOrElseThrow(Malformed::new);
      content
          .append(
              escape.length() > 2
                  ? (char) Integer.parseInt(escape.substring(2), 16)
                  : "\"\\/\b\f\n\r\t".charAt("\"\\/bfnrt".indexOf(escape.charAt(1))))
          .append(take(PLAIN).get());
    }
    at++;
    if (content.codePoints().anyMatch(c -> c == 0 || Character.getType(c) == Character.SURROGATE)) {
      throw EvaluationException.unsupported("this escape in JSON");
    }
    return content.toString();
  }

  /** Passes the bracket that ends a list, or else the comma before any member but the first. */
  private boolean goesOn(char end, boolean isFirst) {
    if (accept(end)) {
      return false;
    }
    if (!isFirst) {
      expect(',');
    }
    return true;
  }

  private void expect(char symbol) {
    if (!accept(symbol)) {
      throw new Malformed();
    }
  }

  private boolean accept(char symbol) {
    take(BLANKS);
    boolean found = at < text.length() && text.charAt(at) == symbol;
    at += found ? 1 : 0;
    return found;
  }

  private Option<String> take(Pattern token) {
    Matcher match = token.matcher(text).region(at, text.length());
    if (!match.lookingAt()) {
      return Option.none();
    }
    at = match.end();
    return Option.of(match.group());
  }
}
