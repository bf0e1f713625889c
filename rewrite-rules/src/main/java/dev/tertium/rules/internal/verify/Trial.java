package dev.tertium.rules.internal.verify;

import dev.tertium.equivalence.Checker;
import dev.tertium.equivalence.Counterexample;
import dev.tertium.equivalence.RowOrder;
import dev.tertium.equivalence.Verdict;
import dev.tertium.equivalence.internal.Deadline;
import dev.tertium.equivalence.internal.Problem;
import dev.tertium.equivalence.internal.prover.Prover;
import dev.tertium.rules.Outcome;
import dev.tertium.sql.core.Query;
import io.vavr.collection.Seq;
import io.vavr.control.Option;

/** Decides one rule in one setting: a short search, then the prover, then a longer search. */
public final class Trial {
  private static final int FIRST_INSTANCES = 12;
  private static final int ROUNDS = 8;
  private static final int INSTANCES_A_ROUND = 20;
  private static final int CHECKED_INSTANCES = 4;

  private final StandIns standIns;
  private final Deadline deadline;

  private final Experiment first;

  public Trial(StandIns standIns, Deadline deadline) {
    this.standIns = standIns;
    this.deadline = deadline;

    this.first = new Experiment(standIns, 0);
  }

  /** Whether the rule is proved. It stops at a failed proof, without looking for the cause. */
  public boolean isProved() {
    return first.onPlain(FIRST_INSTANCES).isEmpty() && proof() instanceof Prover.Proved;
  }

  public Outcome outcome() {
    for (Counterexample example : first.onPlain(FIRST_INSTANCES)) {
      return new Outcome.Refuted(example);
    }
    Prover.Attempt attempt = proof();
    return attempt instanceof Prover.Proved proof
        ? new Outcome.Proved(proof.steps(), proof.notes())
        : searchOn(((Prover.Stuck) attempt).reason());
  }

  private Prover.Attempt proof() {
    Seq<Query> sides = standIns.general();
    Problem problem =
        new Problem(
            standIns.schema(), sides.head(), sides.last(), standIns.logic(), RowOrder.IGNORED);
    Prover.Attempt quick = Prover.prove(problem, deadline.share(0.5), Prover.Effort.NORMAL_FORMS);
    return quick instanceof Prover.Proved
        ? quick
        : Prover.prove(problem, deadline.share(0.5), Prover.Effort.SOLVER);
  }

  private Outcome searchOn(String stuck) {
    int agreed = first.agreed();
    Seq<Seq<Query>> suspects = first.suspects();
    for (int round = 1; round <= ROUNDS && !deadline.isPast(); round++) {
      Experiment more = new Experiment(standIns, round);
      for (Counterexample example :
          more.onPlain(INSTANCES_A_ROUND).orElse(() -> more.onGenerated(INSTANCES_A_ROUND / 4))) {
        return new Outcome.Refuted(example);
      }
      agreed += more.agreed();
      suspects = suspects.appendAll(more.suspects());
    }
    // The refuter finds what chance does not: a rule's own constants, and differences despite ties.
    Option<String> choice = Option.none();
    for (Seq<Query> sides :
        suspects
            .distinct()
            .take(CHECKED_INSTANCES)
            .appendAll(first.pairs(CHECKED_INSTANCES))
            .distinct()) {
      Verdict verdict =
          Checker.standard()
              .withLogic(standIns.logic())
              .withTimeout(deadline.share(0.1).remaining().plusMillis(1))
              .check(standIns.schema(), sides.head(), sides.last());
      if (verdict instanceof Verdict.Different different) {
        return new Outcome.Refuted(different.counterexample());
      }
      choice =
          verdict instanceof Verdict.Ambiguous ambiguous ? Option.of(ambiguous.choice()) : choice;
    }
    return new Outcome.Tested(
        agreed,
        stuck
            + choice
                .map(it -> "; and the sides can differ, since SQL leaves open " + it)
                .getOrElse(""));
  }
}
