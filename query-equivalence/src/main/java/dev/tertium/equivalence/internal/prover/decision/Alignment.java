package dev.tertium.equivalence.internal.prover.decision;

import dev.tertium.equivalence.internal.prover.algebra.Algebra;
import dev.tertium.equivalence.internal.prover.algebra.Expr;
import dev.tertium.equivalence.internal.prover.algebra.Op;
import dev.tertium.equivalence.internal.prover.algebra.OpenBinder;
import dev.tertium.equivalence.internal.prover.algebra.Summand;
import io.vavr.Tuple2;
import io.vavr.collection.Array;
import io.vavr.collection.HashMap;
import io.vavr.collection.Map;
import io.vavr.collection.Seq;
import io.vavr.collection.Set;
import io.vavr.control.Option;
import java.math.BigDecimal;

/**
 * A pairing of the variables of several sums. Any pairing of like sorts is sound, since it only
 * reorders the cases of a sum; the variables' roles are a guess at the one that helps.
 */
final class Alignment {
  /** Past this many orders of the interchangeable variables, only the guessed one is tried. */
  private static final int MOST_SYMMETRIES = 24;

  /** A sum, opened, with the places in which each of its variables is used. */
  record Roles(OpenBinder scope, Seq<Set<String>> tables, Seq<Set<String>> uses) {
    static Roles of(Algebra algebra, Expr sum) {
      OpenBinder scope = algebra.rewriting.open(sum);
      Seq<Set<String>> uses =
          scope
              .variables()
              .map(
                  v ->
                      usesOf(v, scope.factors().prepend(scope.guard()), new java.util.HashSet<>())
                          .toSet());
      return new Roles(
          scope, uses.map(all -> all.filter(use -> use.startsWith(Op.MEMBER.name()))), uses);
    }

    /**
     * For each variable of these roles, the position of its partner among the other's, which may
     * have more.
     */
    Option<Seq<Integer>> match(Roles other) {
      int count = scope.variables().size();
      if (count > other.scope.variables().size()) {
        return Option.none();
      }
      Seq<Tuple2<Integer, Integer>> pairs =
          Array.range(0, count)
              .crossProduct(Array.range(0, other.scope.variables().size()))
              .toArray()
              .filter(pair -> fits(pair._1, other, pair._2))
              .sortBy(pair -> -likeness(pair._1, other, pair._2));
      Map<Integer, Integer> chosen =
          pairs.foldLeft(
              HashMap.<Integer, Integer>empty(),
              (taken, pair) ->
                  taken.containsKey(pair._1) || taken.containsValue(pair._2)
                      ? taken
                      : taken.put(pair));
      return Option.sequence(Array.range(0, count).map(chosen::get));
    }

    private boolean fits(int own, Roles other, int theirs) {
      Set<String> a = tables.get(own);
      Set<String> b = other.tables.get(theirs);
      return scope.variables().get(own).sort.equals(other.scope.variables().get(theirs).sort)
          && (a.isEmpty() || b.isEmpty() || !a.intersect(b).isEmpty());
    }

    private double likeness(int own, Roles other, int theirs) {
      Set<String> a = uses.get(own);
      Set<String> b = other.uses.get(theirs);
      return (double) a.intersect(b).size() / Math.max(1, a.union(b).size());
    }

    private static Seq<String> usesOf(Expr variable, Seq<Expr> exprs, java.util.Set<Expr> seen) {
      return exprs
          .filter(expr -> expr.mentions(variable) && seen.add(expr))
          .flatMap(
              expr -> {
                Seq<String> below = usesOf(variable, expr.args, seen);
                if (expr.op == Op.SAME || expr.op == Op.LESS) {
                  return below.append(
                      expr.op
                          + expr.args
                              .map(
                                  side ->
                                      side.op == Op.VARIABLE && !side.equals(variable)
                                          ? side.name().hint()
                                          : (side.mentions(variable) ? "*" : "")
                                              + side.op
                                              + (side.op == Op.VARIABLE ? "" : side.label))
                              .sorted()
                              .mkString());
                }
                return expr.args.contains(variable)
                    ? below.append(expr.op + " " + expr.label + expr.args.indexOf(variable))
                    : below;
              });
    }
  }

  private final Algebra algebra;
  private final Seq<Roles> sums;

  /** The sums must each {@linkplain Roles#match match} the first. */
  Alignment(Algebra algebra, Seq<Roles> sums) {
    this.algebra = algebra;
    this.sums = sums;
  }

  /** That of some monomials with sums, if the variables of the first have partners in all. */
  static Option<Alignment> of(Algebra algebra, Seq<Roles> sums) {
    return Option.when(
        sums.tail().forAll(it -> sums.head().match(it).isDefined()),
        () -> new Alignment(algebra, sums));
  }

  /** What some multiples of the sums add up to in one case, in each order of its values. */
  Expr total(Seq<Summand> terms, Seq<Expr> witnesses) {
    return algebra.polynomials.total(
        symmetries(witnesses)
            .flatMap(
                values ->
                    terms.zipWithIndex(
                        (term, i) -> {
                          OpenBinder instance = instance(i, values);
                          return algebra.polynomials.withoutSum(
                              term, instance.guard(), instance.factors());
                        })));
  }

  /** New variables, in the order of the first sum's. They may be NULL, as some partner may. */
  Seq<Expr> witnesses() {
    boolean nullable =
        sums.exists(sum -> sum.scope.variables().exists(variable -> variable.name().nullable()));
    return sums.head()
        .scope
        .variables()
        .map(
            variable -> nullable ? algebra.variable(variable.sort, "w") : algebra.copyOf(variable));
  }

  /** The orders of some values that swap only variables of one role. Each gives the same total. */
  Seq<Seq<Expr>> symmetries(Seq<Expr> values) {
    Roles first = sums.head();
    Seq<Seq<Integer>> orders = Array.of(Array.empty());
    for (int position = 0; position < values.size(); position++) {
      int place = position;
      orders =
          orders.flatMap(
              order ->
                  Array.range(0, values.size())
                      .filter(
                          i -> !order.contains(i) && (i == place || first.fits(place, first, i)))
                      .map(order::append));
      if (orders.size() > MOST_SYMMETRIES) {
        return Array.of(values);
      }
    }
    return orders.map(order -> order.map(values::get));
  }

  /**
   * One sum's case for values that are given in the order of the first sum's variables. Those of
   * its variables that have no partner are still summed over.
   */
  OpenBinder instance(int index, Seq<Expr> values) {
    OpenBinder sum = sums.get(index).scope;
    Seq<Expr> paired =
        index == 0
            ? sum.variables()
            : sums.head().match(sums.get(index)).get().map(sum.variables()::get);
    OpenBinder instance =
        algebra.rewriting.instance(new OpenBinder(paired, sum.guard(), sum.factors()), values);
    Seq<Expr> rest = sum.variables().removeAll(paired);
    if (rest.isEmpty()) {
      return instance;
    }
    Expr always = algebra.formulas.truth(true);
    return new OpenBinder(
        Array.empty(),
        always,
        Array.of(
            algebra.binders.sum(
                rest,
                instance.guard(),
                algebra.polynomials.product(BigDecimal.ONE, always, instance.factors()))));
  }
}
