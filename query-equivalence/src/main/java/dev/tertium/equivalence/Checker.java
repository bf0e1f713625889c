package dev.tertium.equivalence;

import dev.tertium.equivalence.internal.Stages;
import dev.tertium.equivalence.internal.problem.Deadline;
import dev.tertium.equivalence.internal.problem.Problems;
import dev.tertium.equivalence.internal.problem.StatementPair;
import dev.tertium.sql.Diagnostic;
import dev.tertium.sql.Dialect;
import dev.tertium.sql.Source;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.internal.limit.DeepThreads;
import dev.tertium.sql.logic.Logic;
import dev.tertium.sql.schema.Schema;
import dev.tertium.sql.schema.Statement;
import dev.tertium.sql.schema.Warning;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.time.Duration;
import java.util.function.Consumer;

/**
 * Decides whether two queries are equivalent. A checker is immutable and may be shared between
 * threads. Unless time runs out, the same input and seed give the same verdict.
 */
public final class Checker {
  private final Dialect dialect;
  private final Logic logic;
  private final RowOrder order;
  private final Duration timeout;
  private final long seed;
  private final Consumer<Warning> warnings;

  private Checker(
      Dialect dialect,
      Logic logic,
      RowOrder order,
      Duration timeout,
      long seed,
      Consumer<Warning> warnings) {
    this.warnings = warnings;
    this.dialect = dialect;
    this.logic = logic;
    this.order = order;
    this.timeout = timeout;
    this.seed = seed;
  }

  /** The checker for PostgreSQL, three-valued logic and bags, with ten seconds for each pair. */
  public static Checker standard() {
    return new Checker(
        Dialect.POSTGRES,
        Logic.THREE_VALUED,
        RowOrder.IGNORED,
        Duration.ofSeconds(10),
        0,
        warning -> {});
  }

  /** The same, reading SQL and writing INSERT scripts in another dialect. */
  public Checker withDialect(Dialect other) {
    return new Checker(other, logic, order, timeout, seed, warnings);
  }

  /** The same, evaluating conditions in another logic. */
  public Checker withLogic(Logic other) {
    return new Checker(dialect, other, order, timeout, seed, warnings);
  }

  /** The same, comparing results as bags or as sequences. */
  public Checker withRowOrder(RowOrder other) {
    return new Checker(dialect, logic, other, timeout, seed, warnings);
  }

  /** The same, with another limit on the time for one pair. */
  public Checker withTimeout(Duration other) {
    if (other.isNegative() || other.isZero()) {
      throw new IllegalArgumentException("the timeout must be positive, but is " + other);
    }
    return new Checker(dialect, logic, order, other, seed, warnings);
  }

  /** The same, with another seed for the search. */
  public Checker withSeed(long other) {
    return new Checker(dialect, logic, order, timeout, other, warnings);
  }

  /**
   * The same, telling a listener what was left out of a schema in SQL, read loosely, or assumed. It
   * is called before the verdict is sought, and not always on the caller's thread.
   */
  public Checker withWarningsTo(Consumer<Warning> listener) {
    return new Checker(dialect, logic, order, timeout, seed, listener);
  }

  /** The dialect in which it reads SQL. */
  public Dialect dialect() {
    return dialect;
  }

  /** The logic in which it evaluates conditions. */
  public Logic logic() {
    return logic;
  }

  /** Whether it compares results as bags or as sequences. */
  public RowOrder rowOrder() {
    return order;
  }

  /**
   * Compares two statements in SQL, under a script of CREATE statements. If that is empty, tables
   * are inferred from the statements. A parameter stands for any value, the same on both sides.
   */
  public Verdict check(String schema, String left, String right) {
    return check(
        new Source("<schema>", schema), new Source("<left>", left), new Source("<right>", right));
  }

  /** The same, for texts with names that errors can refer to. */
  public Verdict check(Source schema, Source left, Source right) {
    return DeepThreads.call(() -> readAndCheck(schema, left, right));
  }

  private Verdict readAndCheck(Source schema, Source left, Source right) {
    Deadline deadline = Deadline.after(timeout);
    return StatementPair.read(dialect, schema, left, right, warnings)
        .map(pair -> check(pair.schema(), pair.left(), pair.right(), deadline))
        .getOrElseGet(Checker::refusal);
  }

  /** Compares two closed queries over a schema. */
  public Verdict check(Schema schema, Query left, Query right) {
    return check(schema, new Statement.Ask(left), new Statement.Ask(right));
  }

  /** Compares two queries by their results, or two changes by the databases that they leave. */
  public Verdict check(Schema schema, Statement left, Statement right) {
    return DeepThreads.call(() -> check(schema, left, right, Deadline.after(timeout)));
  }

  private Verdict check(Schema schema, Statement left, Statement right, Deadline deadline) {
    return Problems.of(schema, left, right, logic, order, dialect)
        .fold(
            Checker::refusal,
            problems ->
                problems
                    .zipWithIndex(
                        (problem, i) ->
                            Stages.decide(
                                problem,
                                deadline.share(1.0 / (problems.size() - i)),
                                timeout,
                                seed))
                    .reduceLeft(Checker::both));
  }

  /** The verdict on two changes of different tables, from the verdict on each table. */
  private static Verdict both(Verdict first, Verdict second) {
    if (first instanceof Verdict.Equivalent a && second instanceof Verdict.Equivalent b) {
      return new Verdict.Equivalent(
          a.steps().appendAll(b.steps()), a.notes().appendAll(b.notes()).distinct());
    }
    Seq<Class<?>> strongestFirst =
        Vector.of(
            Verdict.Different.class,
            Verdict.Ambiguous.class,
            Verdict.Unknown.class,
            Verdict.Equivalent.class);
    return strongestFirst.indexOf(first.getClass()) <= strongestFirst.indexOf(second.getClass())
        ? first
        : second;
  }

  private static Verdict refusal(Diagnostic diagnostic) {
    return diagnostic.kind() == Diagnostic.Kind.UNSUPPORTED
        ? new Verdict.Unsupported(diagnostic)
        : new Verdict.Invalid(diagnostic);
  }
}
