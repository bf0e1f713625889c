package dev.tertium.equivalence.internal;

import dev.tertium.equivalence.Counterexample;
import dev.tertium.equivalence.Verdict;
import dev.tertium.equivalence.internal.draft.Draft;
import dev.tertium.equivalence.internal.draft.Layout;
import dev.tertium.equivalence.internal.search.GuidedSearch;
import dev.tertium.equivalence.internal.symbolic.BoundedSearch;
import dev.tertium.equivalence.internal.witness.Inquiry;
import dev.tertium.sql.internal.calculus.reference.Choices;
import dev.tertium.sql.schema.Database;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Either;
import io.vavr.control.Option;
import java.util.function.Function;

/** The two searches for a counterexample to one problem, and what they have found so far. */
final class Refuter {
  private static final int FEW_ROWS = 4;

  private final Problem problem;
  private final Deadline deadline;
  private final Layout layout;
  private final Inquiry inquiry;
  private final GuidedSearch guided;
  private final BoundedSearch bounded;
  private Option<String> solverTrouble = Option.none();

  Refuter(Problem problem, Deadline deadline, long seed) {
    Meter meter = new Meter(deadline);
    this.problem = problem;
    this.deadline = deadline;
    this.layout = new Layout(problem);
    this.guided = new GuidedSearch(problem, layout, meter, seed);
    this.inquiry = guided.inquiry();
    this.bounded = new BoundedSearch(problem, layout);
  }

  /** Guided search for so much work, or until so much has brought nothing new. */
  void search(long work, long patience) {
    guided.run(work, patience);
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
  void insist(long work) {
    inquiry.insist(work);
  }

  /** Spends some work on making a counterexample smaller, if it has more than a few rows. */
  void improve(long work) {
    if (isSettled() && inquiry.best().get().draft().size() > FEW_ROWS) {
      guided.improve(work);
    }
  }

  boolean isSettled() {
    return inquiry.isSettled();
  }

  /** {@code Different} or {@code Ambiguous}, if a database has been confirmed. */
  Option<Verdict> verdict(Function<Database, String> script) {
    return inquiry
        .best()
        .map(
            found -> {
              Database database = found.draft().sorted().toDatabase();
              Counterexample example =
                  new Counterexample(
                      database,
                      new Counterexample.Result(problem.left(), found.left()),
                      new Counterexample.Result(problem.right(), found.right()),
                      script.apply(database),
                      problem.changes().headOption().map(change -> change.table().name()));
              return found
                  .choice()
                  .fold(
                      () -> new Verdict.Different(example),
                      kind -> new Verdict.Ambiguous(example, describe(kind)));
            });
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
                inquiry.refused() > 0,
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
