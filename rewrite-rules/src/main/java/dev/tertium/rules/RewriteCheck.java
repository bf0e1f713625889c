package dev.tertium.rules;

import dev.tertium.equivalence.Checker;
import dev.tertium.equivalence.Verdict;
import dev.tertium.equivalence.internal.Refuter;
import dev.tertium.equivalence.internal.problem.Deadline;
import dev.tertium.equivalence.internal.problem.Problem;
import dev.tertium.equivalence.internal.problem.Problems;
import dev.tertium.rules.internal.testing.ChangedCases;
import dev.tertium.sql.Diagnostic;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.WellFormed;
import dev.tertium.sql.generators.Generators;
import dev.tertium.sql.generators.Sample;
import dev.tertium.sql.schema.Schema;
import dev.tertium.sql.schema.Statement;
import io.vavr.collection.HashSet;
import io.vavr.collection.Seq;
import io.vavr.control.Option;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Function;

/** One test of a rewrite that is written in Java. Each fault is an {@link AssertionError}. */
record RewriteCheck(Checker checker, BiFunction<Schema, Query, Query> rewrite) {
  /** The refuter's work on one rewritten query: some dozens of databases. */
  private static final long WORK = 12_000;

  /** What each changed query must be. */
  enum Demand {
    UNREFUTED,
    PROVED
  }

  /** A short search, bounded by work, goes over all the cases before the checker takes any. */
  RewriteReport run(Generators language, int wanted, Demand demand) {
    // Most faults show on a few cases, and so need not wait for all of them.
    searchBriefly(new ChangedCases(this::result).find(language, wanted / 16), language);
    ChangedCases search = new ChangedCases(this::result);
    Seq<ChangedCases.Case> cases = search.find(language, wanted);
    if (cases.isEmpty()) {
      throw new AssertionError(
          "the rewrite changed none of " + search.generated() + " queries, so nothing was tested");
    }
    searchBriefly(cases, language);
    int proved = 0;
    for (ChangedCases.Case given : cases) {
      Schema schema = given.input().schema();
      Query query = given.input().query();
      Verdict verdict = checker.check(schema, query, given.result());
      if (verdict instanceof Verdict.Different different) {
        throw script().failure("The rewrite is unsound.", different.counterexample());
      }
      if (demand == Demand.PROVED && !(verdict instanceof Verdict.Equivalent)) {
        throw new AssertionError(
            String.join(
                "\n",
                "The rewrite is not proved (" + verdict.name() + ") on",
                script().schema(schema),
                script().query(schema, query),
                script().query(schema, given.result())));
      }
      proved += verdict instanceof Verdict.Equivalent ? 1 : 0;
    }
    return new RewriteReport(search.generated(), search.changed(), proved, cases.size() - proved);
  }

  private void searchBriefly(Seq<ChangedCases.Case> cases, Generators language) {
    for (ChangedCases.Case given : cases) {
      Function<ChangedCases.Input, Option<AssertionError>> fault =
          it ->
              fault(
                  new Sample(it.query(), language.databases(it.schema()).draw(given.seed())), WORK);
      if (fault.apply(given.input()).isDefined()) {
        throw fault
            .apply(given.generator().shrunk(given.seed(), it -> fault.apply(it).isDefined()))
            .get();
      }
    }
  }

  /** How the rewrite goes wrong on a sample's database, or on one that so much search finds. */
  Option<AssertionError> fault(Sample sample, long work) {
    Schema schema = sample.schema();
    Query result = result(schema, sample.query());
    for (Diagnostic fault : WellFormed.in(schema).check(result).swap()) {
      return Option.of(
          new AssertionError(
              "The rewrite makes an ill-formed query ("
                  + fault
                  + ") of\n"
                  + script().query(schema, sample.query())));
    }
    if (result.equals(sample.query())) {
      return Option.none();
    }
    Problem problem =
        new Problems(
                checker.dialect(),
                checker.logic(),
                checker.compareAs(),
                checker.ignoresColumnOrder()
                    ? Problem.ColumnOrder.IGNORED
                    : Problem.ColumnOrder.SIGNIFICANT,
                HashSet.empty())
            .of(schema, new Statement.Ask(sample.query()), new Statement.Ask(result))
            .get()
            .head();
    Refuter refuter =
        new Refuter(problem, Deadline.never(), 0)
            .adopt(sample.database())
            .search(work, work)
            .scale(work);
    return refuter
        .counterexample()
        .map(example -> script().failure("The rewrite is unsound.", example))
        .orElse(
            () ->
                refuter
                    .newChoice()
                    .map(
                        it ->
                            script()
                                .failure(
                                    "The rewrite is unsound: it leaves open " + it.choice() + ".",
                                    it.counterexample())));
  }

  private Query result(Schema schema, Query query) {
    try {
      return Objects.requireNonNull(rewrite.apply(schema, query), "it gave null");
    } catch (RuntimeException e) {
      throw new AssertionError(
          "The rewrite fails (" + e + ") on\n" + script().query(schema, query), e);
    }
  }

  private FailureScript script() {
    return new FailureScript(checker.dialect());
  }
}
