package dev.tertium.equivalence;

import dev.tertium.equivalence.internal.Stages;
import dev.tertium.equivalence.internal.UnmatchedParts;
import dev.tertium.equivalence.internal.assumption.AssumptionSearch;
import dev.tertium.equivalence.internal.problem.Deadline;
import dev.tertium.equivalence.internal.problem.Problem;
import dev.tertium.equivalence.internal.problem.Problems;
import dev.tertium.equivalence.internal.problem.StatementPair;
import dev.tertium.equivalence.internal.prover.Explanation;
import dev.tertium.sql.Diagnostic;
import dev.tertium.sql.Dialect;
import dev.tertium.sql.Source;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.internal.limit.DeepThreads;
import dev.tertium.sql.internal.outline.Outlines;
import dev.tertium.sql.logic.Logic;
import dev.tertium.sql.schema.Schema;
import dev.tertium.sql.schema.Statement;
import dev.tertium.sql.schema.Warning;
import io.vavr.collection.HashSet;
import io.vavr.collection.Seq;
import io.vavr.collection.Set;
import io.vavr.collection.Vector;
import java.time.Duration;
import java.util.function.Consumer;

/**
 * Decides whether two queries are equivalent. A checker is immutable and may be shared between
 * threads. Unless time runs out, the same input and seed give the same verdict.
 */
public final class Checker {
  private final Settings settings;

  /** They are not changed once a checker has them. */
  private static final class Settings {
    Dialect dialect = Dialect.POSTGRES;
    Logic logic = Logic.THREE_VALUED;
    CompareAs compare = CompareAs.BAG;
    Problem.ColumnOrder columns = Problem.ColumnOrder.SIGNIFICANT;
    Set<Assumption.Kind> withheld = HashSet.empty();
    Duration timeout = Duration.ofSeconds(10);
    long seed;
    Explanation.Depth depth = Explanation.Depth.OUTLINE;
    Consumer<Warning> warnings = warning -> {};
  }

  private Checker(Settings settings) {
    this.settings = settings;
  }

  private Checker with(Consumer<Settings> change) {
    Settings copy = new Settings();
    copy.dialect = settings.dialect;
    copy.logic = settings.logic;
    copy.compare = settings.compare;
    copy.columns = settings.columns;
    copy.withheld = settings.withheld;
    copy.timeout = settings.timeout;
    copy.seed = settings.seed;
    copy.depth = settings.depth;
    copy.warnings = settings.warnings;
    change.accept(copy);
    return new Checker(copy);
  }

  /** The checker for PostgreSQL, three-valued logic and bags, with ten seconds for each pair. */
  public static Checker standard() {
    return new Checker(new Settings());
  }

  /** The same, reading SQL and writing INSERT scripts in another dialect. */
  public Checker withDialect(Dialect other) {
    return with(it -> it.dialect = other);
  }

  /** The same, evaluating conditions in another logic. */
  public Checker withLogic(Logic other) {
    return with(it -> it.logic = other);
  }

  /** The same, comparing results as bags or as sequences. */
  public Checker withRowOrder(RowOrder other) {
    return comparingAs(other == RowOrder.SIGNIFICANT ? CompareAs.LIST : CompareAs.BAG);
  }

  /** The same, comparing results as bags, as sets or as lists. */
  public Checker comparingAs(CompareAs other) {
    return with(it -> it.compare = other);
  }

  /**
   * The same, taking two queries for equivalent if they are so once the columns of one are
   * reordered.
   */
  public Checker inAnyColumnOrder() {
    return with(it -> it.columns = Problem.ColumnOrder.IGNORED);
  }

  /** The same, granting a proof no {@link Assumption} but that there are no errors. */
  public Checker strict() {
    return with(
        it -> it.withheld = HashSet.of(Assumption.Kind.values()).remove(Assumption.Kind.NO_ERRORS));
  }

  /** The same, with another limit on the time for one pair. */
  public Checker withTimeout(Duration other) {
    if (other.isNegative() || other.isZero()) {
      throw new IllegalArgumentException("the timeout must be positive, but is " + other);
    }
    return with(it -> it.timeout = other);
  }

  /**
   * The same, giving every {@linkplain ProofStep step} of a proof and the constraints that it
   * needs, in place of an outline. That takes several more proofs.
   */
  public Checker explaining() {
    return with(it -> it.depth = Explanation.Depth.FULL);
  }

  /** The same, with another seed for the search. */
  public Checker withSeed(long other) {
    return with(it -> it.seed = other);
  }

  /**
   * The same, telling a listener what was left out of a schema in SQL, read loosely, or assumed. It
   * is called before the verdict is sought, and not always on the caller's thread.
   */
  public Checker withWarningsTo(Consumer<Warning> listener) {
    return with(it -> it.warnings = listener);
  }

  /** The dialect in which it reads SQL. */
  public Dialect dialect() {
    return settings.dialect;
  }

  /** The logic in which it evaluates conditions. */
  public Logic logic() {
    return settings.logic;
  }

  /** How it compares results. */
  public CompareAs compareAs() {
    return settings.compare;
  }

  /** Whether it lets the columns of a result come in any order. */
  public boolean ignoresColumnOrder() {
    return settings.columns == Problem.ColumnOrder.IGNORED;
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
    return DeepThreads.call(
        () ->
            with(it ->
                    it.withheld =
                        it.withheld.addAll(
                            AssumptionSearch.deniedBy(left.text() + "\n" + right.text())))
                .readAndCheck(schema, left, right));
  }

  private Verdict readAndCheck(Source schema, Source left, Source right) {
    // The rest of the time is for quoting what was not matched.
    Deadline deadline = Deadline.after(settings.timeout).share(0.95);
    return StatementPair.read(settings.dialect, schema, left, right, settings.warnings)
        .map(pair -> inUsersWords(check(pair, deadline), pair.schema(), left, right))
        .getOrElseGet(Checker::refusal);
  }

  private Verdict inUsersWords(Verdict verdict, Schema schema, Source left, Source right) {
    return verdict instanceof Verdict.Unknown unknown
        ? UnmatchedParts.of(new Outlines(settings.dialect, schema), left.text(), right.text())
            .fold(
                () -> verdict,
                parts -> new Verdict.Unknown(unknown.search(), parts + "; " + unknown.proof()))
        : verdict;
  }

  /** Compares two closed queries over a schema. */
  public Verdict check(Schema schema, Query left, Query right) {
    return check(schema, new Statement.Ask(left), new Statement.Ask(right));
  }

  /** Compares two queries by their results, or two changes by the databases that they leave. */
  public Verdict check(Schema schema, Statement left, Statement right) {
    return DeepThreads.call(
        () -> check(new StatementPair(schema, left, right), Deadline.after(settings.timeout)));
  }

  private Verdict check(StatementPair pair, Deadline deadline) {
    return new Problems(
            settings.dialect, settings.logic, settings.compare, settings.columns, settings.withheld)
        .of(pair)
        .fold(
            Checker::refusal,
            problems ->
                problems
                    .zipWithIndex(
                        (problem, i) ->
                            Stages.decide(
                                problem,
                                deadline.share(1.0 / (problems.size() - i)),
                                settings.timeout,
                                settings.seed,
                                settings.depth))
                    .reduceLeft(Checker::both));
  }

  /** The verdict on two changes, from those on each table and on what they return. */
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
