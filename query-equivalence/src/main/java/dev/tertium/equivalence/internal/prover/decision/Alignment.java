package dev.tertium.equivalence.internal.prover.decision;

import dev.tertium.equivalence.internal.prover.algebra.Algebra;
import dev.tertium.equivalence.internal.prover.algebra.Expr;
import dev.tertium.equivalence.internal.prover.algebra.Op;
import dev.tertium.equivalence.internal.prover.algebra.OpenBinder;
import io.vavr.Tuple2;
import io.vavr.collection.Array;
import io.vavr.collection.HashMap;
import io.vavr.collection.Map;
import io.vavr.collection.Seq;
import io.vavr.collection.Set;
import io.vavr.control.Option;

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

    /** For each variable of these roles, the position of its partner among the other's. */
    Option<Seq<Integer>> match(Roles other) {
      int count = scope.variables().size();
      if (count != other.scope.variables().size()) {
        return Option.none();
      }
      Seq<Tuple2<Integer, Integer>> pairs =
          Array.range(0, count)
              .crossProduct()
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

  /** One sum's case for values that are given in the order of the first sum's variables. */
  OpenBinder instance(int index, Seq<Expr> values) {
    Roles sum = sums.get(index);
    return algebra.rewriting.instance(
        sum.scope, index == 0 ? values : partners(sums.head(), sum).map(values::get));
  }

  /** For each variable of a sum, the position of its partner in the first. */
  private static Seq<Integer> partners(Roles first, Roles sum) {
    Seq<Integer> forward = first.match(sum).get();
    return Array.range(0, forward.size()).map(forward::indexOf);
  }
}
