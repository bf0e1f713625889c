package dev.tertium.sql.internal.plan;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tertium.relation.Tuple;
import dev.tertium.sql.Budget;
import dev.tertium.sql.core.Comparison;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.Notation;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.generators.Feature;
import dev.tertium.sql.generators.Generators;
import dev.tertium.sql.generators.Sample;
import dev.tertium.sql.internal.calculus.reference.Choices;
import dev.tertium.sql.internal.plan.runtime.Run;
import dev.tertium.sql.logic.Logic;
import dev.tertium.sql.schema.Database;
import dev.tertium.sql.schema.Schema;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Try;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Holds the fast path to the reference semantics. */
class PlanTest {
  private static final int CASES = 1200 * Integer.getInteger("tertium.scale", 1);

  @Test
  void agreesOnTheWholeLanguage() {
    agreesOn(Generators.wholeLanguage());
  }

  /**
   * With fewer constructs to draw from, those that the planner treats specially meet more often.
   */
  @Test
  void agreesOnJoinsAndSubqueries() {
    agreesOn(
        Generators.wholeLanguage()
            .without(Feature.TYPES, Feature.WINDOWS, Feature.SORTING, Feature.CONSTRAINTS));
  }

  @Test
  void agreesOnWindowsGroupsAndSorts() {
    agreesOn(
        Generators.wholeLanguage()
            .without(Feature.TYPES, Feature.SUBQUERIES, Feature.LATERAL, Feature.OUTER_JOINS));
  }

  /** The generators seldom write an IN list, so here is each of length three over a few values. */
  @Test
  void agreesOnListsOfConstants() {
    Seq<Term> constants =
        Vector.of(Value.NULL, Value.of(1), Value.of(2), Value.of(1.0)).map(Term.Constant::new);
    for (Seq<Term> terms : constants.crossProduct(4)) {
      Condition in =
          Condition.any(terms.tail().map(item -> Comparison.EQUAL.on(terms.head(), item)));
      Query query = new Query.Values(Vector.of("x"), Vector.of(Vector.of(new Term.TruthOf(in))));
      for (Logic logic : Logic.values()) {
        assertThat(agrees(new Sample(query, Database.empty(Schema.EMPTY)), logic, "list")).isTrue();
      }
    }
  }

  private static void agreesOn(Generators generators) {
    int compared = 0;
    for (int seed = 0; seed < CASES; seed++) {
      Sample sample = generators.samples().draw(seed);
      for (Logic logic : Logic.values()) {
        compared += agrees(sample, logic, "seed " + seed + ", " + logic) ? 1 : 0;
      }
    }
    assertThat(compared)
        .as("cases with rows, no error and all choices tried")
        .isGreaterThan(CASES / 2);
  }

  /** Tells whether the case was one in which a wrong row would have shown. */
  static boolean agrees(Sample sample, Logic logic, String name) {
    PossibleResults possible = PossibleResults.of(sample, logic);
    if (possible.mayFail() || !possible.complete()) {
      return false;
    }
    Query query = sample.query();
    Plan alwaysHashing = new Plan(query, new RowLayout(logic, RowLayout.Mode.PLAIN), 0);
    for (Plan plan : List.of(Plan.of(query, logic), alwaysHashing, Plan.observed(query, logic))) {
      Run run = plan.start(sample.database()::rows, Budget.DEFAULT);
      Try<List<Tuple>> actual = Try.of(() -> PossibleResults.comparable(query, run.rows()));
      boolean certain = !run.metChoice() && !run.met(Choices.Kind.RESULT_ORDER);
      if (!actual.exists(possible.results()::contains)
          || (certain && possible.results().size() > 1)) {
        throw new AssertionError(
            "%s: %s (certain: %s) against %s on %s"
                .formatted(
                    name,
                    actual,
                    certain,
                    possible.results(),
                    Notation.of(query) + " " + sample.database()));
      }
    }
    return possible.results().stream().anyMatch(rows -> !rows.isEmpty());
  }
}
