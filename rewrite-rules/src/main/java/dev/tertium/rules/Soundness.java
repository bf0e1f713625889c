package dev.tertium.rules;

import dev.tertium.equivalence.Assumption;
import dev.tertium.equivalence.Checker;
import dev.tertium.equivalence.Counterexample;
import dev.tertium.equivalence.Verdict;
import dev.tertium.equivalence.internal.problem.Deadline;
import dev.tertium.rules.internal.language.Equation;
import dev.tertium.rules.internal.verify.InstanceSearch;
import dev.tertium.rules.internal.verify.RuleQueries;
import dev.tertium.sql.Dialect;
import dev.tertium.sql.Source;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.generators.Feature;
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
import java.time.Duration;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

/**
 * Assertions for test suites: that rules, or a rewrite written in Java, keep the meaning of
 * queries. Each throws an {@link AssertionError} that shows a shrunk counterexample, and so works
 * in JUnit, jqwik or any other framework.
 */
public final class Soundness {
  private static final int PLAIN_INSTANCES = 12;
  private static final FailureScript RULES = new FailureScript(Dialect.POSTGRES);

  private final Checker checker;

  /** The time for a generated query, unless the checker is the caller's own. */
  private final Option<Duration> brief;

  private final Generators generators;
  private final int cases;
  private final Consumer<RewriteReport> listener;

  private Soundness(
      Checker checker,
      Option<Duration> brief,
      Generators generators,
      int cases,
      Consumer<RewriteReport> listener) {
    this.checker = checker;
    this.brief = brief;
    this.generators = generators;
    this.cases = cases;
    this.listener = listener;
  }

  /**
   * Three-valued logic, bags, and up to 500 changed queries that leave no choice open and raise no
   * error, with half a second for each. Reports go to the standard output.
   */
  public static Soundness standard() {
    return new Soundness(
        Checker.standard(),
        Option.of(Duration.ofMillis(500)),
        Generators.wholeLanguage().determinate().without(Feature.USER_PREDICATES),
        500,
        report -> System.out.println("Soundness: " + report));
  }

  /**
   * The same with all the settings of a checker, for rewrites in Java and pairs of queries. A rule
   * says for itself what it keeps, so only the logic applies to it.
   */
  public Soundness withChecker(Checker other) {
    return new Soundness(other, Option.none(), generators, cases, listener);
  }

  /** The same, telling a listener how far each test of a rewrite in Java went. */
  public Soundness withReportsTo(Consumer<RewriteReport> other) {
    return new Soundness(checker, brief, generators, cases, other);
  }

  /** The same in another logic. */
  public Soundness withLogic(Logic other) {
    return new Soundness(checker.withLogic(other), brief, generators, cases, listener);
  }

  /** The same, giving a rewrite the queries of another part of the language. */
  public Soundness withGenerators(Generators other) {
    return new Soundness(checker, brief, other, cases, listener);
  }

  /**
   * The same with another limit on the changed queries that are checked. A rule gets a tenth as
   * many instances.
   */
  public Soundness withCases(int other) {
    if (other <= 0) {
      throw new IllegalArgumentException("the number of cases must be positive, but is " + other);
    }
    return new Soundness(checker, brief, generators, other, listener);
  }

  /**
   * Asserts of each {@code rule} in a file that it is sound, and of each {@code unsound rule} that
   * it is refuted.
   */
  public void assertSound(Path file) {
    assertAsClaimed(file, this::assertSound);
  }

  /**
   * Asserts of each {@code rule} in a file that it is proved, and of each {@code unsound rule} that
   * it is refuted.
   */
  public void assertProved(Path file) {
    assertAsClaimed(file, this::assertProved);
  }

  private void assertAsClaimed(Path file, Consumer<Rule> assertion) {
    try {
      Source source = new Source(file.toString(), Files.readString(file));
      for (Rule rule :
          Rules.read(source).getOrElseThrow(fault -> new AssertionError(fault.render())).all()) {
        if (rule.isClaimedSound()) {
          assertion.accept(rule);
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
    boolean isProved = unrefuted(rule) instanceof Outcome.Proved;
    for (Equation equation : rule.equations()) {
      InstanceSearch search =
          new InstanceSearch(new RuleQueries(equation, setting()), Deadline.never());
      for (Counterexample example :
          search.refute(
              search
                  .plain(isProved ? 0 : PLAIN_INSTANCES)
                  .appendAll(search.generated(Math.max(1, cases / 10))))) {
        throw RULES.failure(rule + " is unsound.", example);
      }
      for (Verdict.Ambiguous open : search.newChoice()) {
        throw RULES.failure(
            rule + " is unsound: it leaves open " + open.choice() + ".", open.counterexample());
      }
    }
  }

  /** Asserts that a rule is proved for every instance. */
  public void assertProved(Rule rule) {
    if (unrefuted(rule) instanceof Outcome.Tested tested) {
      throw new AssertionError(rule + " is not proved: " + tested.stuck());
    }
  }

  private Outcome unrefuted(Rule rule) {
    Outcome outcome = Verifier.standard().check(rule, setting());
    if (outcome instanceof Outcome.Refuted refuted) {
      throw RULES.failure(rule + " is unsound.", refuted.counterexample());
    }
    return outcome;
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
    test(rewrite, RewriteCheck.Demand.UNREFUTED);
  }

  /**
   * Asserts that a function changes some generated queries, and that each that is checked is proved
   * equivalent to its result. That is no proof of the function itself.
   */
  public void assertProved(UnaryOperator<Query> rewrite) {
    assertProved((schema, query) -> rewrite.apply(query));
  }

  /** The same, for a function that may rely on the constraints of the schema. */
  public void assertProved(BiFunction<Schema, Query, Query> rewrite) {
    test(rewrite, RewriteCheck.Demand.PROVED);
  }

  private void test(BiFunction<Schema, Query, Query> rewrite, RewriteCheck.Demand demand) {
    listener.accept(
        new RewriteCheck(
                brief
                    .filter(any -> demand == RewriteCheck.Demand.UNREFUTED)
                    .fold(() -> checker, checker::withTimeout),
                rewrite)
            .run(generators, cases, demand));
  }

  /** Asserts that a function keeps the result of one sample, such as jqwik draws and shrinks. */
  public void assertPreserves(BiFunction<Schema, Query, Query> rewrite, Sample sample) {
    for (AssertionError fault : new RewriteCheck(checker, rewrite).fault(sample, 0)) {
      throw fault;
    }
  }

  /**
   * Asserts that two statements are proved equivalent under some CREATE statements, whatever the
   * proof assumes.
   */
  public void assertEquivalent(String schema, String left, String right) {
    assertEquivalent(checker, schema, left, right, Assumption.Kind.values());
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
      throw new FailureScript(checker.dialect())
          .failure("The queries differ.", different.counterexample());
    }
    if (verdict instanceof Verdict.Ambiguous ambiguous) {
      throw new FailureScript(checker.dialect())
          .failure(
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
    return checker.logic() == Logic.TWO_VALUED ? Setting.TWO_VALUED : Setting.THREE_VALUED;
  }
}
