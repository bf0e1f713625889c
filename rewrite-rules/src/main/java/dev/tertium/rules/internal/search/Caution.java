package dev.tertium.rules.internal.search;

import dev.tertium.rules.internal.kernel.Block;
import dev.tertium.rules.internal.kernel.Meaning;
import dev.tertium.rules.internal.kernel.OpenChoices;
import dev.tertium.rules.internal.kernel.Step;
import dev.tertium.rules.internal.language.Equation;
import dev.tertium.rules.internal.language.Symbol;
import dev.tertium.sql.core.Aggregate;
import dev.tertium.sql.core.Node;
import dev.tertium.sql.core.Nodes;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.ScalarFunction;
import dev.tertium.sql.core.Table;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.function.Arithmetic;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;

/**
 * What the optimiser leaves alone although a step would be valid. A proof speaks of the databases
 * on which neither query fails, so a step could bring a division before its guard.
 */
final class Caution {
  private Caution() {}

  /** Whether a query numbers rows in no order, so that its result follows the engine's plan. */
  static boolean leavesAlone(Query query) {
    return Nodes.of(Query.Window.class, query)
        .flatMap(Query.Window::calls)
        .exists(call -> call.order().isEmpty() && call.seesTies());
  }

  /** MariaDB refuses a subquery in FROM that reads an outer row, and no engine gains by one. */
  static boolean correlatesTables(Node before, Node after) {
    return correlatedTables(after) > correlatedTables(before);
  }

  private static int correlatedTables(Node node) {
    return Nodes.of(Table.Derived.class, node)
        .count(table -> !Nodes.freeAttributes(table).isEmpty());
  }

  /** Whether steps are looked for below a node. */
  static boolean entersInto(Node node) {
    // Engines restrict where the working table of a recursion may stand.
    return !(node instanceof Query.Recursion) && !leansOnInnerOrder(node);
  }

  /** Whether a step moves nothing that may fail, and nothing around such a filter. */
  static boolean allows(Step step, Equation rule) {
    boolean reorders =
        rule.to() instanceof Query
            || Nodes.of(Term.Apply.class, rule.to())
                    .count(call -> call.function() instanceof Symbol)
                > 1;
    return !reorders
        || !step.instance()
            .meanings()
            .values()
            .flatMap(Caution::moved)
            .appendAll(step.enclosure().flatMap(it -> Block.of(it.block())).map(Block::where))
            .exists(Caution::mayFail);
  }

  /** SQL lets an engine ignore the ORDER BY of a subquery below a LIMIT, but people rely on it. */
  private static boolean leansOnInnerOrder(Node node) {
    return OpenChoices.isMadeBy(node)
        && Nodes.of(Query.Sort.class, node).exists(sort -> !sort.cuts());
  }

  private static Seq<Node> moved(Meaning meaning) {
    if (meaning instanceof Meaning.Rows rows) {
      return Seq.<Node>narrow(rows.query().terms()).append(rows.query().where());
    }
    return Seq.narrow(
        meaning instanceof Meaning.Terms terms
            ? terms.body()
            : ((Meaning.Aggregates) meaning).body().flatMap(Aggregate::arguments));
  }

  private static boolean mayFail(Node node) {
    return Nodes.of(Term.class, node)
        .exists(
            term ->
                (term instanceof Term.Apply call
                        && call.function().mayFail()
                        && !isSafeDivision(call))
                    || (term instanceof Term.Scalar scalar && !hasOneRowAtMost(scalar.query())));
  }

  private static boolean isSafeDivision(Term.Apply call) {
    if (!Vector.<ScalarFunction>of(
            Arithmetic.DIVIDE, Arithmetic.DIVIDE_TO_PLACES, Arithmetic.REMAINDER)
        .contains(call.function())) {
      return false;
    }
    Term divisor = call.arguments().get(1);
    return (divisor instanceof Term.Constant constant && !constant.value().equals(Value.of(0)))
        || (divisor instanceof Term.Apply guard && guard.function() == Arithmetic.NONZERO);
  }

  private static boolean hasOneRowAtMost(Query query) {
    if (query instanceof Query.Group group) {
      return group.keys().isEmpty();
    }
    return query instanceof Query.Sort sort
        ? sort.limit().exists(rows -> rows <= 1)
        : Block.of(query)
            .exists(
                block ->
                    block
                        .from()
                        .forAll(
                            it ->
                                it.table() instanceof Table.Derived derived
                                    && hasOneRowAtMost(derived.query())));
  }
}
