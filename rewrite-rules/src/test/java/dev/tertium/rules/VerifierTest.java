package dev.tertium.rules;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tertium.equivalence.Assumption;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class VerifierTest {
  static Seq<Rule> firstFormat() {
    return Fixtures.get(Rules.read(Fixtures.file("format-1.rules"))).all();
  }

  /** The comment above each rule is what must be said of it. */
  @ParameterizedTest
  @MethodSource("firstFormat")
  void aRuleIsClassifiedAndRepaired(Rule rule) {
    Report report = Fixtures.VERIFIER.verify(rule);
    Seq<String> said =
        Vector.of(report.matrix().values().map(Outcome::name).mkString(" "))
            .appendAll(report.repair().map(it -> "if " + it))
            .appendAll(report.needless().map(it -> "needless: " + it));
    assertThat(said.mkString("; ")).isEqualTo(rule.reason());
    assertThat(report.isAsClaimed()).isTrue();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "given value a, value b, expression f(a) \n from CASE WHEN a = b THEN f(a) END \n to CASE WHEN a = b THEN f(b) END",
        "given value a numeric, value b numeric, expression f(a) text \n from CASE WHEN a = b THEN f(a) END \n to CASE WHEN a = b THEN f(b) END",
        "given table r(a, b), predicate p(a) \n from SELECT * FROM r WHERE a = b AND p(a) \n to SELECT * FROM r WHERE a = b AND p(b)"
      })
  void aFunctionCanTellEqualValuesApart(String rule) {
    assertThat(check(rule))
        .isInstanceOfSatisfying(
            Outcome.Refuted.class,
            it -> assertThat(it.counterexample().script()).contains(".0, ", ".00"));
  }

  @Test
  void equalIntegersAreIdentical() {
    assertThat(
            check(
                "given table r(a int, b int), predicate p(a) \n from SELECT * FROM r WHERE a = b AND p(a) \n to SELECT * FROM r WHERE a = b AND p(b)"))
        .isInstanceOfSatisfying(Outcome.Proved.class, it -> assertThat(it.assumptions()).isEmpty());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "given table r(a), predicate p(a) \n from SELECT x.a FROM r x JOIN r y ON x.a = y.a WHERE p(x.a) \n to SELECT x.a FROM r x JOIN r y ON x.a = y.a WHERE p(y.a)",
        "given table r(a int, b, a -> b), expression f(b) text \n from SELECT f(x.b) FROM r x JOIN r y ON x.a = y.a \n to SELECT f(y.b) FROM r x JOIN r y ON x.a = y.a "
      })
  void equalValuesOfOneColumnAreAssumedToBeWrittenAlike(String rule) {
    assertThat(check(rule))
        .isInstanceOfSatisfying(
            Outcome.Proved.class,
            it ->
                assertThat(it.assumptions().map(Assumption::kind))
                    .containsExactly(Assumption.Kind.SPELLING));
  }

  @Test
  void whatIsTrueButNotProvedIsOnlyTested() {
    assertThat(check("given value s text \n from reverse(reverse(s)) \n to s"))
        .isInstanceOfSatisfying(
            Outcome.Tested.class, it -> assertThat(it.instances()).isGreaterThan(1000));
  }

  @Test
  void aFunctionOfAggregatesIsTriedOnDecimalsToo() {
    assertThat(
            check(
                "given table r(a), aggregate g(r), expression f(g), value s text \n from SELECT f(g(r)), reverse(reverse(s)) FROM r \n to SELECT f(g(r)), s FROM r"))
        .isInstanceOf(Outcome.Tested.class);
  }

  @Test
  void aDependencyDoesNotMakeEqualDecimalsIdentical() {
    Rule rule =
        Fixtures.rules(
                """
      rule mine
        given table r(a int, b decimal, a -> b)
        from SELECT x.a FROM r x JOIN r y ON x.a = y.a WHERE x.b::text < y.b::text
        to SELECT a FROM r WHERE FALSE
      """)
            .all()
            .head();
    assertThat(Replay.objection(rule)).isNotEmpty();
  }

  @Test
  void aDifferenceThatRestsOnAChoiceIsNamedAndRefutesNothing() {
    assertThat(
            check(
                "given table r(a) \n from SELECT a FROM r ORDER BY a LIMIT 1 \n to SELECT a FROM r LIMIT 1"))
        .isInstanceOfSatisfying(
            Outcome.Tested.class, it -> assertThat(it.stuck()).contains("SQL leaves open"));
  }

  @Test
  void aProofNamesTheErrorsThatItSetsAside() {
    assertThat(check("given value a int, value b int \n from (a + 0) / b \n to a / b"))
        .isInstanceOfSatisfying(
            Outcome.Proved.class,
            it -> assertThat(it.notes().mkString()).contains("division by zero"));
  }

  @Test
  void aCounterexampleIsAsPlainAsItCanBe() {
    Outcome.Refuted refuted =
        (Outcome.Refuted)
            check(
                "given table r(a), predicate p(r) \n from SELECT a FROM r WHERE p(r) \n to SELECT a FROM r");
    assertThat(Fixtures.oneLine(refuted.left())).isEqualTo("SELECT r.a FROM r WHERE FALSE");
    assertThat(refuted.counterexample().database().size()).isEqualTo(1);
  }

  private static Outcome check(String clauses) {
    return Fixtures.VERIFIER.check(
        Fixtures.rules("rule mine\n" + clauses).all().head(), Setting.THREE_VALUED);
  }
}
