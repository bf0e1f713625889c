package dev.tertium.rules;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tertium.sql.Diagnostic;
import dev.tertium.sql.Source;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Either;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class RulesTest {
  static Seq<Seq<String>> mistakes() {
    return Fixtures.paragraphs("mistakes.txt");
  }

  @ParameterizedTest
  @MethodSource("mistakes")
  void aMistakeIsNamedWithItsPlace(Seq<String> lines) {
    Either<Diagnostic, Rules> read = Rules.read(new Source("f", lines.init().mkString("\n")));
    assertThat(read.swap().map(Diagnostic::toString).getOrElse("no mistake"))
        .startsWith(lines.last());
  }

  @Test
  void aRuleKnowsWhatIsWrittenAroundIt() {
    Rule rule =
        Fixtures.rules(
                """
                -- Not a reason, since a blank line follows.

                theme Mine
                -- Two lines
                -- of reason.
                unsound rule wrong
                  given  table r(a primary key, ...)
                  from   SELECT * FROM r
                  to     SELECT * FROM r WHERE FALSE
                  repair where_true
                """)
            .named("wrong")
            .get();
    assertThat(rule.theme()).isEqualTo("Mine");
    assertThat(rule.reason()).isEqualTo("Two lines of reason.");
    assertThat(rule.isClaimedSound()).isFalse();
    assertThat(rule.repair()).containsExactly("where_true");
    assertThat(rule.sideConditions()).containsExactly("r.a is NOT NULL", "r.a is a key");
    assertThat(rule.text()).startsWith("unsound rule wrong").endsWith("repair where_true");
  }

  @Test
  void aFileFromWindowsIsRead() {
    assertThat(
            Fixtures.rules("\uFEFFRULE x\r\n\tGIVEN PREDICATE P\r\n\tFROM NOT NOT p\r\n\tTO p\r\n")
                .all()
                .map(Rule::name))
        .containsExactly("x");
  }

  @Test
  void aDamagedFileGivesRulesOrADiagnostic() {
    Seq<String> texts =
        Fixtures.get(Rules.read(Fixtures.file("format-1.rules"))).all().map(Rule::text);
    Random random = new Random(0);
    int refused = 0;
    for (int i = 0; i < 300 * Fixtures.SCALE; i++) {
      Seq<String> words = Vector.of(texts.get(i % texts.size()).split("\\b", -1));
      int at = random.nextInt(words.size());
      Seq<String> damaged =
          i % 2 == 0
              ? words.removeAt(at)
              : words.update(at, words.get(random.nextInt(words.size())));
      refused += Rules.read(Source.of(damaged.mkString())).isLeft() ? 1 : 0;
    }
    assertThat(refused).isBetween(150 * Fixtures.SCALE, 299 * Fixtures.SCALE);
  }
}
