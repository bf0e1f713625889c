package dev.tertium.equivalence.internal.prover.algebra;

import dev.tertium.equivalence.Assumption;
import dev.tertium.equivalence.internal.problem.Deadline;
import io.vavr.collection.Array;
import io.vavr.collection.HashSet;
import io.vavr.collection.Seq;
import io.vavr.collection.Set;
import io.vavr.control.Either;
import java.util.function.Supplier;

/** The record of one proof: the constraints that it may have used, and the work it has left. */
public final class ProofLog {
  /** Is shown each step, so that tests can evaluate its two sides. */
  public interface Audit {
    Audit NONE = (algebra, lemma, before, after) -> {};

    void step(Algebra algebra, Lemma lemma, Supplier<Expr> before, Supplier<Expr> after);
  }

  /** Abandons a proof. */
  public static final class GiveUp extends RuntimeException {
    public GiveUp(String reason) {
      super(reason, null, false, false);
    }
  }

  private static final int STEPS_PER_LOOK_AT_THE_CLOCK = 256;

  private final java.util.Set<String> constraints = new java.util.TreeSet<>();
  private final java.util.Set<Assumption> assumptions = new java.util.LinkedHashSet<>();
  private Deadline deadline;
  private final Audit audit;
  private final long work;
  private Set<Assumption.Kind> withheld = HashSet.empty();
  private long workLeft;
  private boolean isInFull;

  public ProofLog(Deadline deadline, long work, Audit audit) {
    this.deadline = deadline;
    this.work = work;
    this.workLeft = work;
    this.audit = audit;
  }

  public Deadline deadline() {
    return deadline;
  }

  /** From now on, the proof does without these assumptions. */
  public void withhold(Set<Assumption.Kind> kinds) {
    withheld = kinds;
  }

  public boolean grants(Assumption.Kind kind) {
    return !withheld.contains(kind);
  }

  /** Makes an assumption that the verdict must name, unless it is withheld. */
  public boolean assume(Assumption assumption) {
    if (grants(assumption.kind())) {
      assumptions.add(assumption);
    }
    return grants(assumption.kind());
  }

  public Seq<Assumption> assumptions() {
    return Array.ofAll(assumptions);
  }

  /** Tries something with at most so much work, and a share of the time that is left. */
  public <T> Either<String, T> attempt(long most, double share, Supplier<Either<String, T>> task) {
    Deadline whole = deadline;
    long reserve = Math.max(0, workLeft - most);
    deadline = whole.share(share);
    workLeft -= reserve;
    try {
      return task.get();
    } catch (Deadline.Exceeded e) {
      return Either.left("time ran out");
    } catch (GiveUp e) {
      return Either.left(String.valueOf(e.getMessage()));
    } finally {
      deadline = whole;
      workLeft += reserve;
    }
  }

  public long spent() {
    return work - workLeft;
  }

  public void spend(long units) {
    workLeft -= units;
    if (workLeft < 0) {
      throw new GiveUp("the expressions grew past the work that one proof may take");
    }
    if (units > 1 || workLeft % STEPS_PER_LOOK_AT_THE_CLOCK == 0) {
      deadline.check();
    }
  }

  /** From now on, the proof keeps each step for a reader. */
  public ProofLog inFull() {
    isInFull = true;
    return this;
  }

  public boolean isInFull() {
    return isInFull;
  }

  Audit audit() {
    return audit;
  }

  void relyOn(String constraint) {
    constraints.add(constraint);
  }

  public Seq<String> constraints() {
    return Array.ofAll(constraints);
  }
}
