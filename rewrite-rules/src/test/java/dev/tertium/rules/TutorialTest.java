package dev.tertium.rules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tertium.sql.Source;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.generators.Generators;
import dev.tertium.sql.generators.Sample;
import java.nio.file.Path;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;

/** The tests that the manual shows. */
class TutorialTest {
  private static final Path EXAMPLES = Path.of("../examples/rules");

  @Test
  void myRulesAreSound() {
    Soundness.standard().assertSound(EXAMPLES.resolve("repaired.rules"));
  }

  @Test
  void theFirstDraftIsNot() {
    assertThatThrownBy(() -> Soundness.standard().assertSound(EXAMPLES.resolve("draft.rules")))
        .hasMessageContaining("anti_join is unsound.");
  }

  /** WHERE c becomes WHERE NOT NOT c. */
  static Query negateTwice(Query query) {
    return query instanceof Query.Select select
        ? new Query.Select(
            select.quantifier(),
            select.items(),
            select.from(),
            new Condition.Not(new Condition.Not(select.where())))
        : query;
  }

  @Test
  void myRewriteIsSound() {
    Soundness.standard().withCases(50).assertSound(TutorialTest::negateTwice);
  }

  @Provide
  Arbitrary<Sample> samples() {
    return Generators.wholeLanguage().determinate().samples().arbitrary();
  }

  @Property(tries = 100, seed = "1")
  void myRewriteKeepsEachResult(@ForAll("samples") Sample sample) {
    Soundness.standard().assertPreserves((schema, query) -> negateTwice(query), sample);
  }

  @Test
  void myQueriesAgree() {
    Soundness.standard()
        .assertEquivalent(
            "CREATE TABLE t (a INT)",
            "SELECT a FROM t WHERE a = a",
            "SELECT a FROM t WHERE a IS NOT NULL");
  }

  @Test
  void aRuleInJava() {
    String text =
        """
        rule halves
          given table r(...), predicate p(r)
          from  SELECT * FROM r WHERE p(r) UNION ALL SELECT * FROM r WHERE NOT p(r)
          to    SELECT * FROM r
        """;
    Rule rule = Rules.read(Source.of(text)).get().named("halves").get();
    Report report = Verifier.standard().verify(rule);
    assertThat(report.outcome()).isInstanceOf(Outcome.Refuted.class);
    assertThat(report.outcome(Setting.TWO_VALUED)).isInstanceOf(Outcome.Proved.class);
    assertThat(report.repair()).containsExactly("p is never UNKNOWN");
  }

  @Test
  void aCertificateInJava() {
    Source schema = Source.of("CREATE TABLE t (a INT PRIMARY KEY)");
    Source query = Source.of("SELECT DISTINCT a FROM t");
    Certificate certificate = Optimizer.standard().optimize(schema, query).get();
    assertThat(certificate.output()).isEqualTo("SELECT t.a\nFROM t");
    assertThat(Replay.create().check(Source.of(certificate.toJson())).isRight()).isTrue();
  }
}
