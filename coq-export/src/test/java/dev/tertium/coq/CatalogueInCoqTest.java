package dev.tertium.coq;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tertium.rules.Outcome;
import dev.tertium.rules.Rule;
import dev.tertium.rules.Rules;
import dev.tertium.rules.Setting;
import dev.tertium.rules.Verifier;
import dev.tertium.sql.Source;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.nio.file.Files;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** Coq accepts what the catalogue claims, and nothing that is false. */
@NeedsCoq
class CatalogueInCoqTest {
  private static final Seq<Rule> RULES = Rules.catalogue().all();

  /** The rules up to the set operations, all of which the library can state. */
  private static final Seq<Rule> CLASSIC =
      RULES.dropRightUntil(rule -> rule.theme().equals("Set operations"));

  private static final Outcome PROVED = new Outcome.Proved(Vector.empty(), Vector.empty());

  /** A side condition of each kind, as it is written in a rule. */
  private static final Seq<String> SIDE_CONDITIONS =
      Vector.of(
          " not null", " key(?=[,)])", " references s\\(k\\)", " distinct$", " rejects null \\w+");

  /** The catalogue's page says so. */
  @Test
  void everyRuleThatCanBeStatedIsChecked() {
    Seq<CoqResult> results = TestProject.checkAll(RULES, rule -> Claim.ofRule(rule, outcome(rule)));
    assertThat(results.take(CLASSIC.size()))
        .filteredOn(result -> result.status() != CoqResult.Status.CHECKED)
        .isEmpty();
    assertThat(results)
        .filteredOn(
            result ->
                result.status() != CoqResult.Status.CHECKED
                    && result.status() != CoqResult.Status.OUTSIDE)
        .isEmpty();
  }

  @Test
  void aWrongRewriteHasNoProof() {
    assertRejected(sample(CLASSIC.filter(rule -> !rule.isClaimedSound()), 12));
  }

  @Test
  void aRuleHasNoProofWithoutASideCondition() {
    for (String condition : SIDE_CONDITIONS) {
      Pattern written = Pattern.compile("(?m)^( *given.*?)" + condition);
      Seq<Rule> weakened =
          CLASSIC
              .filter(rule -> rule.isClaimedSound() && written.matcher(rule.text()).find())
              .flatMap(
                  rule -> Rules.read(Source.of(written.matcher(rule.text()).replaceFirst("$1"))))
              .flatMap(Rules::all);
      // A reference declares its key again, so a few of them stay true.
      assertRejected(sample(weakened, 3).filter(rule -> outcome(rule) instanceof Outcome.Refuted));
    }
  }

  /** The statement and the example are accepted, and the last theorem is not. */
  private static void assertRejected(Seq<Rule> rules) {
    assertThat(TestProject.checkAll(rules, rule -> Claim.ofRule(rule, PROVED)))
        .isNotEmpty()
        .allSatisfy(
            result -> {
              assertThat(result.status()).isEqualTo(CoqResult.Status.UNPROVED);
              Matcher place = Pattern.compile("line (\\d+)").matcher(result.reason().get());
              assertThat(place.find()).as(result.reason().get()).isTrue();
              assertThat(
                      Files.readAllLines(result.file().get())
                          .subList(0, Integer.parseInt(place.group(1))))
                  .anyMatch(line -> line.startsWith("Theorem claim_"));
            });
  }

  private static Seq<Rule> sample(Seq<Rule> rules, int size) {
    int step = Math.max(1, rules.size() / (size * TestProject.SCALE));
    return Vector.rangeBy(0, rules.size(), step).map(rules::get);
  }

  private static Outcome outcome(Rule rule) {
    return Verifier.standard().withTimeout(TestProject.TIMEOUT).check(rule, Setting.THREE_VALUED);
  }
}
