package dev.tertium.rules;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tertium.equivalence.Assumption;
import dev.tertium.equivalence.Counterexample;
import dev.tertium.equivalence.internal.problem.Deadline;
import dev.tertium.rules.internal.language.SideCondition;
import dev.tertium.rules.internal.verify.InstanceSearch;
import dev.tertium.rules.internal.verify.RuleCheck;
import dev.tertium.rules.internal.verify.RuleQueries;
import dev.tertium.sql.Dialect;
import dev.tertium.sql.Session;
import dev.tertium.sql.Source;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.generators.Sample;
import dev.tertium.sql.schema.Schema;
import io.vavr.collection.Seq;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Verifies the whole catalogue, and holds its page to the results. */
class CatalogueTest {
  private static final Seq<Rule> ALL = Rules.catalogue().all();

  /** A whole report takes most of its time in the other settings, and for its repair. */
  private static final int ROWS_PER_REPORT = 6;

  static Seq<Rule> sound() {
    return Fixtures.SOUND;
  }

  static Seq<Rule> unsound() {
    return ALL.removeAll(Fixtures.SOUND);
  }

  static Seq<Rule> notFiredByKernelTest() {
    Seq<String> fired =
        KernelTest.uses().filter(use -> use.last().startsWith("yes")).map(Seq::head);
    // Nothing is matched with a recursion.
    return Fixtures.SOUND.filter(
        rule -> !fired.contains(rule.name()) && !rule.text().contains("RECURSIVE"));
  }

  static Seq<Rule> conditional() {
    return Fixtures.SOUND.filter(rule -> !rule.sideConditions().isEmpty());
  }

  @Test
  void itReadsAsOneFileOfRulesWithReasons() {
    assertThat(Fixtures.rules(ALL.map(Rule::text).mkString("\n")).all()).hasSameSizeAs(ALL);
    assertThat(ALL).allMatch(rule -> rule.reason().endsWith(".") && !rule.theme().isEmpty());
    assertThat(sound()).hasSizeGreaterThanOrEqualTo(60);
    assertThat(unsound()).hasSizeGreaterThanOrEqualTo(25);
  }

  @Test
  void itHasTheLawsOfTheSpecificationsAndTheirTwoMistakes() {
    assertThat(sound().map(Rule::name))
        .contains(
            "theorem_1",
            "theorem_2",
            "de_morgan_and",
            "double_negation",
            "between_expands",
            "join_commutes",
            "join_associates",
            "union_commutes",
            "union_all_commutes",
            "comparison_with_null",
            "is_null_of_null",
            "is_null_of_not_null",
            "left_join_to_inner",
            "where_true",
            "empty_is_where_false");
    assertThat(unsound().map(Rule::name))
        .contains("left_join_to_inner_under_any_filter", "no_rows_where_false");
  }

  @ParameterizedTest
  @MethodSource("sound")
  void aSoundRuleIsProvedAndRaisesNoErrorButAnOverflow(Rule rule) {
    assertThat(outcome(rule))
        .isInstanceOfSatisfying(
            Outcome.Proved.class,
            proof ->
                assertThat(proof.assumptions())
                    .allMatch(
                        it ->
                            it.kind() == Assumption.Kind.SPELLING
                                || it.kind() == Assumption.Kind.UNORDERED
                                || it.statement()
                                    .matches(".*(an overflow|a recursion that does not end).*")));
  }

  @ParameterizedTest
  @MethodSource("sound")
  void aSoundRuleHoldsOnGeneratedInstances(Rule rule) {
    InstanceSearch search =
        new InstanceSearch(
            new RuleQueries(rule.equations().head(), Setting.THREE_VALUED), Deadline.never());
    assertThat(search.refute(search.generated(2 * Fixtures.SCALE))).isEmpty();
    assertThat(search.tried()).isPositive();
  }

  @ParameterizedTest
  @MethodSource("notFiredByKernelTest")
  void aSoundRuleFiresOnTheSqlOfItsInstances(Rule rule) {
    RuleQueries queries = new RuleQueries(rule.equations().head(), Setting.THREE_VALUED);
    Schema schema = queries.schema();
    Predicate<Seq<Query>> fires =
        sides -> {
          Query left =
              Fixtures.get(
                  Fixtures.SQL.query(
                      schema, Source.of(Fixtures.PRINTER.query(schema, sides.head()))));
          return !rule.rewrites(schema, left).isEmpty();
        };
    assertThat(
            new InstanceSearch(queries, Deadline.never())
                .plain(12)
                .map(queries::sides)
                .reverse()
                .exists(fires))
        .isTrue();
  }

  /**
   * The counterexample then also tests the kernel, which must see that the condition is missing.
   */
  @ParameterizedTest
  @MethodSource("conditional")
  void withoutAnySideConditionARuleIsRefuted(Rule rule) {
    for (SideCondition condition : rule.equations().head().conditions()) {
      RuleQueries weaker =
          new RuleQueries(rule.equations().head().without(condition), Setting.THREE_VALUED);
      Outcome outcome = new RuleCheck(weaker, Deadline.after(Duration.ofMinutes(1))).outcome();
      assertThat(outcome).as("without: %s", condition).isInstanceOf(Outcome.Refuted.class);
      Counterexample example = ((Outcome.Refuted) outcome).counterexample();
      Query left = example.left().query();
      assertThat(rule.rewrites(weaker.schema(), left))
          .as("rewrites without: %s", condition)
          .allSatisfy(
              right ->
                  Soundness.standard()
                      .assertPreserves(
                          (schema, query) -> right, new Sample(left, example.database())));
    }
  }

  @ParameterizedTest
  @MethodSource("unsound")
  void anUnsoundRuleIsRefutedBySqlThatShowsItAndHasASoundTwin(Rule rule) {
    assertThat(sound().map(Rule::name)).contains(rule.repair().get());
    Outcome outcome = outcome(rule);
    assertThat(outcome).isInstanceOf(Outcome.Refuted.class);
    Outcome.Refuted refuted = (Outcome.Refuted) outcome;
    String script =
        String.join(
            "\n",
            refuted.schema(),
            refuted.counterexample().script(),
            refuted.left() + ";",
            refuted.right());
    List<Session.Result> results = new ArrayList<>();
    assertThat(Session.of(Dialect.POSTGRES).run(Source.of(script), results::add).failure())
        .isEmpty();
    assertThat(results.get(0).rows().toBag()).isNotEqualTo(results.get(1).rows().toBag());
  }

  @Test
  void thePageIsCurrent() throws IOException {
    Path page = Path.of("../docs/catalogue.md");
    String written = Files.readString(page);
    boolean updates = Boolean.getBoolean("tertium.update");
    String current =
        CataloguePage.of(
            ALL,
            rule ->
                updates || Fixtures.SCALE > 1 || ALL.indexOf(rule) % ROWS_PER_REPORT == 0
                    ? CataloguePage.row(Fixtures.VERIFIER.verify(rule))
                    : CataloguePage.rowIn(written, rule));
    if (updates) {
      Files.writeString(page, current);
    }
    assertThat(page)
        .as("-Dtertium.update=true writes the page anew")
        .content(StandardCharsets.UTF_8)
        .isEqualToNormalizingNewlines(current);
  }

  private static Outcome outcome(Rule rule) {
    return Fixtures.VERIFIER.check(rule, Setting.THREE_VALUED);
  }
}
