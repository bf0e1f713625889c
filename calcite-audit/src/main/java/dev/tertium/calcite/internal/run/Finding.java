package dev.tertium.calcite.internal.run;

import dev.tertium.calcite.internal.audit.Chains;
import dev.tertium.calcite.internal.audit.FiringChecker;
import dev.tertium.calcite.internal.audit.Shrinking;
import dev.tertium.calcite.internal.planner.Execution;
import dev.tertium.calcite.internal.planner.Firing;
import dev.tertium.calcite.internal.planner.Planning;
import dev.tertium.calcite.internal.translate.Plan;
import dev.tertium.equivalence.CompareAs;
import dev.tertium.equivalence.Counterexample;
import dev.tertium.equivalence.Verdict;
import dev.tertium.sql.schema.Database;
import dev.tertium.sql.schema.Schema;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;

/** A wrong step, with a query and tables from which its chain of rules leads to it. */
record Finding(Schema schema, String query, Chains.Link link) {
  /** A smaller case in which the same rules go wrong. */
  Finding shrunk(FiringChecker checker) {
    Planning planning = Planning.over(schema);
    String small = Shrinking.query(query, sql -> wrongStep(planning, sql, checker).isDefined());
    Schema tables =
        Shrinking.schema(schema, it -> wrongStep(Planning.over(it), small, checker).isDefined());
    return wrongStep(Planning.over(tables), small, checker)
        .map(step -> new Finding(tables, small, step))
        .getOrElse(this);
  }

  /** The plans, of "before" and "after", for which Calcite's engine returns the verdict's rows. */
  Seq<String> confirmed() {
    Counterexample example = ((Verdict.Different) link.step().verdict()).counterexample();
    Firing firing = link.step().firing();
    return Option.when(returns(firing.before(), example.left(), example.database()), "before")
        .toVector()
        .appendAll(
            Option.when(returns(firing.after(), example.right(), example.database()), "after"));
  }

  private boolean returns(Plan plan, Counterexample.Result expected, Database database) {
    boolean inOrder = link.step().claim().get().compare() == CompareAs.LIST;
    return Execution.rows(plan, Planning.over(schema), database)
        .exists(
            rows ->
                inOrder
                    ? rows.equals(expected.rows())
                    : rows.sorted().equals(expected.rows().sorted()));
  }

  private Option<Chains.Link> wrongStep(Planning planning, String sql, FiringChecker checker) {
    Chains chain = new Chains(link.rules().map(Vector::of), checker, (rule, crash) -> {});
    return planning
        .plan(sql)
        .iterator()
        .flatMap(chain::of)
        .find(it -> it.rules().size() == link.rules().size() && it.step().isWrong());
  }
}
