package dev.tertium.equivalence.internal.prover.denotation;

import dev.tertium.equivalence.internal.prover.algebra.Algebra;
import dev.tertium.equivalence.internal.prover.algebra.Expr;
import dev.tertium.equivalence.internal.prover.algebra.OpenBinder;
import dev.tertium.equivalence.internal.prover.algebra.Polynomials;
import dev.tertium.equivalence.internal.prover.algebra.ProofLog;
import dev.tertium.equivalence.internal.prover.algebra.Sort;
import io.vavr.collection.Array;
import io.vavr.collection.Seq;
import io.vavr.control.Option;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** A relation as a sum of branches: the operations of the relation ADT, on expressions. */
public final class Bag {
  private final Algebra algebra;
  private final Seq<Branch> branches;

  Bag(Algebra algebra, Seq<Branch> branches) {
    this.algebra = algebra;
    this.branches = branches.filter(branch -> !branch.guard().isFalse());
    algebra.log.spend(branches.size());
  }

  /** One row for each value of the variables that satisfies a formula. */
  static Bag of(Algebra algebra, Seq<Expr> variables, Expr guard, Seq<Expr> row) {
    return new Bag(algebra, Array.of(new Branch(variables, guard, algebra.number(1), row)));
  }

  static Bag ofRow(Algebra algebra, Seq<Expr> row) {
    return of(algebra, Array.empty(), algebra.formulas.truth(true), row);
  }

  /** #(r, t). */
  public Expr memb(Seq<Expr> tuple) {
    return sel(row -> algebra.formulas.same(row, tuple)).card();
  }

  /** Σ r f. */
  public Bag map(UnaryOperator<Seq<Expr>> f) {
    return new Bag(algebra, branches.map(branch -> branch.withRow(f.apply(branch.row()))));
  }

  /** The sort of a column. */
  public Sort sort(int column) {
    return branches.foldLeft(
        Sort.ONLY_NULL,
        (sort, branch) ->
            sort.join(branch.row().get(column).sort)
                .getOrElseThrow(() -> new ProofLog.GiveUp("a column has several types")));
  }

  /** The {@linkplain Expr#outcomes outcomes} of a column in all branches. */
  public Seq<Expr> outcomes(int column) {
    return branches.flatMap(branch -> branch.row().get(column).outcomes()).distinct();
  }

  Seq<Branch> branches() {
    return branches;
  }

  Bag plus(Bag other) {
    return new Bag(algebra, branches.appendAll(other.branches));
  }

  Bag sel(Function<Seq<Expr>, Expr> condition) {
    return new Bag(
        algebra,
        branches.map(
            it ->
                new Branch(
                    it.variables(),
                    algebra.formulas.and(it.guard(), condition.apply(it.row())),
                    it.weight(),
                    it.row())));
  }

  /** Each row beside each row of a bag that may depend on it. */
  Bag times(Function<Seq<Expr>, Bag> other) {
    return new Bag(
        algebra,
        branches.flatMap(
            left ->
                other
                    .apply(left.row())
                    .branches
                    .map(
                        right ->
                            new Branch(
                                left.variables().appendAll(right.variables()),
                                algebra.formulas.and(left.guard(), right.guard()),
                                algebra.polynomials.times(left.weight(), right.weight()),
                                left.row().appendAll(right.row())))));
  }

  /** A row of NULLs if this bag is empty, and otherwise none. */
  Bag nullsIfEmpty(int arity) {
    return of(
        algebra,
        Array.empty(),
        algebra.formulas.not(isInhabited()),
        Array.fill(arity, algebra.nullValue()));
  }

  /** These rows, or else a row of NULLs. Where there can only be one, that is always one row. */
  Bag orNulls(int arity) {
    if (branches.size() == 1 && branches.head().weight().equals(algebra.number(1))) {
      Branch only = branches.head();
      for (Seq<Expr> values : algebra.binders.onlyCase(only.variables(), only.guard())) {
        OpenBinder found =
            algebra.rewriting.instance(
                new OpenBinder(only.variables(), only.guard(), only.row()), values);
        return ofRow(
            algebra, found.factors().map(cell -> algebra.scalars.onlyIf(found.guard(), cell)));
      }
    }
    return plusNullsIfEmpty(arity);
  }

  Bag plusNullsIfEmpty(int arity) {
    return plus(nullsIfEmpty(arity));
  }

  /** ‖r‖. */
  Bag flat(int arity) {
    Seq<Expr> tuple = newTuple(arity);
    return of(algebra, tuple, has(tuple), tuple);
  }

  /** The tuples of this bag, each as often as a function of it says, where that is positive. */
  Bag reweighed(int arity, Function<Seq<Expr>, Expr> multiplicity) {
    Seq<Expr> tuple = newTuple(arity);
    Expr weight = multiplicity.apply(tuple);
    Expr guard = algebra.formulas.and(has(tuple), algebra.formulas.less(algebra.number(0), weight));
    return new Bag(algebra, Array.of(new Branch(tuple, guard, weight, tuple)));
  }

  Expr has(Seq<Expr> tuple) {
    return sel(row -> algebra.formulas.same(row, tuple)).isInhabited();
  }

  /** The value that all rows have in the first column, if their guards show one. */
  Option<Expr> onlyValue() {
    Expr value = algebra.variable(sort(0), "v");
    return algebra
        .binders
        .onlyCase(Array.of(value), map(row -> row.take(1)).has(Array.of(value)))
        .map(Seq::head);
  }

  /** 0 &lt; card r. A weight is positive wherever its guard holds. */
  Expr isInhabited() {
    return algebra.formulas.factored(
        algebra.formulas.or(
            branches.map(branch -> algebra.binders.exists(branch.variables(), branch.guard()))));
  }

  Expr card() {
    return total(row -> algebra.number(1));
  }

  Expr total(Function<Seq<Expr>, Expr> number) {
    Polynomials numbers = algebra.polynomials;
    return numbers.total(
        branches.map(
            it ->
                algebra.binders.sum(
                    it.variables(),
                    it.guard(),
                    numbers.times(it.weight(), number.apply(it.row())))));
  }

  /** The same bag with other variables, so that one row of it can be compared with the rest. */
  Bag copy() {
    return new Bag(
        algebra,
        branches.map(
            branch -> {
              Seq<Expr> fresh = branch.variables().map(algebra::copyOf);
              Seq<Expr> all =
                  algebra.rewriting.rename(
                      branch.row().prepend(branch.weight()).prepend(branch.guard()),
                      branch.variables(),
                      fresh);
              return new Branch(fresh, all.get(0), all.get(1), all.drop(2));
            }));
  }

  /** Variables for the first columns. */
  Seq<Expr> newTuple(int arity) {
    return Array.tabulate(arity, column -> algebra.variable(sort(column), "v"));
  }
}
