package dev.tertium.equivalence.internal.prover.denotation;

import dev.tertium.equivalence.internal.prover.algebra.Algebra;
import dev.tertium.equivalence.internal.prover.algebra.Expr;
import dev.tertium.equivalence.internal.prover.algebra.Formulas;
import dev.tertium.equivalence.internal.prover.algebra.OpenChoice;
import dev.tertium.equivalence.internal.prover.algebra.Pick;
import dev.tertium.equivalence.internal.prover.algebra.Polynomials;
import dev.tertium.equivalence.internal.prover.algebra.ProofLog;
import dev.tertium.sql.core.Aggregate;
import dev.tertium.sql.core.Comparison;
import dev.tertium.sql.core.Frame;
import dev.tertium.sql.core.Positional;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.SortKey;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.core.WindowCall;
import dev.tertium.sql.value.SqlType;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Array;
import io.vavr.collection.Seq;
import java.math.BigDecimal;
import java.util.function.BiFunction;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/**
 * Windows and LIMIT, by counting the rows that come before a row. Ties are broken by an unknown
 * function of a row's identity, so what is proved holds however they are broken.
 */
record WindowDenotation(Context outer) {
  /** Whether one tuple of keys comes strictly before another. */
  static Expr precedes(Algebra algebra, Seq<SortKey> order, Seq<Expr> a, Seq<Expr> b) {
    Formulas formulas = algebra.formulas;
    if (order.isEmpty()) {
      return formulas.truth(false);
    }
    SortKey key = order.head();
    Expr x = a.head();
    Expr y = b.head();
    Expr byNull =
        key.nulls() == SortKey.NullOrder.FIRST
            ? formulas.and(formulas.isNull(x), formulas.notNull(y))
            : formulas.and(formulas.notNull(x), formulas.isNull(y));
    Expr byValue =
        formulas.holds(
            key.direction() == SortKey.Direction.ASC ? Comparison.LESS : Comparison.GREATER,
            Array.of(x, y));
    return formulas.or(
        byNull,
        byValue,
        formulas.and(formulas.same(x, y), precedes(algebra, order.tail(), a.tail(), b.tail())));
  }

  /** The rows with at least {@code offset} rows before them, and fewer than offset + limit. */
  Bag kept(Query.Sort sort) {
    Algebra algebra = outer.algebra();
    Formulas formulas = algebra.formulas;
    Bag rows = ranked(outer.table(sort.input()), sort, sort);
    OrderedRows ordered = new OrderedRows(rows, Array.empty(), sort.keys(), sort.input().arity());
    return rows.sel(
        row -> {
          Expr position =
              algebra.polynomials.minus(ordered.position(row), algebra.number(sort.offset()));
          Expr inLimit =
              sort.limit()
                  .map(limit -> formulas.less(position, algebra.number(limit)))
                  .getOrElse(formulas.truth(true));
          return formulas.and(formulas.not(formulas.less(position, algebra.number(0))), inLimit);
        });
  }

  Bag of(Query.Window window) {
    int arity = window.input().arity();
    Bag result = outer.table(window.input());
    Bag input = result;
    for (WindowCall call : window.calls()) {
      // The branches of the result are those of the input, so both get the same ranks.
      UnaryOperator<Bag> withRanks =
          rows ->
              call.seesTies()
                  ? ranked(rows, call, window)
                  : rows.map(row -> row.append(outer.algebra().number(0)));
      OrderedRows ordered =
          new OrderedRows(withRanks.apply(input), call.partition(), call.order(), arity);
      result =
          withRanks.apply(result).map(row -> row.init().append(value(call, ordered, row, window)));
    }
    return result;
  }

  private Expr value(WindowCall call, OrderedRows ordered, Seq<Expr> row, Query.Window window) {
    Algebra algebra = outer.algebra();
    Polynomials numbers = algebra.polynomials;
    Expr one = algebra.number(1);
    if (call.function() instanceof Aggregate aggregate) {
      AggregateDenotation.Site site =
          new AggregateDenotation.Site(outer, window, () -> row.take(ordered.arity));
      return new AggregateDenotation(algebra)
          .of(aggregate, ordered.frame(call.frame(), row), ordered::at, site);
    }
    Positional function = (Positional) call.function();
    IntFunction<Expr> argument = i -> ordered.at(row).term(function.arguments().get(i));
    Function<Bag, Expr> valueIn =
        rows ->
            new AggregateDenotation(algebra)
                .extreme(
                    Pick.LEAST,
                    rows.map(other -> ordered.at(other).terms(function.arguments().take(1))));
    return switch (function.kind()) {
      case ROW_NUMBER -> numbers.plus(one, ordered.position(row));
      case RANK -> numbers.plus(one, ordered.before(row).card());
      case DENSE_RANK -> numbers.plus(one, ordered.groupsBefore(row));
      case LEAD -> {
        Bag target = ordered.away(row, argument.apply(1));
        yield algebra.scalars.onlyIf(
            algebra.formulas.notNull(argument.apply(1)),
            algebra.scalars.choose(target.isInhabited(), valueIn.apply(target), argument.apply(2)));
      }
      case NTH_VALUE, LAST_VALUE -> {
        boolean last = function.kind() == Positional.Kind.LAST_VALUE;
        Expr place = last ? one : argument.apply(1);
        // A frame from the start of its partition to at least its own row begins as the partition
        // does.
        boolean startsAlike =
            !last
                && place.equals(one)
                && call.frame().start().isEmpty()
                && call.frame().end().forAll(end -> end.signum() >= 0);
        Supplier<Bag> frame =
            () -> startsAlike ? ordered.partition(row) : ordered.frame(call.frame(), row);
        Function<Seq<Expr>, Expr> ahead =
            other ->
                frame
                    .get()
                    .sel(
                        third ->
                            last ? ordered.isBefore(other, third) : ordered.isBefore(third, other))
                    .card();
        yield valueIn.apply(
            frame
                .get()
                .sel(other -> algebra.formulas.same(numbers.plus(one, ahead.apply(other)), place)));
      }
      // It also stands for any window function, so only a constant NTILE may ever get a meaning.
      case NTILE ->
          throw new ProofLog.GiveUp("the other query has no such window over the same rows");
    };
  }

  /**
   * Appends to each row a number that breaks ties. It depends on the row's branch and variables.
   */
  private Bag ranked(Bag rows, Object site, Query node) {
    Algebra algebra = outer.algebra();
    if (rows.branches().exists(branch -> !branch.weight().equals(algebra.number(1)))) {
      throw new ProofLog.GiveUp(
          "the rows of an INTERSECT ALL or EXCEPT ALL are numbered or cut off");
    }
    String name = outer.denotation().tieBreaker(site);
    return new Bag(
        algebra,
        rows.branches()
            .zipWithIndex(
                (branch, i) ->
                    branch.withRow(
                        branch
                            .row()
                            .append(
                                algebra.scalars.call(
                                    new OpenChoice.TieBreaker(name + "_" + i).label(),
                                    branch.variables().appendAll(outer.parameters(node)))))));
  }

  /** The rows of an input, in partitions and in order. The last column of each breaks ties. */
  private final class OrderedRows {
    private final Algebra algebra = outer.algebra();
    private final Bag rows;
    private final Seq<Term> partition;
    private final Seq<SortKey> order;
    private final int arity;
    private final boolean hasTies;

    OrderedRows(Bag rows, Seq<Term> partition, Seq<SortKey> order, int arity) {
      this.rows = rows;
      this.partition = partition;
      this.order = order;
      this.arity = arity;
      this.hasTies =
          !rows.times(row -> partition(row).sel(other -> winsTie(other, row)))
              .isInhabited()
              .isFalse();
    }

    Context at(Seq<Expr> row) {
      return outer.push(row.take(arity));
    }

    Bag partition(Seq<Expr> row) {
      return rows.copy()
          .sel(
              other -> algebra.formulas.same(at(other).terms(partition), at(row).terms(partition)));
    }

    /** The rows that come before a row by their keys alone. */
    Bag before(Seq<Expr> row) {
      return partition(row).sel(other -> precedes(algebra, order, keys(other), keys(row)));
    }

    Expr groupsBefore(Seq<Expr> row) {
      return before(row).map(this::keys).flat(order.size()).card();
    }

    Expr position(Seq<Expr> row) {
      return partition(row).sel(other -> isBefore(other, row)).card();
    }

    /** The row that comes so many places after a row, if there is one. */
    Bag away(Seq<Expr> row, Expr distance) {
      if (distance.equals(algebra.number(1)) || distance.equals(algebra.number(-1))) {
        BiFunction<Seq<Expr>, Seq<Expr>, Expr> leads =
            distance.equals(algebra.number(1)) ? this::isBefore : (a, b) -> isBefore(b, a);
        Supplier<Bag> beyond = () -> partition(row).sel(other -> leads.apply(row, other));
        return beyond
            .get()
            .sel(
                other ->
                    algebra.formulas.not(
                        beyond.get().sel(third -> leads.apply(third, other)).isInhabited()));
      }
      Expr wanted = algebra.polynomials.plus(position(row), distance);
      return partition(row).sel(other -> algebra.formulas.same(position(other), wanted));
    }

    Expr isBefore(Seq<Expr> a, Seq<Expr> b) {
      Expr byKeys = precedes(algebra, order, keys(a), keys(b));
      return hasTies ? algebra.formulas.or(byKeys, winsTie(a, b)) : byKeys;
    }

    private Expr winsTie(Seq<Expr> a, Seq<Expr> b) {
      return algebra.formulas.and(
          algebra.formulas.same(keys(a), keys(b)), algebra.formulas.less(a.last(), b.last()));
    }

    Bag frame(Frame frame, Seq<Expr> row) {
      Formulas formulas = algebra.formulas;
      return partition(row)
          .sel(
              other ->
                  formulas.not(
                      formulas.or(
                          frame
                              .start()
                              .map(bound -> isNearer(frame.unit(), row, other, bound))
                              .toArray()
                              .appendAll(
                                  frame
                                      .end()
                                      .map(
                                          bound ->
                                              isNearer(
                                                  frame.unit(), other, row, bound.negate()))))));
    }

    /** Whether the signed distance from one row to another is less than a bound. */
    private Expr isNearer(Frame.Unit unit, Seq<Expr> from, Seq<Expr> to, BigDecimal bound) {
      Formulas formulas = algebra.formulas;
      Expr byKeys = precedes(algebra, order, keys(to), keys(from));
      if (bound.signum() == 0) {
        return unit == Frame.Unit.ROWS ? isBefore(to, from) : byKeys;
      }
      BinaryOperator<Expr> within =
          (a, b) ->
              formulas.less(algebra.polynomials.minus(b, a), algebra.constant(Value.of(bound)));
      return switch (unit) {
        case ROWS -> within.apply(position(from), position(to));
        case GROUPS -> within.apply(groupsBefore(from), groupsBefore(to));
        case RANGE -> {
          Expr a = keys(from).head();
          Expr b = keys(to).head();
          if (order.head().term().type() == SqlType.FLOAT) {
            throw new ProofLog.GiveUp("a RANGE frame is measured in floats");
          }
          Expr known = formulas.and(formulas.notNull(a), formulas.notNull(b));
          Expr near =
              order.head().direction() == SortKey.Direction.ASC
                  ? within.apply(a, b)
                  : within.apply(b, a);
          yield formulas.or(formulas.and(known, near), formulas.and(formulas.not(known), byKeys));
        }
      };
    }

    private Seq<Expr> keys(Seq<Expr> row) {
      return at(row).terms(order.map(SortKey::term));
    }
  }
}
