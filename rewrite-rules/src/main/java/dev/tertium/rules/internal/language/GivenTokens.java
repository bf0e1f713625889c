package dev.tertium.rules.internal.language;

import dev.tertium.sql.Span;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The words and marks of a {@code given} clause. As in SQL, their case does not matter. */
final class GivenTokens {
  private static final Pattern TOKEN =
      Pattern.compile("--.*|->|\\.\\.\\.|[\\p{L}_][\\p{L}\\p{N}_]*|\\S");

  private final Span clause;
  private Seq<Span> rest = Vector.empty();

  GivenTokens(Span clause) {
    this.clause = clause;
    for (Matcher token = TOKEN.matcher(clause.source().text()).region(clause.start(), clause.end());
        token.find(); ) {
      if (!token.group().startsWith("--")) {
        rest = rest.append(new Span(clause.source(), token.start(), token.end()));
      }
    }
  }

  static String text(Span word) {
    return word.text().replace("…", "...").toLowerCase(Locale.ROOT);
  }

  boolean isAtEnd() {
    return rest.isEmpty();
  }

  /** Where the next word stands. */
  Span place() {
    return rest.getOrElse(new Span(clause.source(), clause.end(), clause.end()));
  }

  /** Whether these words come next. */
  boolean sees(String... words) {
    return rest.take(words.length).map(GivenTokens::text).equals(Vector.of(words));
  }

  /** Whether a word comes after the next one. */
  boolean seesSecond(String word) {
    return rest.drop(1).headOption().map(GivenTokens::text).contains(word);
  }

  /** Passes over these words, if they come next. */
  boolean accept(String... words) {
    boolean found = sees(words);
    rest = found ? rest.drop(words.length) : rest;
    return found;
  }

  void expect(String word) {
    if (!accept(word)) {
      throw RuleSyntaxError.at(place(), "expected \"" + word + "\"");
    }
  }

  Span name() {
    Span name = place();
    if (!name.text().matches("[\\p{L}_].*")) {
      throw RuleSyntaxError.at(name, "expected a name");
    }
    rest = rest.tail();
    return name;
  }

  /** Items between commas, up to a closing parenthesis. */
  <T> Seq<T> list(Supplier<T> item) {
    Seq<T> items = Vector.empty();
    do {
      items = items.append(item.get());
    } while (accept(","));
    if (!accept(")")) {
      throw RuleSyntaxError.at(place(), "expected \",\" or \")\"");
    }
    return items;
  }
}
