package dev.tertium.equivalence.internal.prover;

import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Families of queries that differ in a few places. */
final class Templates {
  private static final Pattern ALTERNATIVES = Pattern.compile("\\{([^{}]*)}");

  private Templates() {}

  /** Each pair of braces in the template is one of the texts between its bars. */
  static String drawn(String template, Random random) {
    String text = template;
    while (text.contains("{")) {
      text =
          ALTERNATIVES
              .matcher(text)
              .replaceAll(
                  found ->
                      Matcher.quoteReplacement(oneOf(found.group(1).split("\\|", -1), random)));
    }
    return text;
  }

  private static String oneOf(String[] texts, Random random) {
    return texts[random.nextInt(texts.length)];
  }
}
