package dev.tertium.equivalence.internal.prover.denotation;

import dev.tertium.equivalence.internal.prover.algebra.Algebra;
import dev.tertium.equivalence.internal.prover.algebra.Expr;
import dev.tertium.equivalence.internal.prover.algebra.ProofLog;
import dev.tertium.equivalence.internal.prover.algebra.Sort;
import dev.tertium.equivalence.internal.prover.algebra.StoredTables;
import dev.tertium.sql.core.Quantifier;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.Table;
import dev.tertium.sql.internal.analysis.Series;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Array;
import io.vavr.collection.Seq;
import java.util.function.BiFunction;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** The bag of a query or a table, clause by clause as in the reference semantics. */
record QueryDenotation(Context outer) implements Query.Visitor<Bag>, Table.Visitor<Bag> {
  /** A series of no more integers than this is written out. */
  private static final int LONGEST_LISTED = 16;

  @Override
  public Bag select(Query.Select select) {
    Bag rows =
        outer
            .rows(select.from(), select.where())
            .map(row -> outer.push(select.from(), row).terms(select.terms()));
    return select.quantifier() == Quantifier.DISTINCT ? rows.flat(select.arity()) : rows;
  }

  @Override
  public Bag selectStar(Query.SelectStar star) {
    return select(star.expand());
  }

  @Override
  public Bag setOperation(Query.SetOperation operation) {
    Algebra algebra = outer.algebra();
    Bag left = outer.query(operation.left());
    Bag right = outer.query(operation.right());
    int arity = operation.arity();
    boolean all = operation.quantifier() == Quantifier.ALL;
    BinaryOperator<Expr> least =
        (a, b) -> algebra.scalars.choose(algebra.formulas.less(a, b), a, b);
    return switch (operation.operator()) {
      case UNION -> all ? left.plus(right) : left.plus(right).flat(arity);
      case INTERSECT ->
          all
              ? left.reweighed(arity, t -> least.apply(left.memb(t), right.memb(t)))
              : left.flat(arity).sel(right::has);
      case EXCEPT ->
          all
              ? left.reweighed(arity, t -> algebra.polynomials.minus(left.memb(t), right.memb(t)))
              : left.flat(arity).sel(t -> algebra.formulas.not(right.has(t)));
    };
  }

  @Override
  public Bag values(Query.Values values) {
    return new Bag(
        outer.algebra(),
        values.rows().flatMap(row -> Bag.ofRow(outer.algebra(), outer.terms(row)).branches()));
  }

  @Override
  public Bag group(Query.Group group) {
    return new GroupDenotation(outer, group).bag();
  }

  @Override
  public Bag window(Query.Window window) {
    return new WindowDenotation(outer).of(window);
  }

  @Override
  public Bag sort(Query.Sort sort) {
    Bag rows = sort.cuts() ? new WindowDenotation(outer).kept(sort) : outer.table(sort.input());
    return rows.map(row -> row.take(sort.arity()));
  }

  @Override
  public Bag recursion(Query.Recursion recursion) {
    Algebra algebra = outer.algebra();
    Expr last =
        outer.term(Series.lastOf(recursion).getOrElseThrow(() -> unmatched(recursion.name())));
    if (last.label instanceof Value.Int count && count.value() <= LONGEST_LISTED) {
      return new Bag(
          algebra,
          Array.rangeClosed(1, count.value())
              .flatMap(i -> Bag.ofRow(algebra, Array.of(algebra.number(i))).branches()));
    }
    Expr position = algebra.nonNullVariable(Sort.INTEGER, "position");
    Expr outside =
        algebra.formulas.or(
            algebra.formulas.less(position, algebra.number(1)),
            algebra.formulas.less(last, position));
    return Bag.of(algebra, Array.of(position), algebra.formulas.not(outside), Array.of(position));
  }

  @Override
  public Bag stored(Table.Stored stored) {
    StoredTables tables = outer.algebra().tables;
    Seq<Expr> key = tables.newKey(stored.name());
    return Bag.of(
        outer.algebra(), key, tables.member(stored.name(), key), tables.row(stored.name(), key));
  }

  @Override
  public Bag derived(Table.Derived derived) {
    return outer.query(derived.query());
  }

  /** The matched rows, plus each preserved row without a partner, padded. */
  @Override
  public Bag outerJoin(Table.OuterJoin join) {
    Bag left = outer.table(join.left());
    Bag right = outer.table(join.right());
    BiFunction<Seq<Expr>, Seq<Expr>, Expr> on =
        (l, r) -> outer.push(r).push(l).condition(join.on());
    Function<Seq<Expr>, Bag> ofLeft = l -> right.sel(r -> on.apply(l, r));
    Function<Seq<Expr>, Bag> ofRight = r -> left.sel(l -> on.apply(l, r));
    int leftArity = join.left().arity();
    int rightArity = join.right().arity();
    UnaryOperator<Seq<Expr>> swapped = row -> row.drop(rightArity).appendAll(row.take(rightArity));
    return switch (join.side()) {
      case LEFT -> left.times(l -> ofLeft.apply(l).orNulls(rightArity));
      case RIGHT -> right.times(r -> ofRight.apply(r).orNulls(leftArity)).map(swapped);
      case FULL ->
          left.times(l -> ofLeft.apply(l).plusNullsIfEmpty(rightArity))
              .plus(right.times(r -> ofRight.apply(r).nullsIfEmpty(leftArity)).map(swapped));
    };
  }

  @Override
  public Bag lateral(Table.Lateral lateral) {
    return outer.table(lateral.left()).times(row -> outer.push(row).table(lateral.right()));
  }

  @Override
  public Bag working(Table.Working working) {
    throw unmatched(working.name());
  }

  private static ProofLog.GiveUp unmatched(String recursion) {
    return new ProofLog.GiveUp(
        "the other query has no recursion with the same first round and step as \""
            + recursion
            + "\"");
  }
}
