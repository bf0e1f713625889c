package dev.tertium.equivalence.internal.prover;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tertium.equivalence.internal.problem.Problem;
import dev.tertium.equivalence.internal.prover.algebra.Algebra;
import dev.tertium.equivalence.internal.prover.algebra.Expr;
import dev.tertium.equivalence.internal.prover.algebra.Lemma;
import dev.tertium.equivalence.internal.prover.algebra.ProofLog;
import dev.tertium.sql.generators.Feature;
import dev.tertium.sql.generators.Generators;
import dev.tertium.sql.schema.Database;
import dev.tertium.sql.value.Value;
import io.vavr.Tuple2;
import io.vavr.collection.Array;
import io.vavr.collection.HashSet;
import io.vavr.collection.Map;
import io.vavr.collection.Seq;
import io.vavr.collection.Set;
import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

/** Each use of a lemma, in proofs and in failed attempts, has two sides of equal value. */
class LemmaTest {
  private static final int QUERIES = 25 * Integer.getInteger("tertium.scale", 1);
  private static final int DATABASES = 3;
  private static final int ASSIGNMENTS = 4;
  private static final int USES_A_PROOF = 3;
  private static final long WORK = 40_000;

  /**
   * These leave no step of their own: the first is part of ONE_POINT, the others rewrite queries.
   */
  private static final Set<Lemma> CHECKED_BY_RESULTS =
      HashSet.of(
          Lemma.UNIQUE_KEY,
          Lemma.LIMIT_OF_LIMIT,
          Lemma.FILTER_OF_PARTS,
          Lemma.SAME_INPUT,
          Lemma.EQUAL_PARTS,
          Lemma.ONE_ROW);

  private final java.util.Set<Lemma> checked = EnumSet.noneOf(Lemma.class);
  private final List<String> failures = new ArrayList<>();

  @Test
  void everyLemmaHoldsWhereverItIsUsed() throws IOException {
    Generators language = Generators.wholeLanguage().without(Feature.RECURSION);
    for (Tuple2<ProverCases, Integer> given : ProverCases.all().zipWithIndex()) {
      Problem problem = given._1.problem();
      Pair pair =
          new Pair(
              given._2,
              problem,
              Array.range(0, DATABASES).map(language.databases(problem.schema())::draw));
      pair.prove(given._1.effort(), WORK, new Checking(pair));
    }
    for (Pair pair :
        Array.range(0, QUERIES).flatMap(seed -> Pair.of(language, seed, DATABASES).take(2))) {
      pair.prove(Prover.Effort.SOLVER, WORK, new Checking(pair));
    }
    assertThat(failures).isEmpty();
    assertThat(CHECKED_BY_RESULTS.addAll(checked)).contains(Lemma.values());
  }

  private final class Checking implements ProofLog.Audit {
    private final Pair pair;
    private final Random random;
    private final java.util.Map<Lemma, Integer> uses = new java.util.EnumMap<>(Lemma.class);
    private boolean busy;

    Checking(Pair pair) {
      this.pair = pair;
      this.random = new Random(pair.seed());
    }

    @Override
    public void step(Algebra algebra, Lemma lemma, Supplier<Expr> before, Supplier<Expr> after) {
      // Building the two sides takes steps too; and later uses are sampled ever more thinly.
      if (busy || random.nextInt(uses.merge(lemma, 1, Integer::sum)) >= USES_A_PROOF) {
        return;
      }
      busy = true;
      try {
        Seq<Expr> sides = Array.of(before.get(), after.get());
        pair.databases().forEach(database -> check(algebra, lemma, sides, database));
      } catch (Evaluator.TooLarge e) {
        // Other uses stand in for this one.
      } finally {
        busy = false;
      }
    }

    private void check(Algebra algebra, Lemma lemma, Seq<Expr> sides, Database database) {
      Evaluator evaluator = new Evaluator(algebra, database);
      Seq<Expr> variables = sides.flatMap(Expr::freeVariables).distinct();
      for (int i = 0;
          i < ASSIGNMENTS && variables.forAll(variable -> !evaluator.range(variable).isEmpty());
          i++) {
        Map<Expr, Value> values =
            variables.toLinkedMap(
                variable -> variable,
                variable ->
                    evaluator
                        .range(variable)
                        .get(random.nextInt(evaluator.range(variable).size())));
        Seq<Value> results = sides.map(side -> evaluator.of(side, values));
        checked.add(lemma);
        if (!results.head().equals(results.last())) {
          failures.add(
              "%s%n%s%nare %s at %s on %s, seed %d%n"
                  .formatted(
                      lemma.name(), sides.mkString("\n"), results, values, database, pair.seed()));
        }
      }
    }
  }
}
