package dev.tertium.equivalence.internal;

import dev.tertium.equivalence.Counterexample;
import dev.tertium.equivalence.Verdict;
import dev.tertium.equivalence.internal.assumption.SessionZone;
import dev.tertium.equivalence.internal.draft.Draft;
import dev.tertium.equivalence.internal.draft.DraftLayout;
import dev.tertium.equivalence.internal.problem.Deadline;
import dev.tertium.equivalence.internal.problem.Meter;
import dev.tertium.equivalence.internal.problem.Problem;
import dev.tertium.equivalence.internal.search.GuidedSearch;
import dev.tertium.equivalence.internal.symbolic.BoundedSearch;
import dev.tertium.equivalence.internal.witness.Finding;
import dev.tertium.equivalence.internal.witness.Triage;
import dev.tertium.sql.internal.calculus.reference.Choices;
import dev.tertium.sql.internal.dialect.Profile;
import dev.tertium.sql.internal.macro.Macros;
import dev.tertium.sql.schema.Database;
import dev.tertium.sql.schema.Integrity;
import dev.tertium.sql.schema.Schema;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Either;
import io.vavr.control.Option;

/** The two searches for a counterexample to one problem, and what they have found so far. */
public final class Refuter {
  private static final int FEW_ROWS = 4;

  private final Problem problem;
  private final Problem given;
  private final Deadline deadline;
  private final DraftLayout layout;
  private final Triage triage;
  private final GuidedSearch guided;
  private final BoundedSearch bounded;
  private boolean isScaled;
  private Option<String> solverTrouble = Option.none();

  public Refuter(Problem problem, Deadline deadline, long seed) {
    this(problem, problem, deadline, seed);
  }

  /** For a problem in which a counterexample may break some assumptions of a given one. */
  Refuter(Problem problem, Problem given, Deadline deadline, long seed) {
    this.given = given;
    Meter meter = new Meter(deadline);
    this.problem = problem;
    this.deadline = deadline;
    this.layout = new DraftLayout(problem);
    this.guided = new GuidedSearch(problem, layout, meter, seed);
    this.triage = guided.triage();
    this.bounded = new BoundedSearch(problem, layout);
  }

  /** Guided search for so much work, or until so much has brought nothing new. */
  public Refuter search(long work, long patience) {
    guided.run(work, patience);
    return this;
  }

  /** The search for the many rows that a large LIMIT, OFFSET or count needs, if there is one. */
  public Refuter scale(long work) {
    if (!isSettled()) {
      new ScaledSearch(problem, layout, triage, deadline).run(work, tried());
      isScaled = isSettled();
    }
    return this;
  }

  /** Tries one database that obeys the schema, and shrinks it if it shows a difference. */
  public Refuter adopt(Database database) {
    guided.adopt(Draft.of(layout, database));
    return this;
  }

  /** The number of databases that have been tried. */
  public int tried() {
    return guided.tried();
  }

  /** The counterexample, if an outright difference has been confirmed. */
  public Option<Counterexample> counterexample() {
    return triage.best().filter(Finding::isOutright).map(this::example);
  }

  /** A database on which the left query has just one result, and the right one can give another. */
  public Option<Verdict.Ambiguous> newChoice() {
    return triage.best().flatMap(this::ambiguity).filter(any -> triage.isLeftSettled());
  }

  /** Bounded symbolic search, which leaves some time for what comes after it. */
  void solve(BoundedSearch.Limits limits) {
    if (layout.size() > 0) {
      Either<String, Seq<Draft>> suggested = bounded.run(limits, deadline.share(0.6));
      solverTrouble = suggested.swap().toOption();
      suggested.forEach(drafts -> drafts.forEach(guided::adopt));
    }
  }

  /** Spends much work on confirming one database that seemed to show a difference. */
  void retryUnconfirmed(long work) {
    triage.retryUnconfirmed(work);
  }

  /** Spends some work on a better counterexample, if it has a malformed value or many rows. */
  void improve(long work) {
    if (isSettled()
        && !isScaled
        && triage
            .best()
            .map(Finding::draft)
            .exists(best -> best.size() > FEW_ROWS || best.hasMalformed())) {
      guided.improve(work);
    }
  }

  boolean isSettled() {
    return triage.isSettled();
  }

  /** {@code Different} or {@code Ambiguous}, if a database has been confirmed. */
  public Option<Verdict> verdict() {
    return counterexample()
        .<Verdict>map(Verdict.Different::new)
        .orElse(() -> triage.best().flatMap(this::ambiguity));
  }

  private Option<Verdict.Ambiguous> ambiguity(Finding found) {
    return found.choice().map(kind -> new Verdict.Ambiguous(example(found), describe(kind)));
  }

  private Counterexample example(Finding found) {
    Database database = found.draft().sorted().toDatabase();
    return new Counterexample(
        database,
        new Counterexample.Result(problem.left(), found.left()),
        new Counterexample.Result(problem.right(), found.right()),
        script(database),
        given
            .changes()
            .headOption()
            .filter(change -> given.queries().contains(Macros.expand(change.contents())))
            .map(change -> change.table().name()));
  }

  /** How far the searches went. */
  String extent() {
    int rows = bounded.exhausted();
    return Vector.of(guided.extent())
        .prependAll(
            Option.when(
                rows > 0,
                "no difference with up to " + rows + (rows == 1 ? " row" : " rows") + " a table"))
        .appendAll(
            Option.when(
                triage.refused() > 0,
                "some seemed to show a difference, but it could not be confirmed: an engine might fail or round otherwise on them, or they are too large to evaluate"))
        .appendAll(
            layout
                .unmodelled()
                .map(
                    constraint ->
                        "no rows were tried under the constraint "
                            + constraint.name()
                            + ", which is not modelled"))
        .appendAll(
            deadline.isPast()
                ? Option.of("time ran out")
                : solverTrouble.map(reason -> "the symbolic search stopped: " + reason))
        .mkString("; ");
  }

  private String script(Database database) {
    Schema declared = given.schema();
    String inserts = SessionZone.script(given, problem, database);
    return declared.equals(problem.schema())
            || Integrity.of(declared).holdsIn(database.under(declared))
        ? inserts
        : Profile.of(problem.dialect()).spelling.unchecked(inserts);
  }

  private static String describe(Choices.Kind kind) {
    return switch (kind) {
      case LIMIT -> "which of the rows that tie LIMIT or OFFSET keeps";
      case RESULT_ORDER -> "the order of the rows that ORDER BY does not tell apart";
      case WINDOW_ORDER -> "the order of the rows that tie in a window";
      case AGGREGATE_ORDER -> "the order in which an aggregate joins its texts";
      case GROUP_ROW ->
          "which row of a group supplies a column that is neither grouped nor aggregated";
    };
  }
}
