package dev.tertium.rules.internal.search;

import dev.tertium.sql.core.Comparison;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.Node;
import dev.tertium.sql.core.Quantifier;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.Rewriter;
import dev.tertium.sql.core.Table;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.analysis.RowLimit;
import dev.tertium.sql.internal.analysis.Subtrees;

/** How much a query says: a weighted count of its operators, and a little for each column. */
final class Size extends Rewriter {
  /** A power of two, so that sums are exact. */
  private static final double COLUMN = 1.0 / 256;

  private double total;

  private Size() {}

  static double of(Node node) {
    Size size = new Size();
    size.node(node, 0);
    return size.total;
  }

  @Override
  public Query query(Query query, int depth) {
    total += 2;
    if (query instanceof Query.Group group) {
      total +=
          2
              + group.keys().size()
              + group
                  .aggregates()
                  .map(it -> 1 + it.arguments().size() + weight(it.quantifier()))
                  .sum()
                  .intValue();
    } else if (query instanceof Query.Select select) {
      total += weight(select.quantifier()) + COLUMN * select.arity();
    } else if (query instanceof Query.SelectStar star) {
      total += weight(star.quantifier());
    } else if (query instanceof Query.SetOperation operation) {
      total += weight(operation.quantifier());
    }
    return super.query(query, depth);
  }

  @Override
  public Table table(Table table, int depth) {
    if (table instanceof Table.OuterJoin join) {
      // Most rules are written for LEFT, so that is the simpler of the two mirror images.
      total += join.side() == Table.Side.LEFT ? 5 : join.side() == Table.Side.RIGHT ? 5.5 : 6;
    } else if (!(table instanceof Table.Derived)) {
      total += 4;
    }
    return super.table(table, depth);
  }

  @Override
  public Condition condition(Condition condition, int depth) {
    // A comparison of constants is as good as folded.
    boolean compares =
        condition instanceof Condition.Holds holds
            && holds.predicate() instanceof Comparison
            && !holds.arguments().forAll(Term.Constant.class::isInstance);
    total += condition instanceof Condition.Literal ? 0 : compares ? 2 : 1;
    // Of two directions, the one that ends with the constant reads better.
    total +=
        compares && ((Condition.Holds) condition).arguments().head() instanceof Term.Constant
            ? COLUMN
            : 0;
    return super.condition(condition, depth);
  }

  @Override
  public Term term(Term term, int depth) {
    if (RowLimit.isParameter(term)) {
      return term;
    }
    total +=
        term instanceof Term.Attribute || term instanceof Term.Constant
            ? 0
            : Subtrees.of(term).size();
    return super.term(term, depth);
  }

  private static int weight(Quantifier quantifier) {
    return quantifier == Quantifier.DISTINCT ? 2 : 0;
  }
}
