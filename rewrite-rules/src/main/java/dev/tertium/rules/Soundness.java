package dev.tertium.rules;

import dev.tertium.equivalence.Assumption;
import dev.tertium.equivalence.Checker;
import dev.tertium.equivalence.Counterexample;
import dev.tertium.equivalence.RowOrder;
import dev.tertium.equivalence.Verdict;
import dev.tertium.equivalence.internal.Refuter;
import dev.tertium.equivalence.internal.problem.Deadline;
import dev.tertium.equivalence.internal.problem.Problem;
import dev.tertium.rules.internal.verify.InstanceSearch;
import dev.tertium.rules.internal.verify.RuleQueries;
import dev.tertium.sql.Diagnostic;
import dev.tertium.sql.Dialect;
import dev.tertium.sql.Source;
import dev.tertium.sql.SqlPrinter;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.WellFormed;
import dev.tertium.sql.generators.Feature;
import dev.tertium.sql.generators.Generator;
import dev.tertium.sql.generators.Generators;
import dev.tertium.sql.generators.Sample;
import dev.tertium.sql.logic.Logic;
import dev.tertium.sql.schema.Schema;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * Assertions for test suites: that rules, or a rewrite written in Java, keep the meaning of
 * queries. Each throws an {@link AssertionError} that shows a shrunk counterexample, and so works
 * in JUnit, jqwik or any other framework.
 */
public final class Soundness {
  /** The refuter's work on one rewritten query: some dozens of databases. */
  private static final long WORK = 12_000;

  private final Logic logic;
  private final Generators generators;
  private final int cases;

  private Soundness(Logic logic, Generators generators, int cases) {
    this.logic = logic;
    this.generators = generators;
    this.cases = cases;
  }

  /** Three-valued logic, and 500 generated queries that leave no choice open and raise no error. */
  public static Soundness standard() {
    return new Soundness(
        Logic.THREE_VALUED,
        Generators.wholeLanguage().determinate().without(Feature.USER_PREDICATES),
        500);
  }

  /** The same in another logic. */
  public Soundness withLogic(Logic other) {
    return new Soundness(other, generators, cases);
  }

  /** The same, giving a rewrite the queries of another part of the language. */
  public Soundness withGenerators(Generators other) {
    return new Soundness(logic, other, cases);
  }

  /** The same with another number of generated queries. A rule gets a tenth as many instances. */
  public Soundness withCases(int other) {
    if (other <= 0) {
      throw new IllegalArgumentException("the number of cases must be positive, but is " + other);
    }
    return new Soundness(logic, generators, other);
  }

  /**
   * Asserts of each {@code rule} in a file that it is sound, and of each {@code unsound rule} that
   * it is refuted.
   */
  public void assertSound(Path file) {
    try {
      Source source = new Source(file.toString(), Files.readString(file));
      for (Rule rule :
          Rules.read(source).getOrElseThrow(fault -> new AssertionError(fault.render())).all()) {
        if (rule.isClaimedSound()) {
          assertSound(rule);
        } else if (!(Verifier.standard().check(rule, setting()) instanceof Outcome.Refuted)) {
          throw new AssertionError(rule + " is marked unsound, but is not refuted");
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * Asserts that neither the verifier nor generated instances refute a rule. It need not be proved.
   */
  public void assertSound(Rule rule) {
    InstanceSearch search =
        new InstanceSearch(new RuleQueries(rule.equation(), setting()), Deadline.never());
    Option<Counterexample> found =
        Verifier.standard().check(rule, setting()) instanceof Outcome.Refuted refuted
            ? Option.of(refuted.counterexample())
            : search.refute(search.generated(Math.max(1, cases / 10)));
    for (Counterexample example : found) {
      throw failure(rule + " is unsound.", example);
    }
  }

  /**
   * Asserts that a function changes some generated queries, and the result of none. Databases on
   * which a side raises an error are passed over.
   */
  public void assertSound(UnaryOperator<Query> rewrite) {
    assertSound((schema, query) -> rewrite.apply(query));
  }

  /** The same, for a function that may rely on the constraints of the schema. */
  public void assertSound(BiFunction<Schema, Query, Query> rewrite) {
    Generator<Sample> samples =
        generators
            .schemas()
            .flatMap(
                schema ->
                    generators
                        .queries(schema)
                        .flatMap(
                            query ->
                                generators.databases(schema).map(rows -> new Sample(query, rows))));
    Function<Sample, Option<AssertionError>> fault = sample -> fault(rewrite, sample, WORK);
    int changed = 0;
    for (long seed = 0; seed < cases; seed++) {
      Sample drawn = samples.draw(seed);
      if (!rewrite.apply(drawn.schema(), drawn.query()).equals(drawn.query())) {
        changed++;
        if (fault.apply(drawn).isDefined()) {
          throw fault.apply(samples.shrunk(seed, it -> fault.apply(it).isDefined())).get();
        }
      }
    }
    if (changed == 0) {
      throw new AssertionError(
          "the rewrite changed none of " + cases + " queries, so nothing was tested");
    }
  }

  /** Asserts that a function keeps the result of one sample, such as jqwik draws and shrinks. */
  public void assertPreserves(BiFunction<Schema, Query, Query> rewrite, Sample sample) {
    for (AssertionError fault : fault(rewrite, sample, 0)) {
      throw fault;
    }
  }

  /**
   * Asserts that two statements of PostgreSQL are proved equivalent under some CREATE statements,
   * whatever the proof assumes.
   */
  public void assertEquivalent(String schema, String left, String right) {
    assertEquivalent(
        Checker.standard().withLogic(logic), schema, left, right, Assumption.Kind.values());
  }

  /**
   * Asserts that a checker proves two statements equivalent, and assumes no more than is granted.
   * That there are no errors is always granted.
   */
  public static void assertEquivalent(
      Checker checker, String schema, String left, String right, Assumption.Kind... granted) {
    Verdict verdict = checker.check(schema, left, right);
    if (verdict instanceof Verdict.Equivalent proof) {
      Seq<Assumption> refused =
          proof
              .assumptions()
              .filter(
                  it -> !Vector.of(granted).append(Assumption.Kind.NO_ERRORS).contains(it.kind()));
      if (!refused.isEmpty()) {
        throw new AssertionError(
            refused
                .map(Assumption::note)
                .mkString("The queries are proved equivalent, but the proof ", ", and ", "."));
      }
    }
    if (verdict instanceof Verdict.Different different) {
      throw failure("The queries differ.", different.counterexample());
    }
    if (verdict instanceof Verdict.Ambiguous ambiguous) {
      throw failure(
          "The queries may differ, since SQL leaves open " + ambiguous.choice() + ".",
          ambiguous.counterexample());
    }
    if (verdict instanceof Verdict.Invalid invalid) {
      throw new AssertionError(invalid.diagnostic().render());
    }
    if (!(verdict instanceof Verdict.Equivalent)) {
      throw new AssertionError(
          "The queries are not proved equivalent: "
              + (verdict instanceof Verdict.Unknown unknown
                  ? unknown.proof()
                  : ((Verdict.Unsupported) verdict).diagnostic().render()));
    }
  }

  private Setting setting() {
    return logic == Logic.TWO_VALUED ? Setting.TWO_VALUED : Setting.THREE_VALUED;
  }

  /** How a rewrite goes wrong on a sample's database, or on one that so much search finds. */
  private Option<AssertionError> fault(
      BiFunction<Schema, Query, Query> rewrite, Sample sample, long work) {
    Schema schema = sample.schema();
    Query result = rewrite.apply(schema, sample.query());
    for (Diagnostic fault : WellFormed.in(schema).check(result).swap()) {
      return Option.of(
          new AssertionError(
              "The rewrite makes an ill-formed query ("
                  + fault
                  + ") of\n"
                  + SqlPrinter.of(Dialect.POSTGRES).query(schema, sample.query())));
    }
    return new Refuter(
            new Problem(schema, sample.query(), result, logic, RowOrder.IGNORED),
            Deadline.never(),
            0)
        .adopt(sample.database())
        .search(work, work)
        .counterexample()
        .map(example -> failure("The rewrite is unsound.", example));
  }

  private static AssertionError failure(String headline, Counterexample example) {
    Outcome.Refuted shown = new Outcome.Refuted(example);
    return new AssertionError(
        String.join(
            "\n",
            headline,
            shown.schema(),
            example.script().strip(),
            "-- returns " + example.left().rows().mkString("[", ", ", "]"),
            shown.left() + ";",
            "-- returns " + example.right().rows().mkString("[", ", ", "]"),
            shown.right() + ";"));
  }
}
