package dev.tertium.sql.internal.plan;

import dev.tertium.relation.Tuple;
import dev.tertium.sql.core.Quantifier;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.plan.runtime.Bags;
import dev.tertium.sql.internal.plan.runtime.BranchCoverage;
import dev.tertium.sql.internal.plan.runtime.Expression;
import dev.tertium.sql.internal.plan.runtime.Operator;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import org.eclipse.collections.api.list.ListIterable;

/** Compiles a query, by cases. */
record QueryCompiler(PlanScope scope) implements Query.Visitor<Operator> {
  /** The outermost query, whose order is part of its result. */
  Operator root(Query query) {
    return query instanceof Query.Sort sort
        ? counted(sort, new Sorting(sort, Sorting.Use.SEQUENCE, scope))
        : compile(query);
  }

  Operator compile(Query query) {
    return counted(query, query.accept(this));
  }

  @Override
  public Operator select(Query.Select select) {
    Join join = new Join(select.from(), select.where(), scope);
    Expression[] items = join.inside().terms(select.terms());
    return quantified(
        select,
        select.quantifier(),
        (run, sink) -> join.each(run, () -> sink.test(Expression.row(items, run))));
  }

  @Override
  public Operator selectStar(Query.SelectStar star) {
    Join join = new Join(star.from(), star.where(), scope);
    return quantified(
        star, star.quantifier(), (run, sink) -> join.each(run, () -> sink.test(join.row(run))));
  }

  @Override
  public Operator setOperation(Query.SetOperation operation) {
    Operator left = compile(operation.left());
    Operator right = compile(operation.right());
    Quantifier quantifier = operation.quantifier();
    return switch (operation.operator()) {
      case UNION -> quantified(operation, quantifier, Bags.plus(left, right));
      case INTERSECT -> quantified(operation, quantifier, Bags.inter(left, right));
      case EXCEPT -> Bags.minus(quantified(operation, quantifier, left), right);
    };
  }

  @Override
  public Operator values(Query.Values values) {
    Expression[][] rows = values.rows().map(scope::terms).toJavaArray(Expression[][]::new);
    return (run, sink) -> {
      for (Expression[] row : rows) {
        run.countRow();
        if (!sink.test(Expression.row(row, run))) {
          return false;
        }
      }
      return true;
    };
  }

  @Override
  public Operator group(Query.Group group) {
    return new GroupOperator(group, scope);
  }

  @Override
  public Operator window(Query.Window window) {
    return new Windowing(window, scope);
  }

  /**
   * People expect the order of a subquery to last. But the reference does not evaluate keys that
   * cut nothing, so such keys are dropped unless they are columns, which cannot raise an error.
   */
  @Override
  public Operator sort(Query.Sort sort) {
    boolean keyed = sort.cuts() || sort.keys().forAll(key -> key.term() instanceof Term.Attribute);
    return new Sorting(
        keyed ? sort : new Query.Sort(sort.input(), Vector.empty(), 0, Option.none(), sort.arity()),
        Sorting.Use.BAG,
        scope);
  }

  @Override
  public Operator recursion(Query.Recursion recursion) {
    return new Fixpoint(recursion, scope);
  }

  private Operator quantified(Query query, Quantifier quantifier, Operator rows) {
    return quantifier == Quantifier.ALL ? rows : Bags.distinct(rows, scope.layout().newSite(query));
  }

  private Operator counted(Query query, Operator operator) {
    if (!scope.layout().isObserved()) {
      return operator;
    }
    int site = scope.layout().newSite(query);
    return (Operator.Listed)
        run -> {
          ListIterable<Tuple> rows = operator.rows(run);
          run.hit(
              site,
              switch (rows.size()) {
                case 0 -> BranchCoverage.Outcome.NO_ROWS;
                case 1 -> BranchCoverage.Outcome.ONE_ROW;
                default -> BranchCoverage.Outcome.MANY_ROWS;
              });
          return rows;
        };
  }
}
