package dev.tertium.equivalence;

import dev.tertium.sql.core.Query;
import dev.tertium.sql.logic.Logic;
import dev.tertium.sql.schema.Schema;
import dev.tertium.sql.schema.Statement;
import java.time.Duration;

/**
 * Decides whether two queries are equivalent. A checker is immutable and may be shared between
 * threads. Unless time runs out, the same input and seed give the same verdict.
 */
public final class Checker {
  private final Logic logic;
  private final RowOrder order;
  private final Duration timeout;
  private final long seed;

  private Checker(Logic logic, RowOrder order, Duration timeout, long seed) {
    this.logic = logic;
    this.order = order;
    this.timeout = timeout;
    this.seed = seed;
  }

  /** The checker for PostgreSQL, three-valued logic and bags, with ten seconds for each pair. */
  public static Checker standard() {
    return new Checker(Logic.THREE_VALUED, RowOrder.IGNORED, Duration.ofSeconds(10), 0);
  }

  /** The same, evaluating conditions in another logic. */
  public Checker withLogic(Logic other) {
    return new Checker(other, order, timeout, seed);
  }

  /** The same, comparing results as bags or as sequences. */
  public Checker withRowOrder(RowOrder other) {
    return new Checker(logic, other, timeout, seed);
  }

  /** The same, with another limit on the time for one pair. */
  public Checker withTimeout(Duration other) {
    if (other.isNegative() || other.isZero()) {
      throw new IllegalArgumentException("the timeout must be positive, but is " + other);
    }
    return new Checker(logic, order, other, seed);
  }

  /** The same, with another seed for the search. */
  public Checker withSeed(long other) {
    return new Checker(logic, order, timeout, other);
  }

  /** Compares two closed queries over a schema. */
  public Verdict check(Schema schema, Query left, Query right) {
    return check(schema, new Statement.Ask(left), new Statement.Ask(right));
  }

  /** Compares two queries by their results, or two changes by the databases that they leave. */
  public Verdict check(Schema schema, Statement left, Statement right) {
    return new Verdict.Unknown("no search was made", "no proof was tried");
  }
}
