package dev.tertium.equivalence.internal.assumption;

import dev.tertium.equivalence.internal.problem.Problem;
import dev.tertium.relation.Tuple;
import dev.tertium.sql.SqlPrinter;
import dev.tertium.sql.core.Node;
import dev.tertium.sql.core.Nodes;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.dialect.Convention;
import dev.tertium.sql.internal.dialect.Profile;
import dev.tertium.sql.internal.function.Builtin;
import dev.tertium.sql.internal.function.DateFunction;
import dev.tertium.sql.internal.function.Definition;
import dev.tertium.sql.internal.function.Implicit;
import dev.tertium.sql.internal.scalar.Infinities;
import dev.tertium.sql.internal.typing.ParameterTables;
import dev.tertium.sql.internal.typing.Shape;
import dev.tertium.sql.schema.Constraint;
import dev.tertium.sql.schema.Database;
import dev.tertium.sql.schema.TableDefinition;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;

/** A problem in a session whose time zone is not UTC. */
public final class SessionZone {
  /** What PostgreSQL writes after a time in UTC. */
  private static final String SUFFIX = "+00";

  private SessionZone() {}

  /**
   * The same in the dialect's other zone, unless the zone also bears on a text or on what is
   * stored.
   */
  static Problem other(Problem problem) {
    Seq<Node> stored =
        problem
            .tables()
            .flatMap(table -> table.constraints(Constraint.Check.class))
            .map(Constraint.Check::condition);
    if (!problem.changes().isEmpty()
        || stored.exists(SessionZone::isUsed)
        || problem
            .queries()
            .flatMap(it -> Nodes.of(Term.Apply.class, it))
            .exists(it -> it.function() == Implicit.IN_EARLIER_ZONE)
        || problem
            .queries()
            .flatMap(it -> Nodes.of(Term.Constant.class, it))
            .contains(new Term.Constant(Value.of(SUFFIX)))) {
      return problem;
    }
    Term zone = new Term.Constant(Value.of(Profile.of(problem.dialect()).spelling.otherZone()._1));
    return problem.rewritten(
        query ->
            (node, rewritten, context) ->
                rewritten instanceof Term.Apply call
                        && Builtin.is(call.function(), Definition.Property.USES_TIME_ZONE)
                    ? (call.function() == Implicit.TO_LOCAL
                            ? DateFunction.TO_ZONE
                            : DateFunction.FROM_ZONE)
                        .of(call.arguments().head(), zone)
                    : rewritten);
  }

  /** The script for a database that was found for a problem, or for that in the other zone. */
  public static String script(Problem given, Problem searched, Database database) {
    SqlPrinter printer = SqlPrinter.of(given.dialect());
    return given.queries().exists(SessionZone::isUsed)
            && !searched.queries().exists(SessionZone::isUsed)
        ? Profile.of(given.dialect()).spelling.otherZone()._2
            + printer.inserts(
                database
                    .schema()
                    .tables()
                    .foldLeft(database, (sofar, table) -> inUtc(sofar, table, given)))
        : printer.inserts(database);
  }

  /** With each instant of a table as a text that names its zone. */
  private static Database inUtc(Database database, TableDefinition table, Problem problem) {
    boolean isClock =
        table.name().equals(ParameterTables.CLOCK) && problem.follows(Convention.SPECIAL_VALUES);
    Iterable<Tuple> rows =
        isClock
            ? Vector.of(Tuple.of(database.parameters().get(table.name()).get()))
            : database.rows(table.name());
    return database.with(
        table.name(),
        Vector.ofAll(rows)
            .map(
                row ->
                    Tuple.tabulate(
                        row.arity(),
                        i -> {
                          Value value = Value.at(row, i);
                          return (isClock || Shape.of(table.columns().get(i).domain()).isInstant())
                                  && value.isNotNull()
                                  && !Infinities.has(value)
                              ? Value.of(value + SUFFIX)
                              : value;
                        })));
  }

  private static boolean isUsed(Node node) {
    return Nodes.of(Term.Apply.class, node)
        .exists(call -> Builtin.is(call.function(), Definition.Property.USES_TIME_ZONE));
  }
}
