package dev.tertium.equivalence.internal.prover;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tertium.equivalence.internal.problem.Problem;
import dev.tertium.equivalence.internal.prover.algebra.ProofLog;
import dev.tertium.equivalence.internal.witness.ChoiceEnumerator;
import dev.tertium.relation.Relation;
import dev.tertium.sql.Budget;
import dev.tertium.sql.PreparedQuery;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.generators.Generators;
import dev.tertium.sql.internal.calculus.reference.Interpretation;
import dev.tertium.sql.logic.Logic;
import dev.tertium.sql.schema.Database;
import dev.tertium.sql.value.EvaluationException;
import io.vavr.collection.HashSet;
import io.vavr.collection.Set;
import io.vavr.control.Option;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Nothing that is proved is ever refuted. */
class SoundnessTest {
  private static final int SCALE = Integer.getInteger("tertium.scale", 1);
  private static final int FIRST_SEED = Integer.getInteger("tertium.seed", 0);
  private static final long WORK = 12_000;
  private static final int MOST_CHOICES = 200;
  private static final Budget BUDGET = Budget.DEFAULT.withRows(5000).withRecursionLimit(20);

  @Test
  void provedPairsHaveEqualResults() {
    check(Generators.wholeLanguage().determinate(), 60 * SCALE, 40, SoundnessTest::result);
  }

  @Test
  void provedPairsThatLeaveChoicesOpenHaveTheSamePossibleResults() {
    check(Generators.wholeLanguage(), 15 * SCALE, 6, SoundnessTest::possibleResults);
  }

  /** What a query gives, or nothing if it raises an error or has too many choices. */
  private interface Meaning {
    Option<?> of(Query query, Logic logic, Database database);
  }

  private static void check(Generators language, int queries, int databases, Meaning meaning) {
    int pairs = 0;
    int proved = 0;
    int separated = 0;
    List<String> refuted = new ArrayList<>();
    for (int seed = FIRST_SEED; seed < FIRST_SEED + queries; seed++) {
      for (Pair pair : Pair.of(language, seed, databases)) {
        Problem problem = pair.problem();
        boolean isProved =
            pair.prove(
                        seed % 3 == 0 ? Prover.Effort.PIECEWISE : Prover.Effort.SOLVER,
                        WORK,
                        ProofLog.Audit.NONE)
                    instanceof Prover.Proved proof
                && proof.assumptions().isEmpty();
        Option<Database> separating =
            pair.databases()
                .take(isProved ? databases : 3)
                .find(
                    database ->
                        Option.sequence(
                                problem
                                    .queries()
                                    .map(query -> meaning.of(query, problem.logic(), database)))
                            .exists(both -> !both.head().equals(both.last())));
        pairs++;
        proved += isProved ? 1 : 0;
        separated += separating.isDefined() ? 1 : 0;
        separating.filter(any -> isProved).forEach(database -> refuted.add(pair + "\n" + database));
      }
    }
    System.out.printf(
        "%d pairs, %d proved, %d separated, %d both%n", pairs, proved, separated, refuted.size());
    assertThat(refuted).isEmpty();
    assertThat(proved).as("proved").isGreaterThan(pairs / 4);
    assertThat(separated).as("separated").isGreaterThan(pairs / 20);
  }

  private static Option<?> result(Query query, Logic logic, Database database) {
    return PreparedQuery.of(query, logic)
        .run(database, BUDGET)
        .map(rows -> rows.toBag())
        .toOption();
  }

  static Option<?> possibleResults(Query query, Logic logic, Database database) {
    if (result(query, logic, database).isEmpty()) {
      return Option.none();
    }
    Set<Relation<BigInteger>> results = HashSet.empty();
    ChoiceEnumerator choices = new ChoiceEnumerator();
    try {
      for (int runs = 0; runs < MOST_CHOICES; runs++) {
        results =
            results.add(
                Interpretation.ofBags(logic.sem(), database).choosing(choices).query(query));
        if (!choices.advance()) {
          return Option.of(results);
        }
      }
      return Option.none();
    } catch (EvaluationException e) {
      return Option.none();
    }
  }
}
