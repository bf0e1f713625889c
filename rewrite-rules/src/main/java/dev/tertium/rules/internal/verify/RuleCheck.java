package dev.tertium.rules.internal.verify;

import dev.tertium.equivalence.Assumption;
import dev.tertium.equivalence.Checker;
import dev.tertium.equivalence.Counterexample;
import dev.tertium.equivalence.Verdict;
import dev.tertium.equivalence.internal.assumption.AssumptionSearch;
import dev.tertium.equivalence.internal.problem.Deadline;
import dev.tertium.equivalence.internal.problem.Problem;
import dev.tertium.equivalence.internal.prover.Explanation;
import dev.tertium.equivalence.internal.prover.Prover;
import dev.tertium.rules.Outcome;
import dev.tertium.rules.Setting;
import dev.tertium.rules.internal.language.SideCondition;
import dev.tertium.sql.core.Query;
import io.vavr.collection.Seq;
import io.vavr.control.Option;

/** Decides one rule in one setting: a short search, then the prover, then a longer search. */
public final class RuleCheck {
  private static final int FIRST_INSTANCES = 12;
  private static final int MORE_INSTANCES = 160;
  private static final int CHECKED_INSTANCES = 4;

  private final RuleQueries queries;
  private final Deadline deadline;

  private final InstanceSearch search;
  private final EqualValues equalValues;

  public RuleCheck(RuleQueries queries, Deadline deadline) {
    this.queries = queries;
    this.deadline = deadline;

    this.equalValues = new EqualValues(queries);
    this.search = new InstanceSearch(queries, deadline);
  }

  /** Whether the rule is proved. It stops at a failed proof, without looking for the cause. */
  public boolean isProved() {
    return search.refute(search.plain(FIRST_INSTANCES)).isEmpty()
        && proof(equalValues.general()) instanceof Prover.Proved;
  }

  /** Whether it is proved for the instances whose functions do not tell equal values apart. */
  public boolean isProvedByValue() {
    return proof(queries.general()) instanceof Prover.Proved;
  }

  public Outcome outcome() {
    return outcome(Explanation.Depth.OUTLINE);
  }

  public Outcome outcome(Explanation.Depth depth) {
    for (Counterexample example : search.refute(search.plain(FIRST_INSTANCES))) {
      return new Outcome.Refuted(example);
    }
    Prover.Attempt attempt = proof(equalValues.general());
    if (!(attempt instanceof Prover.Proved proof)) {
      return searchOn(((Prover.Stuck) attempt).reason());
    }
    Seq<String> notes =
        AssumptionSearch.of(equalValues.general(), proof, deadline)
            .appendAll(equalValues.assumption(proof, deadline))
            .map(Assumption::note);
    return new Outcome.Proved(
        Explanation.of(equalValues.general(), proof, depth, deadline)
            .map(EqualValues::untagged)
            .prependAll(
                queries
                    .rule()
                    .conditions(SideCondition.Determines.class)
                    .map(it -> "That " + it + " is stated as a filter, and not as a constraint.")),
        notes);
  }

  private Prover.Attempt proof(Problem problem) {
    Prover.Attempt quick = Prover.prove(problem, deadline.share(0.5), Prover.Effort.NORMAL_FORMS);
    return quick instanceof Prover.Proved
        ? quick
        : Prover.prove(problem, deadline.share(0.5), Prover.Effort.SOLVER);
  }

  private Outcome searchOn(String stuck) {
    for (Counterexample example :
        search
            .refute(search.plain(MORE_INSTANCES).appendAll(search.generated(MORE_INSTANCES / 4)))
            .orElse(() -> equalValues.refute(deadline))) {
      return new Outcome.Refuted(example);
    }
    // A few instances get the checker's whole effort, the solver included. Sets are not worth it.
    Option<String> choice = Option.none();
    for (Seq<Query> sides :
        search
            .plain(queries.setting() == Setting.SETS ? 0 : CHECKED_INSTANCES)
            .map(queries::sides)) {
      Verdict verdict =
          Checker.standard()
              .withLogic(queries.logic())
              .withTimeout(deadline.share(0.1).remaining().plusMillis(1))
              .check(queries.schema(), sides.head(), sides.last());
      if (verdict instanceof Verdict.Different different) {
        return new Outcome.Refuted(queries.declarable(different.counterexample()));
      }
      choice =
          verdict instanceof Verdict.Ambiguous ambiguous ? Option.of(ambiguous.choice()) : choice;
    }
    return new Outcome.Tested(
        search.tried(),
        stuck
            + choice
                .map(it -> "; and the sides can differ, since SQL leaves open " + it)
                .getOrElse(""));
  }
}
