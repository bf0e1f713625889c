package dev.tertium.calcite.internal.run;

import dev.tertium.calcite.internal.audit.CaseShrinker;
import dev.tertium.calcite.internal.audit.Chains;
import dev.tertium.calcite.internal.audit.CheckedFiring;
import dev.tertium.calcite.internal.audit.FiringChecker;
import dev.tertium.calcite.internal.planner.Planning;
import dev.tertium.equivalence.Counterexample;
import dev.tertium.relation.Tuple;
import dev.tertium.sql.schema.Constraint;
import dev.tertium.sql.schema.Database;
import dev.tertium.sql.schema.Schema;
import dev.tertium.sql.schema.TableDefinition;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Either;
import io.vavr.control.Option;
import java.util.Locale;

/** A wrong step, with a query and tables from which its chain of rules leads to it. */
record WrongStep(Schema schema, String query, Chains.Link link) {
  /** A smaller case in which the same rules go wrong. */
  WrongStep shrunk(FiringChecker checker) {
    Planning planning = Planning.over(schema);
    String small = CaseShrinker.query(query, sql -> wrongStep(planning, sql, checker).isDefined());
    Schema tables =
        CaseShrinker.schema(
            named(small), it -> wrongStep(Planning.over(it), small, checker).isDefined());
    return wrongStep(Planning.over(tables), small, checker)
        .map(step -> new WrongStep(tables, small, step))
        .getOrElse(() -> new WrongStep(named(query), query, link));
  }

  /** What Calcite's own engine makes of the two plans, on the counterexample or else on no rows. */
  Seq<Either<String, Seq<Tuple>>> executed() {
    return link.step()
        .executed(
            CheckedFiring.example(link.step().verdict())
                .map(Counterexample::database)
                .getOrElse(() -> Database.empty(schema)));
  }

  private Option<Chains.Link> wrongStep(Planning planning, String sql, FiringChecker checker) {
    Chains chain = new Chains(link.rules().map(Vector::of), checker, (rule, crash) -> {});
    return planning
        .plan(sql)
        .iterator()
        .flatMap(chain::of)
        .find(
            it ->
                it.rules().size() == link.rules().size()
                    && it.step().verdict().name().equals(link.step().verdict().name())
                    && it.step().isWrong());
  }

  /** The tables that a query may name, with no constraints but keys. */
  private Schema named(String sql) {
    return Schema.of(
        schema
            .tables()
            .filter(
                it ->
                    sql.toLowerCase(Locale.ROOT)
                        .contains(it.name().toLowerCase(Locale.ROOT).replace("\"", "\"\"")))
            .map(
                it ->
                    new TableDefinition(
                        it.name(),
                        it.columns(),
                        it.constraints().filter(Constraint.Key.class::isInstance))));
  }
}
