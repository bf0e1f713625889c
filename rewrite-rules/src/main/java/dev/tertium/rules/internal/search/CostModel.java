package dev.tertium.rules.internal.search;

import dev.tertium.rules.internal.kernel.FromWhere;
import dev.tertium.sql.core.Comparison;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.Node;
import dev.tertium.sql.core.Nodes;
import dev.tertium.sql.core.Quantifier;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.SetOperator;
import dev.tertium.sql.core.Table;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.analysis.RowLimit;
import dev.tertium.sql.internal.analysis.Subtrees;
import io.vavr.collection.Seq;
import io.vavr.collection.Set;

/**
 * The cost model: how many rows a query gives, and how many it handles on the way. Every stored
 * table has a thousand rows. A FROM clause is joined from left to right, a conjunct on several
 * tables applies once they are all there, and any other conjunct applies at the end. A subquery in
 * an expression runs once for each row, and sorting n rows costs n log n.
 */
record CostModel(double rows, double work) {
  private static final double STORED_ROWS = 1000;
  private static final double JOIN_EQUALITY = 1 / STORED_ROWS;
  private static final double EQUALITY = 0.1;
  private static final double OTHER = 0.5;
  private static final double GROUPS = 0.5;

  /** The rows under a LIMIT that is a parameter. */
  private static final long PAGE = 10;

  /** A row of a subquery that is run again and again costs this many rows of a join. */
  private static final double RESTART = 2;

  /** For a query or a table. */
  static CostModel of(Node node) {
    for (FromWhere block : FromWhere.of(node)) {
      return of(block);
    }
    if (node instanceof Table.Derived derived) {
      return of(derived.query());
    }
    if (node instanceof Table.OuterJoin join) {
      CostModel left = of(join.left().table());
      CostModel right = of(join.right().table());
      double pairs = left.rows * right.rows;
      double rows =
          Math.max(
              pairs * share(join.on().conjuncts(), 2),
              join.side() == Table.Side.RIGHT ? right.rows : left.rows);
      return new CostModel(
          rows, left.work + right.work + pairs * (1 + subqueries(join.on())) + rows);
    }
    if (node instanceof Table.Lateral lateral) {
      CostModel left = of(lateral.left().table());
      CostModel right = of(lateral.right().table());
      return new CostModel(left.rows * right.rows, left.work + left.rows * right.work);
    }
    if (node instanceof Query.Sort sort) {
      return of(RowLimit.of(sort));
    }
    if (node instanceof Table) {
      return new CostModel(STORED_ROWS, 0);
    }
    Seq<CostModel> inputs =
        Subtrees.of(node)
            .map(Subtrees.Child::node)
            .filter(it -> it instanceof Query || it instanceof Table)
            .map(CostModel::of);
    double rows =
        node instanceof Query.Values values
            ? values.rows().size()
            : inputs.map(CostModel::rows).sum().doubleValue();

    boolean passesRowsOn =
        node instanceof Query.SetOperation it
            && it.operator() == SetOperator.UNION
            && it.quantifier() == Quantifier.ALL;
    return new CostModel(
        rows, (passesRowsOn ? 0 : rows) + inputs.map(CostModel::work).sum().doubleValue());
  }

  private static CostModel of(RowLimit sort) {
    CostModel input = of(sort.input().table());
    double most =
        sort.limit()
            .fold(() -> input.rows, count -> RowLimit.number(count).getOrElse(PAGE).doubleValue());
    return new CostModel(
        Math.min(input.rows, most), input.work + input.rows * Math.max(1, Math.log(input.rows)));
  }

  private static CostModel of(FromWhere block) {
    int count = block.from().size();
    boolean handsOn =
        count == 1
            && block.from().head().table() instanceof Table.Derived
            && block.where() == Condition.TRUE
            && FromWhere.plain(block.query())
                .exists(it -> it.terms().forAll(Term.Attribute.class::isInstance));
    if (handsOn) {
      return of(block.from().head().table());
    }
    Seq<Condition> pending = block.where().conjuncts().distinct();
    double rows = 1;
    double work = 0;
    for (int i = 0; i < count; i++) {
      CostModel table = of(block.from().get(i).table());
      int joined = i;
      Seq<Condition> ready =
          pending.filter(
              it -> tables(it, count).size() > 1 && tables(it, count).max().contains(joined));
      rows *= table.rows;
      work += table.work + rows * (1 + subqueries(Condition.all(ready)));
      rows = Math.max(1, rows * share(ready, count));
      pending = pending.removeAll(ready);
    }
    work += rows * subqueries(Condition.all(pending));
    rows = Math.max(1, rows * share(pending, count));
    work +=
        rows
            * Subtrees.of(block.query())
                .filter(it -> it.node() instanceof Term)
                .map(it -> subqueries(it.node()))
                .sum()
                .doubleValue();
    if (block.query() instanceof Query.Group group) {
      return new CostModel(group.keys().isEmpty() ? 1 : Math.max(1, rows * GROUPS), work + rows);
    }
    return FromWhere.plain(block.query()).isDefined()
        ? new CostModel(rows, work)
        : new CostModel(Math.max(1, rows * GROUPS), work + rows);
  }

  /** The work of the subqueries of a term or a condition, for one row. */
  private static double subqueries(Node node) {
    if (RowLimit.isParameter(node)) {
      return 0;
    }
    return node instanceof Query || node instanceof Table
        ? RESTART * of(node).work
        : Subtrees.of(node).map(child -> subqueries(child.node())).sum().doubleValue();
  }

  /** The share of the rows that some conjuncts keep. Two tables are matched up only once. */
  private static double share(Seq<Condition> conjuncts, int count) {
    Seq<Condition> equalities =
        conjuncts.filter(
            it -> it instanceof Condition.Holds holds && holds.predicate() == Comparison.EQUAL);
    Seq<Set<Integer>> linked = equalities.map(it -> tables(it, count));
    return Math.pow(JOIN_EQUALITY, linked.filter(it -> it.size() > 1).distinct().size())
        * Math.pow(EQUALITY, linked.count(it -> it.size() <= 1))
        * Math.pow(OTHER, conjuncts.size() - equalities.size());
  }

  private static Set<Integer> tables(Condition conjunct, int count) {
    return Nodes.freeAttributes(conjunct)
        .map(Term.Attribute::table)
        .filter(table -> table < count)
        .toSet();
  }
}
