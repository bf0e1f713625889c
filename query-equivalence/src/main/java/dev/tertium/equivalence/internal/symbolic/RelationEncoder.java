package dev.tertium.equivalence.internal.symbolic;

import com.microsoft.z3.ArithExpr;
import com.microsoft.z3.BoolExpr;
import dev.tertium.equivalence.internal.solver.EncodingAbandoned;
import dev.tertium.equivalence.internal.solver.Z3Terms;
import dev.tertium.sql.core.Binding;
import dev.tertium.sql.core.Comparison;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.Quantifier;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.SetOperator;
import dev.tertium.sql.core.Table;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.value.SqlType;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;

/** Queries and tables as lists of rows that may be present. Recursion is not covered. */
record RelationEncoder(ScalarEncoder outer, SearchEncoding encoding, Z3Terms f)
    implements Query.Visitor<Seq<SymbolicRow>>, Table.Visitor<Seq<SymbolicRow>> {
  /** A row of each table of a FROM clause, and whether together they pass its WHERE. */
  private record Match(BoolExpr present, ScalarEncoder inside) {
    SymbolicRow project(Seq<Term> terms) {
      return new SymbolicRow(present, terms.map(inside::cell));
    }
  }

  @Override
  public Seq<SymbolicRow> select(Query.Select select) {
    Seq<Term> terms = select.terms();
    return quantified(
        select.quantifier(),
        matches(select.from(), select.where()).map(match -> match.project(terms)));
  }

  @Override
  public Seq<SymbolicRow> selectStar(Query.SelectStar star) {
    return select(star.expand());
  }

  /**
   * The n-th copy of a row survives EXCEPT ALL if the right side has fewer than n, else INTERSECT.
   */
  @Override
  public Seq<SymbolicRow> setOperation(Query.SetOperation operation) {
    Seq<SymbolicRow> right = outer.rows(operation.right());
    if (operation.operator() == SetOperator.UNION) {
      return quantified(operation.quantifier(), outer.rows(operation.left()).appendAll(right));
    }
    Seq<SymbolicRow> left = quantified(operation.quantifier(), outer.rows(operation.left()));
    return left.zipWithIndex(
        (row, i) -> {
          Seq<BoolExpr> others = encoding.copies(right, row.cells());
          BoolExpr matched =
              operation.quantifier() == Quantifier.DISTINCT
                  ? f.any(others)
                  : f.compare(
                      f.count(encoding.copies(left.take(i), row.cells())),
                      Comparison.LESS,
                      f.count(others));
          return row.when(
              f.and(
                  row.present(),
                  operation.operator() == SetOperator.INTERSECT ? matched : f.not(matched)));
        });
  }

  @Override
  public Seq<SymbolicRow> values(Query.Values values) {
    return values.rows().map(row -> new SymbolicRow(f.yes, row.map(outer::cell)));
  }

  /** The first row of each group stands for it. */
  @Override
  public Seq<SymbolicRow> group(Query.Group group) {
    Seq<Match> matches = matches(group.from(), group.where());
    Seq<SymbolicRow> keys = matches.map(match -> match.project(group.keys()));
    AggregateEncoder aggregates = new AggregateEncoder(outer, encoding, f);
    Seq<Seq<SymbolicRow>> inputs =
        group
            .aggregates()
            .map(
                aggregate ->
                    aggregates.inputs(
                        aggregate,
                        matches.map(
                            match ->
                                match.project(aggregate.arguments().appendAll(group.keys())))));
    Seq<SymbolicRow> leaders =
        group.keys().isEmpty()
            ? Vector.of(new SymbolicRow(f.yes, Vector.empty()))
            : encoding.distinct(keys);
    return leaders.zipWithIndex(
        (leader, first) -> {
          Seq<BoolExpr> members =
              keys.drop(first).map(key -> encoding.same(key.cells(), leader.cells()));
          Seq<SymbolicValue> results =
              group
                  .aggregates()
                  .zipWith(
                      inputs,
                      (aggregate, rows) ->
                          aggregates.of(
                              aggregate,
                              rows.drop(first)
                                  .zipWith(
                                      members,
                                      (row, member) -> row.when(f.and(row.present(), member)))));
          return new SymbolicRow(leader.present(), leader.cells().appendAll(results));
        });
  }

  @Override
  public Seq<SymbolicRow> window(Query.Window window) {
    Seq<SymbolicRow> rows = outer.rows(window.input());
    Seq<Seq<SymbolicValue>> columns =
        window.calls().map(call -> new WindowEncoder(outer, encoding, call, rows).values());
    return rows.zipWithIndex(
        (row, i) ->
            new SymbolicRow(
                row.present(), row.cells().appendAll(columns.map(column -> column.get(i)))));
  }

  @Override
  public Seq<SymbolicRow> sort(Query.Sort sort) {
    return (sort.cuts() ? numbered(sort) : outer.rows(sort.input()))
        .map(row -> new SymbolicRow(row.present(), row.cells().take(sort.arity())));
  }

  /** The rows that a sort keeps, each followed by its position. Ties go to the earlier row. */
  Seq<SymbolicRow> numbered(Query.Sort sort) {
    encoding.fixChoice();
    Seq<SymbolicRow> rows = outer.rows(sort.input());
    Ranking ranking = new Ranking(outer, encoding, rows, Vector.empty(), sort.keys());
    return rows.zipWithIndex(
        (row, i) -> {
          ArithExpr<?> position = f.minus(ranking.position(i), f.whole(sort.offset()));
          return new SymbolicRow(
              f.and(
                  row.present(),
                  f.between(position, 0, sort.limit().getOrElse((long) rows.size()) - 1)),
              row.cells()
                  .take(sort.arity())
                  .append(new SymbolicValue(SqlType.INTEGER, f.no, position)));
        });
  }

  @Override
  public Seq<SymbolicRow> recursion(Query.Recursion recursion) {
    throw new EncodingAbandoned();
  }

  @Override
  public Seq<SymbolicRow> stored(Table.Stored stored) {
    return encoding.table(stored.name());
  }

  @Override
  public Seq<SymbolicRow> derived(Table.Derived derived) {
    return outer.rows(derived.query());
  }

  @Override
  public Seq<SymbolicRow> outerJoin(Table.OuterJoin join) {
    Seq<SymbolicRow> left = outer.rows(join.left());
    Seq<SymbolicRow> right = outer.rows(join.right());
    Seq<Seq<SymbolicRow>> grid =
        left.map(
            l ->
                right.map(
                    r ->
                        new SymbolicRow(
                            f.and(
                                l.present(),
                                r.present(),
                                outer
                                    .under(Vector.of(l.cells(), r.cells()))
                                    .test(join.on())
                                    .isTrue()),
                            l.cells().appendAll(r.cells()))));
    Seq<SymbolicRow> result = grid.flatMap(rows -> rows);
    if (join.side() != Table.Side.RIGHT) {
      result =
          result.appendAll(
              left.zipWith(
                  grid,
                  (l, pairs) ->
                      new SymbolicRow(alone(l, pairs), l.cells().appendAll(nulls(join.right())))));
    }
    if (join.side() != Table.Side.LEFT) {
      result =
          result.appendAll(
              right.zipWithIndex(
                  (r, j) ->
                      new SymbolicRow(
                          alone(r, grid.map(pairs -> pairs.get(j))),
                          nulls(join.left()).appendAll(r.cells()))));
    }
    return result;
  }

  @Override
  public Seq<SymbolicRow> lateral(Table.Lateral lateral) {
    return outer
        .rows(lateral.left())
        .flatMap(
            l ->
                outer
                    .under(l)
                    .rows(lateral.right())
                    .map(
                        r ->
                            new SymbolicRow(
                                f.and(l.present(), r.present()), l.cells().appendAll(r.cells()))));
  }

  @Override
  public Seq<SymbolicRow> working(Table.Working working) {
    throw new EncodingAbandoned();
  }

  private Seq<Match> matches(Seq<Binding> from, Condition where) {
    Seq<Match> product = Vector.of(new Match(f.yes, outer));
    for (Binding binding : from.reverse()) {
      Seq<SymbolicRow> rows = outer.rows(binding);
      product =
          product.flatMap(
              match ->
                  rows.map(
                      row -> {
                        f.step();
                        return new Match(
                            f.and(row.present(), match.present), match.inside.under(row));
                      }));
    }
    return product
        .map(
            match ->
                new Match(f.and(match.present, match.inside.test(where).isTrue()), match.inside))
        .filter(match -> !match.present.equals(f.no));
  }

  private BoolExpr alone(SymbolicRow row, Seq<SymbolicRow> pairs) {
    return f.and(row.present(), f.not(f.any(pairs.map(SymbolicRow::present))));
  }

  private Seq<SymbolicValue> nulls(Binding table) {
    return table.types().map(type -> encoding.codes.of(Value.nullOf(type)));
  }

  private Seq<SymbolicRow> quantified(Quantifier quantifier, Seq<SymbolicRow> rows) {
    return quantifier == Quantifier.DISTINCT ? encoding.distinct(rows) : rows;
  }
}
