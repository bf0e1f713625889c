package dev.tertium.coq.internal.gallina;

import io.vavr.collection.Seq;
import io.vavr.collection.Stream;
import io.vavr.collection.Vector;
import java.nio.charset.StandardCharsets;
import java.util.function.Predicate;

/** Users' names and texts as Coq's tokens. No text can end the token that holds it. */
public final class CoqTokens {
  private static final int LONGEST_WORD = 60;

  private CoqTokens() {}

  /** ASCII letters, digits and underscores, beginning with a letter. */
  public static String word(String name) {
    String word = name.replaceAll("[^A-Za-z0-9]+", "_");
    word = word.matches("[A-Za-z].*") ? word : "x" + word;
    return word.substring(0, Math.min(word.length(), LONGEST_WORD));
  }

  /**
   * A variable: a word with a prime. No keyword and no name of the library has a prime, so none can
   * be shadowed.
   */
  static String variable(String before, String after, Predicate<String> isTaken) {
    String name = word(before) + "'" + (after.isEmpty() ? "" : word(after));
    return Stream.from(2).map(n -> name + n).prepend(name).find(isTaken.negate()).get();
  }

  /** A comment. Inside one, Coq still reads nested comments and strings. */
  public static String comment(Seq<String> lines) {
    return lines
        .flatMap(text -> Vector.of(text.split("\\R", -1)))
        .map(
            line ->
                line.replaceAll("[\\p{C}&&[^\\t]]", "?").replace("(*", "( *").replace("*)", "* )"))
        .map(
            line ->
                line.chars().filter(c -> c == '"').count() % 2 == 0
                    ? line
                    : line.replace("\"", "\"\""))
        .mkString("(* ", "\n   ", " *)")
        .replaceAll(" +\n", "\n");
  }

  /** A text: as it is if it is printable ASCII, and else as its bytes. */
  static Gallina text(String text) {
    if (text.matches("[ -~]*")) {
      return Gallina.applied("Text", Gallina.atom("\"" + text.replace("\"", "\"\"") + "\""));
    }
    if (!StandardCharsets.UTF_8.newEncoder().canEncode(text)) {
      throw OutsideLibrary.lacks("texts that are not Unicode");
    }
    Seq<Gallina> bytes =
        Vector.ofAll(text.getBytes(StandardCharsets.UTF_8))
            .map(it -> Gallina.atom(String.valueOf(Byte.toUnsignedInt(it))));
    return Gallina.applied("Bytes", Gallina.list(bytes).inScope("N"));
  }
}
