package dev.tertium.calcite;

import dev.tertium.calcite.internal.audit.CaseShrinker;
import dev.tertium.calcite.internal.audit.Chains;
import dev.tertium.calcite.internal.audit.FiringChecker;
import dev.tertium.calcite.internal.planner.Firings;
import dev.tertium.calcite.internal.planner.Planning;
import dev.tertium.calcite.internal.translate.RelTree;
import dev.tertium.equivalence.Checker;
import dev.tertium.equivalence.Verdict;
import dev.tertium.sql.Dialect;
import dev.tertium.sql.Source;
import dev.tertium.sql.Sql;
import io.vavr.collection.Iterator;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Either;
import io.vavr.control.Option;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import org.apache.calcite.plan.RelOptRule;
import org.apache.calcite.schema.SchemaPlus;

/**
 * Tests a rule of Calcite's on some queries: it is fired once at each place of their plans where it
 * matches, and each step is checked for all databases. An audit is immutable.
 */
public final class RuleAudit {
  private final Planning planning;
  private final Checker checker;
  private final Seq<RelOptRule> preparation;

  private RuleAudit(Planning planning, Checker checker, Seq<RelOptRule> preparation) {
    this.planning = planning;
    this.checker = checker;
    this.preparation = preparation;
  }

  /** Over the tables of one of Calcite's schemas, with their types, NOT NULL and keys. */
  public static RuleAudit of(SchemaPlus schema) {
    return new RuleAudit(new Planning(schema), Checker.standard(), Vector.empty());
  }

  /**
   * Over the tables of some CREATE statements, in PostgreSQL's SQL.
   *
   * @throws IllegalArgumentException if they cannot be read
   */
  public static RuleAudit of(String schema) {
    return of(
        Planning.over(
                Sql.of(Dialect.POSTGRES)
                    .schema(new Source("<schema>", schema))
                    .getOrElseThrow(fault -> new IllegalArgumentException(fault.render())))
            .schema());
  }

  /** The same with the timeout, the seed and the strictness of a checker. */
  public RuleAudit withChecker(Checker other) {
    return new RuleAudit(planning, other, preparation);
  }

  /** The same, on plans to which some rules have first been applied for as long as they match. */
  public RuleAudit after(RelOptRule... rules) {
    return new RuleAudit(planning, checker, preparation.appendAll(Arrays.asList(rules)));
  }

  /**
   * Each firing of a rule on the plans of some queries.
   *
   * @throws IllegalArgumentException if Calcite refuses a query
   * @throws AssertionError if the rule throws something
   */
  public List<Step> steps(RelOptRule rule, String... queries) {
    FiringChecker firings = new FiringChecker(checker);
    return Vector.of(queries).flatMap(sql -> steps(rule, sql, firings)).asJava();
  }

  /**
   * Fails if a step {@linkplain Step#isWrong is wrong}, or if nothing was checked: the rule changes
   * no plan, or a plan cannot be translated.
   *
   * @throws AssertionError with a shrunk query, the plans and a database
   */
  public void assertSound(RelOptRule rule, String... queries) {
    require(step -> !(step.verdict() instanceof Verdict.Unsupported), rule, queries);
  }

  /**
   * Fails as {@link #assertSound} does, and also if a step is neither refuted nor proved.
   *
   * @throws AssertionError with the step, and where its proof stuck
   */
  public void assertProved(RelOptRule rule, String... queries) {
    require(step -> step.verdict() instanceof Verdict.Equivalent, rule, queries);
  }

  private void require(Predicate<Step> enough, RelOptRule rule, String... queries) {
    FiringChecker firings = new FiringChecker(checker);
    Seq<Step> all = Vector.empty();
    for (String sql : queries) {
      Seq<Step> steps = steps(rule, sql, firings);
      Step wrong = steps.find(Step::isWrong).getOrNull();
      if (wrong != null) {
        throw new AssertionError(report(rule, sql, wrong));
      }
      all = all.appendAll(steps);
    }
    if (all.isEmpty()) {
      throw new AssertionError(rule + " changes the plan of none of the queries");
    }
    all.find(enough.negate())
        .forEach(
            step -> {
              throw new AssertionError(step.toString());
            });
  }

  /** The step on a smaller query that gets the same verdict, if there is one. */
  private String report(RelOptRule rule, String sql, Step wrong) {
    FiringChecker quick = new FiringChecker(checker.withTimeout(CaseShrinker.TIMEOUT));
    Function<String, Option<Step>> alike =
        it ->
            wrongSteps(rule, it, quick)
                .find(step -> step.verdict().name().equals(wrong.verdict().name()));
    String small = CaseShrinker.query(sql, it -> alike.apply(it).isDefined());
    return alike
        .apply(small)
        .filter(any -> !small.equals(sql))
        .map(
            step ->
                "In the plan of\n"
                    + small.indent(2)
                    + step
                    + "The query was shrunk from\n"
                    + sql.indent(2))
        .getOrElse(() -> "In the plan of\n" + sql.indent(2) + wrong);
  }

  private Seq<Step> steps(RelOptRule rule, String sql, FiringChecker firings) {
    RelTree plan =
        plan(sql)
            .getOrElseThrow(
                why -> new IllegalArgumentException("Calcite refuses " + sql + ": " + why));
    Chains chains =
        new Chains(
            Vector.of(Vector.of(rule)),
            firings,
            (any, crash) -> {
              throw new AssertionError(
                  "Firing " + rule + " on\n" + plan.toString().indent(2) + "throws " + crash);
            });
    return chains.of(plan).map(link -> Step.of(link.step())).toVector();
  }

  private Iterator<Step> wrongSteps(RelOptRule rule, String sql, FiringChecker firings) {
    Chains chains = new Chains(Vector.of(Vector.of(rule)), firings, (any, crash) -> {});
    return plan(sql)
        .iterator()
        .flatMap(chains::of)
        .map(link -> Step.of(link.step()))
        .filter(Step::isWrong);
  }

  private Either<String, RelTree> plan(String sql) {
    return planning.plan(sql).flatMap(plan -> Firings.applied(preparation, plan));
  }
}
