package dev.tertium.sql.internal.plan.runtime;

import dev.tertium.relation.Tuple;
import dev.tertium.sql.Budget;
import dev.tertium.sql.internal.calculus.reference.Choices;
import dev.tertium.sql.logic.Truth;
import dev.tertium.sql.value.EvaluationException;
import java.util.function.Function;
import org.eclipse.collections.api.list.ListIterable;
import org.jspecify.annotations.Nullable;

/** One run of a plan on one database. It belongs to one thread. */
public final class Run {
  private static final int STEPS_BETWEEN_CLOCK_READINGS = 1024;

  /** A table stays in the cache until it is this many times as large as one worth hashing. */
  private static final int LARGE_PER_HASHED = 512;

  /** η: the current row of each table of the query. */
  public final Tuple[] slots;

  private final @Nullable Object[] cells;
  private final Compiled plan;
  private final Function<String, ? extends ListIterable<Tuple>> tables;
  private final Budget budget;
  private final BranchCoverage coverage;
  private long rowsLeft;
  private int steps;

  /** A bit for each kind of choice that was met. */
  private int choices;

  private boolean inDoubt;

  public Run(
      Compiled plan,
      Function<String, ? extends ListIterable<Tuple>> tables,
      Budget budget,
      BranchCoverage coverage) {
    this.slots = new Tuple[plan.slots()];
    this.cells = new Object[plan.cells()];
    this.plan = plan;
    this.tables = tables;
    this.budget = budget;
    this.coverage = coverage;
    this.rowsLeft = budget.rows();
  }

  /**
   * Computes the result.
   *
   * @throws EvaluationException where SQL raises an error
   * @throws BudgetException when the budget is spent
   */
  public ListIterable<Tuple> rows() {
    return plan.root().rows(this);
  }

  /**
   * Whether the result may rest on a choice of this kind. If it rests on none, it is the only one
   * possible. {@code RESULT_ORDER} is reported only under an outermost ORDER BY.
   */
  public boolean met(Choices.Kind kind) {
    return (choices & bit(kind)) != 0;
  }

  /** Whether the result, as a bag, may rest on a choice. */
  public boolean metChoice() {
    return (choices & ~bit(Choices.Kind.RESULT_ORDER)) != 0;
  }

  public void choose(Choices.Kind kind) {
    choices |= bit(kind);
  }

  @SuppressWarnings("EnumOrdinal") // The bits do not outlive the run.
  private static int bit(Choices.Kind kind) {
    return 1 << kind.ordinal();
  }

  public void hit(int site, BranchCoverage.Outcome outcome) {
    if (plan.observed()) {
      coverage.hit(site, outcome);
    }
  }

  public boolean isObserved() {
    return plan.observed();
  }

  public boolean isWorthHashing(int rows) {
    return rows >= plan.hashFrom();
  }

  public boolean isLarge(int rows) {
    return rows > 0 && rows / LARGE_PER_HASHED >= plan.hashFrom();
  }

  /** Charges one row to the budget. */
  public void countRow() {
    if (--rowsLeft < 0) {
      throw new BudgetException("the query was stopped after " + budget.rows() + " rows of work");
    }
    watchClock();
  }

  void watchClock() {
    if (++steps % STEPS_BETWEEN_CLOCK_READINGS == 0 && budget.isExpired()) {
      throw new BudgetException("the query was stopped because its time is up");
    }
  }

  public int recursionLimit() {
    return budget.recursionLimit();
  }

  /**
   * Tests conjuncts ahead of their turn. One that raises an error might never have been reached, so
   * it lets the row pass, and from then on {@link #confirms} has the last word.
   */
  public boolean admits(Criterion[] conjuncts) {
    for (Criterion conjunct : conjuncts) {
      try {
        if (conjunct.test(this) != Truth.TRUE) {
          return false;
        }
      } catch (EvaluationException e) {
        inDoubt = true;
      }
    }
    return true;
  }

  /** Whether a complete row that was admitted stays, with the conjuncts in their written order. */
  public boolean confirms(Criterion[] conjuncts) {
    for (int i = 0; inDoubt && i < conjuncts.length; i++) {
      if (conjuncts[i].test(this) != Truth.TRUE) {
        return false;
      }
    }
    return true;
  }

  public ListIterable<Tuple> table(String name) {
    return tables.apply(name);
  }

  @SuppressWarnings("unchecked") // Only `put` writes a cell, and it takes a T.
  public <T> @Nullable T get(RunSlot<T> cell) {
    return (T) cells[cell.index()];
  }

  public <T> void put(RunSlot<T> cell, T value) {
    cells[cell.index()] = value;
  }
}
