package dev.tertium.calcite.internal.audit;

import dev.tertium.calcite.internal.planner.Execution;
import dev.tertium.calcite.internal.planner.Firing;
import dev.tertium.equivalence.CompareAs;
import dev.tertium.equivalence.Counterexample;
import dev.tertium.equivalence.Verdict;
import dev.tertium.equivalence.internal.witness.ChoiceEnumerator;
import dev.tertium.relation.Tuple;
import dev.tertium.sql.internal.calculus.reference.Interpretation;
import dev.tertium.sql.logic.Sem3;
import dev.tertium.sql.schema.Database;
import io.vavr.collection.HashSet;
import io.vavr.collection.Seq;
import io.vavr.collection.Set;
import io.vavr.collection.Vector;
import io.vavr.control.Either;
import io.vavr.control.Option;
import java.time.Duration;

/** A firing with its verdict, and with its claim unless a plan could not be translated. */
public record CheckedFiring(
    Firing firing, Option<QueryPair> claim, Verdict verdict, Duration time) {
  /** With more ways than this to choose, a result is not known to be settled. */
  private static final int MOST_PATHS = 800;

  /** Whether the plans give different results, or the second is ill-formed or opens a choice. */
  public boolean isWrong() {
    return verdict instanceof Verdict.Different
        || verdict instanceof Verdict.Invalid
        || (verdict instanceof Verdict.Ambiguous open
            && isSettled(claim.get(), open.counterexample().database()));
  }

  /**
   * Whether the first plan has just one result. Any other that the second may give is then wrong.
   */
  private static boolean isSettled(QueryPair claim, Database database) {
    ChoiceEnumerator choices = new ChoiceEnumerator();
    Set<Seq<Tuple>> results = HashSet.empty();
    for (int path = 0; path < MOST_PATHS && results.size() < 2; path++) {
      Seq<Tuple> rows =
          Interpretation.ofBags(Sem3.INSTANCE, database).choosing(choices).sequence(claim.left());
      results = results.add(claim.compare() == CompareAs.LIST ? rows : rows.sorted());
      if (!choices.advance()) {
        return results.size() == 1;
      }
    }
    return false;
  }

  /** Why a step is not decided, if it is not. */
  public static Option<String> reason(Verdict verdict) {
    if (verdict instanceof Verdict.Ambiguous ambiguous) {
      return Option.of("the results depend on " + ambiguous.choice());
    } else if (verdict instanceof Verdict.Unknown unknown) {
      return Option.of("search: " + unknown.search() + ". proof: " + unknown.proof());
    } else if (verdict instanceof Verdict.Invalid invalid) {
      return Option.of(invalid.diagnostic().message());
    }
    return verdict instanceof Verdict.Unsupported unsupported
        ? Option.of(unsupported.diagnostic().message())
        : Option.none();
  }

  /** The database of a verdict, if it has one. */
  public static Option<Counterexample> example(Verdict verdict) {
    if (verdict instanceof Verdict.Ambiguous ambiguous) {
      return Option.of(ambiguous.counterexample());
    }
    return verdict instanceof Verdict.Different different
        ? Option.of(different.counterexample())
        : Option.none();
  }

  /** What Calcite's own engine returns, or throws, for the plan before and the plan after. */
  public Seq<Either<String, Seq<Tuple>>> executed(Database database) {
    boolean inOrder = claim.exists(it -> it.compare() == CompareAs.LIST);
    return Vector.of(firing.before(), firing.after())
        .map(
            plan ->
                Execution.rows(
                    plan,
                    claim.toVector().flatMap(QueryPair::variables),
                    database,
                    Option.of(firing.rule())))
        .map(result -> result.map(rows -> inOrder ? rows : rows.sorted()));
  }
}
