package dev.tertium.rules.internal.verify;

import dev.tertium.sql.core.AggregateFunction;
import dev.tertium.sql.core.Binding;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.Node;
import dev.tertium.sql.core.Nodes;
import dev.tertium.sql.core.Quantifier;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.Rewriter;
import dev.tertium.sql.core.SetOperator;
import dev.tertium.sql.core.Table;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.analysis.RowLimit;
import dev.tertium.sql.schema.Schema;
import dev.tertium.sql.schema.TableDefinition;
import io.vavr.collection.Vector;

/** Set semantics in the terms of bags: every table and every operator drops its duplicates. */
final class SetSemantics extends Rewriter {
  private final Schema schema;

  SetSemantics(Schema schema) {
    this.schema = schema;
  }

  /** Whether the number of copies of a row can decide which rows there are. */
  static boolean counts(Node root) {
    return Nodes.of(Node.class, root)
        .exists(
            node ->
                node instanceof Query.Window
                    || node instanceof Query.Sort
                    || node instanceof Query.Recursion
                    || node instanceof Term.Scalar
                    || (node instanceof Query.SetOperation it
                        && it.operator() == SetOperator.EXCEPT
                        && it.quantifier() == Quantifier.ALL)
                    || (node instanceof Query.Group group
                        && group
                            .aggregates()
                            .exists(
                                it ->
                                    it.function() != AggregateFunction.MIN
                                        && it.function() != AggregateFunction.MAX)));
  }

  static Query distinct(Binding table) {
    return new Query.SelectStar(Quantifier.DISTINCT, Vector.of(table), Condition.TRUE).expand();
  }

  @Override
  public Query query(Query query, int depth) {
    for (RowLimit cut : RowLimit.numbered(query)) {
      return cut.over(binding(cut.input(), depth), keys(cut.keys(), depth + 1), cut.arity())
          .query();
    }
    if (RowLimit.isParameter(new Term.Scalar(query))) {
      return query;
    }
    Query inner = super.query(query, depth);
    if (inner instanceof Query.Recursion it) {
      return new Query.Recursion(it.name(), Quantifier.DISTINCT, it.seed(), it.step());
    }
    if (inner instanceof Query.Select select) {
      return new Query.Select(Quantifier.DISTINCT, select.items(), select.from(), select.where());
    }
    if (inner instanceof Query.SetOperation it) {
      return new Query.SetOperation(it.operator(), Quantifier.DISTINCT, it.left(), it.right());
    }
    // A star stands only under EXISTS, and the other operators make sets of sets.
    return inner instanceof Query.Values ? distinct(Binding.of(inner, "v")) : inner;
  }

  @Override
  public Table table(Table table, int depth) {
    return table instanceof Table.Stored stored && !TableDefinition.isParameter(stored.name())
        ? new Table.Derived(distinct(schema.table(stored.name()).get().binding()))
        : super.table(table, depth);
  }
}
