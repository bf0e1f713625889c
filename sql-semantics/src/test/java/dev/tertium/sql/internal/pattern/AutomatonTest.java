package dev.tertium.sql.internal.pattern;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.util.SplittableRandom;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** Holds the automata to Java's own regular expressions, on every short text. */
class AutomatonTest {
  private static final int CASES = 300 * Integer.getInteger("tertium.scale", 1);
  private static final Seq<String> TEXTS =
      Vector.rangeClosed(0, 4)
          .flatMap(length -> Vector.of("a", "b", "1").crossProduct(length).map(Seq::mkString))
          .append("")
          .distinct();

  @Test
  void aTextIsMatchedExactlyIfJavaFindsThePattern() {
    SplittableRandom random = new SplittableRandom(1);
    for (int i = 0; i < CASES; i++) {
      String pattern = pattern(random, 3);
      assertThat(TEXTS.filter(automaton(pattern)::matches)).as(pattern).isEqualTo(found(pattern));
    }
  }

  @Test
  void constraintsAreContradictoryOnlyIfNoTextMeetsThemAndAnExampleDoes() {
    SplittableRandom random = new SplittableRandom(2);
    int contradictions = 0;
    for (int i = 0; i < CASES; i++) {
      String in = pattern(random, 2);
      String out = pattern(random, 2);
      TextConstraints both =
          new TextConstraints(Vector.of(automaton(in)), Vector.of(automaton(out)));
      if (both.isContradictory()) {
        contradictions++;
        assertThat(found(in).removeAll(found(out))).as("%s but not %s", in, out).isEmpty();
      }
      both.example()
          .forEach(
              text ->
                  assertThat(finds(in, text) && !finds(out, text))
                      .as("%s but not %s: %s", in, out, text)
                      .isTrue());
    }
    assertThat(contradictions).isBetween(CASES / 10, CASES - CASES / 10);
  }

  @Test
  void aClassIsNotTakenForItsLettersOfAscii() {
    assertThat(
            new TextConstraints(Vector.of(automaton("\\d")), Vector.of(automaton("[0-9]")))
                .isContradictory())
        .isFalse();
    assertThat(
            new TextConstraints(Vector.of(automaton("[0-9]")), Vector.of(automaton("\\d")))
                .isContradictory())
        .isTrue();
  }

  @Test
  void patternsThatMakeOthersExplodeAreMatchedOrGivenUp() {
    assertThat(automaton("^(a*)*(a|aa)+b").matches("a".repeat(5_000))).isFalse();
    assertThat(
            new TextConstraints(Vector.of(automaton("a.{40}$")), Vector.of(automaton("a.{40}$")))
                .isContradictory())
        .isFalse();
    assertThatThrownBy(() -> automaton("((a{99}){99}){99}"))
        .hasMessageContaining("more than 2,000 parts");
  }

  private static Automaton automaton(String pattern) {
    return new Automaton(RegexReader.read(pattern, RegexReader.Case.SENSITIVE).anywhere());
  }

  private static Seq<String> found(String pattern) {
    Pattern compiled = Pattern.compile(pattern);
    return TEXTS.filter(text -> compiled.matcher(text).find());
  }

  private static boolean finds(String pattern, String text) {
    return Pattern.compile(pattern).matcher(text).find();
  }

  private static String pattern(SplittableRandom random, int depth) {
    Seq<String> forms =
        depth == 0
            ? Vector.of("a", "b", ".", "[^a]", "[a-b]", "\\d", "^a", "b$")
            : Vector.of("##", "##", "(#|#)", "(#)*", "(#)+", "(a#)?", "(b#){1,2}", "^#", "#$", "#");
    return Pattern.compile("#")
        .matcher(forms.get(random.nextInt(forms.size())))
        .replaceAll(hole -> Matcher.quoteReplacement(pattern(random, depth - 1)));
  }
}
