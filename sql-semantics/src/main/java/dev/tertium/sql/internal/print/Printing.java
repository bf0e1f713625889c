package dev.tertium.sql.internal.print;

import dev.tertium.sql.core.Aggregate;
import dev.tertium.sql.core.AggregateFunction;
import dev.tertium.sql.core.Analytic;
import dev.tertium.sql.core.Binding;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.Node;
import dev.tertium.sql.core.Nodes;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.ScalarFunction;
import dev.tertium.sql.core.Table;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.core.WindowCall;
import dev.tertium.sql.internal.dialect.Spelling;
import dev.tertium.sql.internal.dialect.Spelling.Form;
import dev.tertium.sql.internal.function.Arithmetic;
import dev.tertium.sql.internal.macro.Macros;
import dev.tertium.sql.schema.Schema;
import dev.tertium.sql.value.SqlType;
import io.vavr.collection.HashSet;
import io.vavr.collection.Seq;
import io.vavr.collection.Set;

/**
 * What holds throughout one printed node.
 *
 * @param stored the names of the stored tables that it reads, in lower case
 * @param castsSums whether it matters that PostgreSQL's SUM of a bigint is not an integer
 */
public record Printing(Spelling spelling, Schema schema, Set<String> stored, boolean castsSums) {
  /** The functions on integers that decimals lack, or that mean something else on them. */
  private static final Set<ScalarFunction> OTHER_ON_DECIMALS =
      HashSet.of(Arithmetic.DIVIDE, Arithmetic.BITWISE_AND, Arithmetic.BITWISE_OR);

  /** A node as SQL, in a context of tables that go by their aliases. */
  public static String of(Spelling spelling, Schema schema, Node written, Seq<Binding> context) {
    Node node = Macros.expandUnlessFor(spelling.engine(), written);
    PrintScope empty = PrintScope.of(around(spelling, schema, node));
    PrintScope scope =
        empty
            .taking(context.map(table -> PrintScope.key(table.alias())).toSet())
            .inside(
                context.map(
                    table ->
                        table.alias().isEmpty()
                            ? table
                                .names()
                                .map(name -> new Phrase(spelling.name(name), Phrase.Level.COLUMN))
                            : empty.columns(table.alias(), table.names())));
    if (node instanceof Term term) {
      return scope.of(term).text();
    }
    if (node instanceof Condition condition) {
      return scope.of(condition).text();
    }
    String text = scope.of((Query) node).text(spelling);
    // A query without columns is written with a constant one, which only PostgreSQL can drop.
    return ((Query) node).arity() == 0 && spelling.has(Form.STATED_TYPES)
        ? "SELECT FROM (" + text + ") AS t"
        : text;
  }

  static Printing around(Spelling spelling, Schema schema, Node node) {
    return new Printing(
        spelling,
        schema,
        Nodes.of(Table.Stored.class, node).map(table -> PrintScope.key(table.name())).toSet(),
        spelling.has(Form.STATED_TYPES)
            && Nodes.of(Node.class, node).exists(Printing::needsIntegers));
  }

  private static boolean needsIntegers(Node node) {
    if (node instanceof Query.Group group) {
      return group.aggregates().exists(Printing::needsIntegers);
    }
    if (node instanceof Query.Window window) {
      return window.calls().map(WindowCall::function).exists(Printing::needsIntegers);
    }
    return node instanceof Query.Recursion
        || (node instanceof Term.Apply apply
            && OTHER_ON_DECIMALS.contains(apply.function())
            && apply.type() == SqlType.INTEGER);
  }

  private static boolean needsIntegers(Analytic function) {
    return function instanceof Aggregate aggregate
        && (aggregate.function() == AggregateFunction.BIT_AND
            || aggregate.function() == AggregateFunction.BIT_OR);
  }
}
