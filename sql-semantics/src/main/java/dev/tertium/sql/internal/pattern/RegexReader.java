package dev.tertium.sql.internal.pattern;

import dev.tertium.sql.internal.limit.Limit;
import dev.tertium.sql.internal.pattern.Regex.Chars;
import dev.tertium.sql.value.EvaluationException;
import io.vavr.collection.HashMap;
import io.vavr.collection.Map;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.Locale;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads the regular expressions that mean the same in POSIX's and in Perl's tradition. Back
 * references, word boundaries, look-arounds and options are unsupported.
 */
public final class RegexReader {
  private static final int MOST_REPEATS = 255;
  private static final Pattern BOUND = Pattern.compile("\\{(\\d{1,3})(,(\\d{0,3}))?}");
  private static final Pattern CLASS = Pattern.compile("\\[:(\\w+):]");
  private static final Map<String, String> CLASSES =
      HashMap.of(
          "alpha",
          "[a-zA-Z]",
          "digit",
          "[0-9]",
          "alnum",
          "[a-zA-Z0-9]",
          "upper",
          "[A-Z]",
          "lower",
          "[a-z]",
          "space",
          "\\s",
          "blank",
          "[ \t]",
          "xdigit",
          "[0-9a-fA-F]",
          "word",
          "\\w");

  private final String text;
  private final Case letters;
  private int at;

  /** Whether the case of a letter counts. */
  public enum Case {
    SENSITIVE,
    IGNORED
  }

  private RegexReader(String text, Case letters) {
    this.text = text;
    this.letters = letters;
  }

  public static Regex read(String text, Case letters) {
    Limit.PATTERN.requireOfValue(text.length());
    RegexReader reader = new RegexReader(text, letters);
    Regex whole = reader.alternatives();
    reader.require(reader.at == text.length());
    return whole;
  }

  private Regex alternatives() {
    Seq<Regex> all = Vector.empty();
    do {
      Seq<Regex> parts = Vector.empty();
      while (at < text.length() && !isAt("|") && !isAt(")")) {
        parts =
            parts.append(
                accept("^")
                    ? Regex.Anchor.START
                    : accept("$") ? Regex.Anchor.END : repeated(atom()));
      }
      all = all.append(new Regex.Sequence(parts));
    } while (accept("|"));
    return new Regex.Alternatives(all);
  }

  private Regex repeated(Regex part) {
    Matcher bound = BOUND.matcher(text).region(at, text.length());
    if (!bound.lookingAt()) {
      return accept("*")
          ? new Regex.Repeat(part, 0, Option.none())
          : accept("+")
              ? new Regex.Repeat(part, 1, Option.none())
              : accept("?") ? new Regex.Repeat(part, 0, Option.of(1)) : part;
    }
    at = bound.end();
    int least = Integer.parseInt(bound.group(1));
    Option<Integer> most =
        bound.group(2) == null
            ? Option.of(least)
            : Option.when(!bound.group(3).isEmpty(), () -> Integer.parseInt(bound.group(3)));
    require(least <= most.getOrElse(MOST_REPEATS) && most.getOrElse(0) <= MOST_REPEATS);
    return new Regex.Repeat(part, least, most);
  }

  private Regex atom() {
    if (accept("(?:") || accept("(")) {
      Regex group = alternatives();
      require(accept(")"));
      return group;
    }
    require("*+?{".indexOf(text.charAt(at)) < 0);
    return accept(".")
        ? Regex.any()
        : accept("[") ? bracketed() : cased(shorthand().getOrElse(this::literal));
  }

  private Chars bracketed() {
    boolean negated = accept("^");
    Chars set = member();
    while (!accept("]")) {
      set = set.or(member());
    }
    return negated ? cased(set).complement() : cased(set);
  }

  private Chars member() {
    Matcher named = CLASS.matcher(text).region(at, text.length());
    if (named.lookingAt()) {
      at = named.end();
      return named(named.group(1));
    }
    // ICU reads these as operations on sets.
    require(!isAt("[") && !isAt("&&") && !isAt("--"));
    for (Chars shorthand : shorthand()) {
      require(!isAt("-") || isAt("-]"));
      return shorthand;
    }
    int first = character();
    int last = !isAt("-]") && accept("-") ? character() : first;
    require(first <= last && (first == last || !isAt("-") || isAt("-]")));
    return Chars.range(first, last);
  }

  private Option<Chars> shorthand() {
    for (String name : Vector.of("digit", "space", "word")) {
      String letter = name.substring(0, 1);
      if (accept("\\" + letter)) {
        return Option.of(named(name));
      }
      if (accept("\\" + letter.toUpperCase(Locale.ROOT))) {
        return Option.of(named(name).complement());
      }
    }
    return Option.none();
  }

  /** Locales also differ on whether a few control characters are blanks. */
  private Chars named(String name) {
    require(CLASSES.containsKey(name) && !(letters == Case.IGNORED && name.matches("upper|lower")));
    Pattern members = Pattern.compile(CLASSES.get(name).get());
    boolean[] ascii = new boolean[0x80];
    for (int c = 0; c < ascii.length; c++) {
      ascii[c] = members.matcher(Character.toString(c)).matches();
    }
    IntPredicate surely = c -> c < ascii.length && ascii[c];
    return new Chars(
        surely,
        surely.or(c -> c >= ascii.length || (name.equals("space") && c >= 0x1C && c < ' ')),
        Vector.empty());
  }

  private Chars literal() {
    int c = character();
    return Chars.range(c, c);
  }

  private int character() {
    boolean escaped = accept("\\");
    require(at < text.length());
    int c = text.codePointAt(at);
    at += Character.charCount(c);
    if (escaped && Character.isLetterOrDigit(c)) {
      require("tnr".indexOf(c) >= 0);
      return "\t\n\r".charAt("tnr".indexOf(c));
    }
    return c;
  }

  private Chars cased(Chars set) {
    return letters == Case.IGNORED ? set.inAnyCase() : set;
  }

  private boolean isAt(String part) {
    return text.startsWith(part, at);
  }

  private boolean accept(String part) {
    boolean found = isAt(part);
    at += found ? part.length() : 0;
    return found;
  }

  private void require(boolean understood) {
    if (!understood) {
      throw EvaluationException.unsupported(
          "the regular expression '" + text + "', at character " + (at + 1));
    }
  }
}
