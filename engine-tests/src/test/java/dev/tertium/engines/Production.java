package dev.tertium.engines;

import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One way to write a symbol of a {@link Grammar}.
 *
 * @param template the text, with {@code #1}, {@code #2} and so on for its parts
 * @param parts the symbol of each part
 * @param variants other templates over the same parts
 */
record Production(String symbol, String template, Seq<String> parts, Seq<String> variants) {
  private static final Pattern SYMBOL = Pattern.compile("\\{([a-z][a-z0-9 ]*)}");
  private static final Pattern PART = Pattern.compile("#(\\d+)");

  /** Reads <code>-{int} => 0 - #1</code>. */
  static Production parse(String symbol, String text) {
    Seq<String> templates = Vector.of(text.split(" => "));
    Seq<String> parts =
        Vector.ofAll(SYMBOL.matcher(templates.head()).results()).map(match -> match.group(1));
    String template = templates.head();
    for (int i = 1; i <= parts.size(); i++) {
      template = SYMBOL.matcher(template).replaceFirst("#" + i);
    }
    return new Production(symbol, template, parts, templates.tail());
  }

  /** A template with texts in place of its parts. */
  static String fill(String template, Seq<String> texts) {
    return PART.matcher(template)
        .replaceAll(
            part -> Matcher.quoteReplacement(texts.get(Integer.parseInt(part.group(1)) - 1)));
  }
}
