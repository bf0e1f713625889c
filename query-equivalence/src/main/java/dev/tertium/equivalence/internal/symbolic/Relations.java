package dev.tertium.equivalence.internal.symbolic;

import com.microsoft.z3.ArithExpr;
import com.microsoft.z3.BoolExpr;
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
record Relations(Scalars outer, Encoding encoding, Formulas f)
    implements Query.Visitor<Seq<Row>>, Table.Visitor<Seq<Row>> {
  /** A row of each table of a FROM clause, and whether together they pass its WHERE. */
  private record Match(BoolExpr present, Scalars inside) {
    Row project(Seq<Term> terms) {
      return new Row(present, terms.map(inside::cell));
    }
  }

  @Override
  public Seq<Row> select(Query.Select select) {
    Seq<Term> terms = select.terms();
    return quantified(
        select.quantifier(),
        matches(select.from(), select.where()).map(match -> match.project(terms)));
  }

  @Override
  public Seq<Row> selectStar(Query.SelectStar star) {
    return select(star.expand());
  }

  /**
   * The n-th copy of a row survives EXCEPT ALL if the right side has fewer than n, else INTERSECT.
   */
  @Override
  public Seq<Row> setOperation(Query.SetOperation operation) {
    Seq<Row> right = outer.rows(operation.right());
    if (operation.operator() == SetOperator.UNION) {
      return quantified(operation.quantifier(), outer.rows(operation.left()).appendAll(right));
    }
    Seq<Row> left = quantified(operation.quantifier(), outer.rows(operation.left()));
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
  public Seq<Row> values(Query.Values values) {
    return values.rows().map(row -> new Row(f.yes, row.map(outer::cell)));
  }

  /** The first row of each group stands for it. */
  @Override
  public Seq<Row> group(Query.Group group) {
    Seq<Match> matches = matches(group.from(), group.where());
    Seq<Row> keys = matches.map(match -> match.project(group.keys()));
    Aggregates aggregates = new Aggregates(outer, encoding, f);
    Seq<Seq<Row>> inputs =
        group
            .aggregates()
            .map(
                aggregate ->
                    aggregates.inputs(
                        aggregate,
                        matches.map(
                            match ->
                                match.project(aggregate.arguments().appendAll(group.keys())))));
    Seq<Row> leaders =
        group.keys().isEmpty()
            ? Vector.of(new Row(f.yes, Vector.empty()))
            : encoding.distinct(keys);
    return leaders.zipWithIndex(
        (leader, first) -> {
          Seq<BoolExpr> members =
              keys.drop(first).map(key -> encoding.same(key.cells(), leader.cells()));
          Seq<Cell> results =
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
          return new Row(leader.present(), leader.cells().appendAll(results));
        });
  }

  @Override
  public Seq<Row> window(Query.Window window) {
    Seq<Row> rows = outer.rows(window.input());
    Seq<Seq<Cell>> columns =
        window.calls().map(call -> new Window(outer, encoding, call, rows).values());
    return rows.zipWithIndex(
        (row, i) ->
            new Row(row.present(), row.cells().appendAll(columns.map(column -> column.get(i)))));
  }

  @Override
  public Seq<Row> sort(Query.Sort sort) {
    return (sort.cuts() ? numbered(sort) : outer.rows(sort.input()))
        .map(row -> new Row(row.present(), row.cells().take(sort.arity())));
  }

  /** The rows that a sort keeps, each followed by its position. Ties go to the earlier row. */
  Seq<Row> numbered(Query.Sort sort) {
    encoding.fixChoice();
    Seq<Row> rows = outer.rows(sort.input());
    Ranking ranking = new Ranking(outer, encoding, rows, Vector.empty(), sort.keys());
    return rows.zipWithIndex(
        (row, i) -> {
          ArithExpr<?> position = f.minus(ranking.position(i), f.whole(sort.offset()));
          return new Row(
              f.and(
                  row.present(),
                  f.between(position, 0, sort.limit().getOrElse((long) rows.size()) - 1)),
              row.cells().take(sort.arity()).append(new Cell(SqlType.INTEGER, f.no, position)));
        });
  }

  @Override
  public Seq<Row> recursion(Query.Recursion recursion) {
    throw new OutOfReach();
  }

  @Override
  public Seq<Row> stored(Table.Stored stored) {
    return encoding.table(stored.name());
  }

  @Override
  public Seq<Row> derived(Table.Derived derived) {
    return outer.rows(derived.query());
  }

  @Override
  public Seq<Row> outerJoin(Table.OuterJoin join) {
    Seq<Row> left = outer.rows(join.left());
    Seq<Row> right = outer.rows(join.right());
    Seq<Seq<Row>> grid =
        left.map(
            l ->
                right.map(
                    r ->
                        new Row(
                            f.and(
                                l.present(),
                                r.present(),
                                outer
                                    .under(Vector.of(l.cells(), r.cells()))
                                    .test(join.on())
                                    .isTrue()),
                            l.cells().appendAll(r.cells()))));
    Seq<Row> result = grid.flatMap(rows -> rows);
    if (join.side() != Table.Side.RIGHT) {
      result =
          result.appendAll(
              left.zipWith(
                  grid,
                  (l, pairs) ->
                      new Row(alone(l, pairs), l.cells().appendAll(nulls(join.right())))));
    }
    if (join.side() != Table.Side.LEFT) {
      result =
          result.appendAll(
              right.zipWithIndex(
                  (r, j) ->
                      new Row(
                          alone(r, grid.map(pairs -> pairs.get(j))),
                          nulls(join.left()).appendAll(r.cells()))));
    }
    return result;
  }

  @Override
  public Seq<Row> lateral(Table.Lateral lateral) {
    return outer
        .rows(lateral.left())
        .flatMap(
            l ->
                outer
                    .under(l)
                    .rows(lateral.right())
                    .map(
                        r ->
                            new Row(
                                f.and(l.present(), r.present()), l.cells().appendAll(r.cells()))));
  }

  @Override
  public Seq<Row> working(Table.Working working) {
    throw new OutOfReach();
  }

  private Seq<Match> matches(Seq<Binding> from, Condition where) {
    Seq<Match> product = Vector.of(new Match(f.yes, outer));
    for (Binding binding : from.reverse()) {
      Seq<Row> rows = outer.rows(binding);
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

  private BoolExpr alone(Row row, Seq<Row> pairs) {
    return f.and(row.present(), f.not(f.any(pairs.map(Row::present))));
  }

  private Seq<Cell> nulls(Binding table) {
    return table.types().map(type -> encoding.codes.of(Value.nullOf(type)));
  }

  private Seq<Row> quantified(Quantifier quantifier, Seq<Row> rows) {
    return quantifier == Quantifier.DISTINCT ? encoding.distinct(rows) : rows;
  }
}
