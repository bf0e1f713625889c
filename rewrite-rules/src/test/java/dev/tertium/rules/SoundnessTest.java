package dev.tertium.rules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tertium.equivalence.Assumption;
import dev.tertium.equivalence.Checker;
import dev.tertium.equivalence.CompareAs;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.Quantifier;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.generators.Feature;
import dev.tertium.sql.generators.Generators;
import dev.tertium.sql.logic.Logic;
import dev.tertium.sql.value.SqlType;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SoundnessTest {
  private static final String TABLE = "CREATE TABLE t (a INT, b INT NOT NULL)";
  private final Soundness soundness = Soundness.standard().withCases(30);

  @Test
  void aWrongRewriteFailsWithASmallQueryAndDatabase() {
    assertThatThrownBy(
            () ->
                soundness
                    .withGenerators(Generators.paperFragment().without(Feature.USER_PREDICATES))
                    .assertSound(SoundnessTest::withoutDistinct))
        .isInstanceOf(AssertionError.class)
        .hasMessageContainingAll(
            "The rewrite is unsound.", "CREATE TABLE", "SELECT DISTINCT", "-- returns [")
        .satisfies(failure -> assertThat(failure.getMessage().length()).isLessThan(400));
  }

  @Test
  void aRewriteCanBeRightInOneLogicOnly() {
    UnaryOperator<Query> unlessFalse =
        query ->
            filtered(
                query, where -> new Condition.Not(new Condition.IsTrue(new Condition.Not(where))));
    soundness.withLogic(Logic.TWO_VALUED).assertSound(unlessFalse);
    assertThatThrownBy(() -> soundness.assertSound(unlessFalse)).hasMessageContaining("unsound");
  }

  @Test
  void aRewriteIsHeldToTheSettingsOfAChecker() {
    List<RewriteReport> reports = new ArrayList<>();
    Soundness.standard()
        .withChecker(Checker.standard().comparingAs(CompareAs.SET))
        .withGenerators(Generators.paperFragment())
        .withCases(20)
        .withReportsTo(reports::add)
        .assertProved(SoundnessTest::withoutDistinct);
    assertThat(reports.get(0).proved()).isEqualTo(20);
    assertThat(reports.get(0).toString())
        .matches(
            "\\d+ queries generated, \\d+ changed; of 20 checked, 20 proved and 0 only tested");
  }

  @Test
  void aRuleThatIsOnlyTestedIsNotProved() {
    Rule rule =
        Fixtures.rules("rule mine\n given value s text\n from reverse(reverse(s))\n to s")
            .all()
            .head();
    assertThatThrownBy(() -> soundness.assertProved(rule))
        .hasMessageStartingWith("mine is not proved: ");
  }

  @Test
  void aRuleMayNotLeaveOpenWhatWasSettled() {
    Rule rule =
        Fixtures.rules(
                "rule mine\n given table r(a)\n from SELECT a FROM r ORDER BY a LIMIT 1\n to SELECT a FROM r LIMIT 1")
            .all()
            .head();
    assertThatThrownBy(() -> soundness.assertSound(rule))
        .hasMessageStartingWith("mine is unsound: it leaves open which of the rows");
  }

  @Test
  void aRewriteThatThrowsIsShownItsQuery() {
    assertThatThrownBy(() -> soundness.assertSound(query -> (Query.Select) query))
        .hasMessageContainingAll("The rewrite fails", "SELECT")
        .hasCauseInstanceOf(ClassCastException.class);
  }

  @Test
  void aRewriteThatNeverFiresIsNotTested() {
    assertThatThrownBy(() -> soundness.assertSound(UnaryOperator.identity()))
        .hasMessageContaining("nothing was tested");
  }

  @Test
  void anIllFormedResultIsNamed() {
    Condition dangling =
        new Condition.IsNull(
            Condition.Polarity.POSITIVE, new Term.Attribute(9, 0, SqlType.INTEGER));
    assertThatThrownBy(() -> soundness.assertSound(query -> filtered(query, where -> dangling)))
        .hasMessageContaining("ill-formed");
  }

  @Test
  void aRuleFileFailsOnARuleThatIsNotAsClaimed(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("mine.rules");
    Files.writeString(file, "rule mine\n given value a\n from a = a\n to TRUE");
    assertThatThrownBy(() -> soundness.assertSound(file))
        .hasMessageContainingAll("mine is unsound.", "INSERT INTO t", "(NULL)");
    Files.writeString(file, "unsound rule mine\n given value a not null\n from a = a\n to TRUE");
    assertThatThrownBy(() -> soundness.assertSound(file))
        .hasMessage("mine is marked unsound, but is not refuted");
    Files.writeString(file, "rule mine\n given value a\n from a = b\n to TRUE");
    assertThatThrownBy(() -> soundness.assertSound(file)).hasMessageContaining("mine.rules:3:11");
  }

  @Test
  void twoQueriesMustBeProvedEquivalent() {
    soundness.assertEquivalent(TABLE, "SELECT a FROM t WHERE b = b", "SELECT a FROM t");
    assertThatThrownBy(
            () ->
                soundness.assertEquivalent(TABLE, "SELECT a FROM t WHERE a = a", "SELECT a FROM t"))
        .hasMessageContainingAll("The queries differ.", "INSERT INTO t", "-- returns []");
    assertThatThrownBy(
            () ->
                soundness.assertEquivalent(
                    TABLE, "SELECT b FROM t LIMIT 1", "SELECT b FROM t ORDER BY b LIMIT 1"))
        .hasMessageContaining("SQL leaves open");
    assertThatThrownBy(
            () -> soundness.assertEquivalent(TABLE, "SELECT c FROM t", "SELECT a FROM t"))
        .hasMessageContaining("no column \"c\"");
    assertThatThrownBy(
            () -> soundness.assertEquivalent(TABLE, "SELECT random() FROM t", "SELECT a FROM t"))
        .hasMessageContaining("not proved equivalent");
  }

  @Test
  void aProofMayAssumeOnlyWhatIsGranted() {
    String left = "SELECT a FROM t ORDER BY a";
    String right = "SELECT a FROM t ORDER BY b";
    Soundness.assertEquivalent(Checker.standard(), TABLE, left, right, Assumption.Kind.UNORDERED);
    assertThatThrownBy(() -> Soundness.assertEquivalent(Checker.standard(), TABLE, left, right))
        .hasMessageContaining("(unordered)");
    Soundness.assertEquivalent(
        Checker.standard().comparingAs(CompareAs.SET).inAnyColumnOrder(),
        TABLE,
        "SELECT a, b FROM t",
        "SELECT DISTINCT b, a FROM t");
  }

  private static Query withoutDistinct(Query query) {
    return query instanceof Query.Select it
        ? new Query.Select(Quantifier.ALL, it.items(), it.from(), it.where())
        : query;
  }

  private static Query filtered(Query query, UnaryOperator<Condition> change) {
    return query instanceof Query.Select it
        ? new Query.Select(it.quantifier(), it.items(), it.from(), change.apply(it.where()))
        : query;
  }
}
