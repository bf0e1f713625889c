package dev.tertium.sql.core;

import io.vavr.collection.Seq;

/** Rewrites the children of a query or a table, each at the depth of its own context. */
record Children(Rewriter rewriter, int depth)
    implements Query.Visitor<Query>, Table.Visitor<Table> {
  @Override
  public Query select(Query.Select select) {
    int inner = depth + select.from().size();
    return new Query.Select(
        select.quantifier(),
        select.items().map(item -> new Item(rewriter.term(item.term(), inner), item.name())),
        from(select.from()),
        rewriter.condition(select.where(), inner));
  }

  @Override
  public Query selectStar(Query.SelectStar star) {
    return new Query.SelectStar(
        star.quantifier(),
        from(star.from()),
        rewriter.condition(star.where(), depth + star.from().size()));
  }

  @Override
  public Query setOperation(Query.SetOperation operation) {
    return new Query.SetOperation(
        operation.operator(),
        operation.quantifier(),
        rewriter.query(operation.left(), depth),
        rewriter.query(operation.right(), depth));
  }

  @Override
  public Query values(Query.Values values) {
    return new Query.Values(values.names(), values.rows().map(row -> rewriter.terms(row, depth)));
  }

  @Override
  public Query group(Query.Group group) {
    int inner = depth + group.from().size();
    return new Query.Group(
        rewriter.terms(group.keys(), inner),
        group.aggregates().map(aggregate -> rewriter.aggregate(aggregate, inner)),
        from(group.from()),
        rewriter.condition(group.where(), inner));
  }

  @Override
  public Query window(Query.Window window) {
    return new Query.Window(
        rewriter.binding(window.input(), depth),
        window.calls().map(call -> rewriter.call(call, depth + 1)));
  }

  @Override
  public Query sort(Query.Sort sort) {
    return new Query.Sort(
        rewriter.binding(sort.input(), depth),
        rewriter.keys(sort.keys(), depth + 1),
        sort.offset(),
        sort.limit(),
        sort.arity());
  }

  @Override
  public Query recursion(Query.Recursion recursion) {
    return new Query.Recursion(
        recursion.name(),
        recursion.quantifier(),
        rewriter.query(recursion.seed(), depth),
        rewriter.query(recursion.step(), depth));
  }

  @Override
  public Table stored(Table.Stored stored) {
    return stored;
  }

  @Override
  public Table derived(Table.Derived derived) {
    return new Table.Derived(rewriter.query(derived.query(), depth));
  }

  @Override
  public Table outerJoin(Table.OuterJoin join) {
    return new Table.OuterJoin(
        join.side(),
        rewriter.binding(join.left(), depth),
        rewriter.binding(join.right(), depth),
        rewriter.condition(join.on(), depth + 2));
  }

  @Override
  public Table lateral(Table.Lateral lateral) {
    return new Table.Lateral(
        rewriter.binding(lateral.left(), depth), rewriter.binding(lateral.right(), depth + 1));
  }

  @Override
  public Table working(Table.Working working) {
    return working;
  }

  private Seq<Binding> from(Seq<Binding> from) {
    return from.map(binding -> rewriter.binding(binding, depth));
  }
}
