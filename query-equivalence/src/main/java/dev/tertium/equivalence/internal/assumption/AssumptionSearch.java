package dev.tertium.equivalence.internal.assumption;

import dev.tertium.equivalence.Assumption;
import dev.tertium.equivalence.Assumption.Kind;
import dev.tertium.equivalence.RowOrder;
import dev.tertium.equivalence.internal.problem.Deadline;
import dev.tertium.equivalence.internal.problem.Problem;
import dev.tertium.equivalence.internal.prover.Prover;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.internal.analysis.Failures;
import dev.tertium.sql.internal.dialect.Convention;
import dev.tertium.sql.schema.Constraint;
import dev.tertium.sql.schema.TableDefinition;
import io.vavr.collection.HashMap;
import io.vavr.collection.HashSet;
import io.vavr.collection.Map;
import io.vavr.collection.Seq;
import io.vavr.collection.Set;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** Finds the assumptions of a proof. */
public final class AssumptionSearch {
  private static final Map<Kind, Pattern> SPEAKS_OF =
      HashMap.of(
          Kind.FINITE,
              Pattern.compile("(?i)'(nan|[+-]?inf(inity)?|0000-00-00[^']*)'|\\bisfinite\\s*\\("),
          Kind.UTC,
              Pattern.compile(
                  "(?i)\\bat\\s+time\\s+zone\\b|\\b(timezone|convert_tz)\\s*\\(|:\\d\\d(\\.\\d+)? ?([+-]\\d[\\d:]*|(?![ap]m')[a-z][\\w/]*)'"));

  private AssumptionSearch() {}

  /** A query that speaks of NaN, infinity or a zone is not granted that there is none. */
  public static Set<Kind> deniedBy(String sql) {
    return SPEAKS_OF.filterValues(pattern -> pattern.matcher(sql).find()).keySet();
  }

  /** The problem without the constraints that hold only under an assumption, if it has any. */
  public static Option<Problem> unconditional(Problem problem) {
    return Option.of(SchemaAssumptions.withoutUnused(problem, Vector.empty()))
        .filter(it -> !it.schema().equals(problem.schema()));
  }

  /** The problem in which a search may break some assumptions, if a database can break any. */
  public static Option<Problem> breakable(Problem problem, Seq<Assumption> broken) {
    Seq<Kind> kinds = broken.map(Assumption::kind);
    Problem keyless =
        SchemaAssumptions.without(
            kinds.contains(Kind.UTC) ? SessionZone.other(problem) : problem, broken);
    boolean sorted =
        kinds.contains(Kind.UNORDERED)
            && problem.changes().isEmpty()
            && problem.queries().forAll(Query.Sort.class::isInstance);
    return Option.of(sorted ? keyless.comparing(RowOrder.SIGNIFICANT) : keyless)
        .filter(
            weaker ->
                !weaker.equals(problem)
                    || (kinds.contains(Kind.FINITE) && problem.follows(Convention.SPECIAL_VALUES)));
  }

  /**
   * What a proof leans on, given that it was found with everything granted. The problem is proved
   * with all the others withheld at once. Where there is a choice, those that the problem withholds
   * go first.
   */
  public static Seq<Assumption> of(Problem problem, Prover.Proved proof, Deadline deadline) {
    Seq<PossibleAssumption> possible = SchemaAssumptions.ofChanges(problem);
    if (!problem.left().equals(problem.right())) {
      possible =
          possible
              .appendAll(ValueAssumptions.of(problem, proof.constraints()))
              .appendAll(OrderAssumptions.of(problem))
              .appendAll(SchemaAssumptions.ofConstraints(problem, proof.constraints()))
              .reject(
                  it -> proof.assumptions().exists(made -> made.kind() == it.assumption().kind()))
              .appendAll(
                  proof
                      .assumptions()
                      .map(it -> PossibleAssumption.certain(it.kind(), it.statement())))
              .sortBy(it -> !problem.withheld().contains(it.assumption().kind()));
    }
    Problem granted =
        SchemaAssumptions.withoutUnused(problem, proof.constraints()).withholding(HashSet.empty());
    Predicate<Seq<PossibleAssumption>> needless =
        some ->
            Prover.provesLike(
                ValueAssumptions.weakened(
                    some.flatMap(PossibleAssumption::without)
                        .foldLeft(granted, (sofar, step) -> step.apply(sofar))),
                proof,
                deadline);
    Seq<PossibleAssumption> open = possible.filter(it -> it.without().isDefined());
    Seq<PossibleAssumption> dropped =
        open.size() > 1 && needless.test(open)
            ? open
            : open.foldLeft(
                Vector.empty(),
                (sofar, next) -> needless.test(sofar.append(next)) ? sofar.append(next) : sofar);
    return errors(problem)
        .appendAll(
            possible
                .removeAll(dropped)
                .map(PossibleAssumption::assumption)
                .sortBy(Assumption::kind));
  }

  /**
   * The same for a query and what proved rules have made of it, which may have used any constraint.
   */
  public static Seq<Assumption> ofRewrite(Problem problem, Deadline deadline) {
    Seq<String> constraints =
        problem.schema().tables().flatMap(TableDefinition::constraints).map(Constraint::name);
    return of(
        problem,
        new Prover.Proved(Vector.empty(), constraints, Vector.empty(), Prover.Effort.SOLVER, 0),
        deadline);
  }

  private static Seq<Assumption> errors(Problem problem) {
    return problem
        .queries()
        .flatMap(query -> Failures.in(query, problem.schema()))
        .distinct()
        .appendAll(ValueAssumptions.overflow(problem))
        .appendAll(SchemaAssumptions.failuresMidway(problem))
        .map(Assumption::noError);
  }
}
