package dev.tertium.sql.internal.analysis;

import dev.tertium.sql.core.Aggregate;
import dev.tertium.sql.core.AggregateFunction;
import dev.tertium.sql.core.Comparison;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.Node;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.Table;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.function.Builtin;
import dev.tertium.sql.internal.function.Definition.Property;
import dev.tertium.sql.schema.Schema;
import dev.tertium.sql.value.Value;
import io.vavr.Lazy;
import io.vavr.collection.Seq;
import io.vavr.control.Option;
import java.util.Locale;

/** The errors that a query may raise, an overflow aside. */
public final class Failures {
  public static final String TWO_ROWS = "a scalar subquery with two rows";

  private Failures() {}

  /** Each kind of error that something in a node may raise, such as "a division by zero". */
  public static Seq<String> in(Node node, Schema schema) {
    return in(node, Facts.of(schema)).distinct();
  }

  /** Whether a node may raise one, whatever the constraints are. */
  public static boolean mayFail(Node node) {
    return !in(node, Schema.EMPTY).isEmpty();
  }

  private static Seq<String> in(Node node, Facts facts) {
    Lazy<Facts> inside = Lazy.of(() -> facts.inside(Subtrees.boundBy(node)));
    return Subtrees.of(node)
        .flatMap(child -> in(child.node(), child.depth() == 0 ? facts : inside.get()))
        .prependAll(raisedBy(node, facts));
  }

  private static Option<String> raisedBy(Node node, Facts facts) {
    if (node instanceof Term.Apply call && call.function().mayFail()) {
      if (Builtin.is(call.function(), Property.DIVISION)
          && (!mayBeZero(call.arguments().get(1)) || isAverage(call, facts))) {
        return Option.none();
      }
      return call.function() instanceof Builtin builtin
          ? builtin.definition().failure()
          : Option.of("a bad argument of " + call.function().name().toLowerCase(Locale.ROOT));
    }
    if (node instanceof Term.Scalar scalar) {
      return Option.when(!facts.atMostOneRow(scalar.query()), TWO_ROWS);
    }
    return Option.when(
        node instanceof Query.Recursion && Series.lastOf(node).isEmpty(),
        "a recursion that does not end");
  }

  /** Where a group has no values to count, their sum is NULL. */
  private static boolean isAverage(Term.Apply division, Facts facts) {
    return unwidened(division.arguments().get(0)) instanceof Term.Attribute sum
        && unwidened(division.arguments().get(1)) instanceof Term.Attribute count
        && sum.table() == count.table()
        && sum.table() >= 0
        && sum.table() < facts.tables().size()
        && facts.tables().get(sum.table()).table() instanceof Table.Derived derived
        && derived.query() instanceof Query.Group group
        && Math.min(sum.column(), count.column()) >= group.keys().size()
        && countsSummands(
            group.aggregates().get(count.column() - group.keys().size()),
            group.aggregates().get(sum.column() - group.keys().size()));
  }

  private static boolean countsSummands(Aggregate count, Aggregate sum) {
    return count.function() == AggregateFunction.COUNT
        && sum.function() == AggregateFunction.SUM
        && sum.arguments()
            .map(Failures::unwidened)
            .containsAll(count.arguments().map(Failures::unwidened));
  }

  private static Term unwidened(Term term) {
    return term instanceof Term.Apply call && Builtin.is(call.function(), Property.WIDENING)
        ? unwidened(call.arguments().head())
        : term;
  }

  private static boolean mayBeZero(Term widened) {
    Term divisor = unwidened(widened);
    if (divisor instanceof Term.Case choice) {
      // NULLIF(x, 0) is CASE WHEN x = 0 THEN NULL ELSE x END.
      return choice.branches().map(Term.Branch::then).exists(Failures::mayBeZero)
          || (mayBeZero(choice.otherwise())
              && !choice
                  .branches()
                  .exists(branch -> testsForZero(branch.when(), choice.otherwise())));
    }
    return divisor instanceof Term.Constant constant
        ? constant.value().equals(Value.of(0))
        : !(divisor instanceof Term.Apply guard
            && Builtin.is(guard.function(), Property.NULL_FOR_ZERO));
  }

  private static boolean testsForZero(Condition condition, Term term) {
    return condition instanceof Condition.Holds test
        && test.predicate() == Comparison.EQUAL
        && unwidened(test.arguments().head()).equals(unwidened(term))
        && test.arguments().last() instanceof Term.Constant constant
        && constant.value().equals(Value.of(0));
  }
}
