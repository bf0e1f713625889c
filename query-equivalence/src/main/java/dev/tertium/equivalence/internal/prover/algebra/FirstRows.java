package dev.tertium.equivalence.internal.prover.algebra;

import io.vavr.collection.Array;
import io.vavr.collection.HashMap;
import io.vavr.collection.Seq;
import io.vavr.control.Option;

/** "None of a set comes before this one" as "this one is its MIN", so that it fixes a variable. */
record FirstRows(Algebra algebra) {
  /** a(x) ∧ ¬∃y. a(y) ∧ y &lt; x is ∃y. a(y) ∧ x ≡ min y. a(y), where a table ranges over y. */
  Option<Expr> asExtreme(Expr conjunction) {
    Formulas formulas = algebra.formulas;
    Seq<Expr> parts = conjunction.conjuncts();
    for (Expr none :
        parts.filter(
            it ->
                it.op == Op.NOT
                    && it.arg(0).op == Op.EXISTS
                    && it.arg(0).bound == 1
                    && isKeyed(it.arg(0)))) {
      OpenBinder before = algebra.rewriting.open(none.arg(0));
      Expr y = before.variables().head();
      for (Expr less :
          before.guard().conjuncts().filter(it -> it.op == Op.LESS && it.args.contains(y))) {
        Expr x = less.args.remove(y).head();
        Expr set = formulas.and(before.guard().conjuncts().remove(less));
        if (x.mentions(y) || !y.sort.includes(x.sort)) {
          continue;
        }
        Seq<Expr> member = algebra.rewriting.substitute(set, HashMap.of(y, x)).conjuncts();
        if (parts.containsAll(member)) {
          Expr extreme =
              algebra.binders.pick(
                  less.arg(0).equals(y) ? Pick.LEAST : Pick.GREATEST, y, set, Array.empty());
          return Option.of(
              algebra.by(
                  Lemma.EXTREME,
                  () -> conjunction,
                  formulas.and(
                      parts
                          .remove(none)
                          .removeAll(member)
                          .append(algebra.binders.exists(before.variables(), set))
                          .append(formulas.same(x, extreme)))));
        }
      }
    }
    return Option.none();
  }

  /**
   * Whether the variable of an ∃ is a part of a row's key, and so never NULL and one of finitely
   * many.
   */
  private static boolean isKeyed(Expr exists) {
    return !exists.arg(0).name().nullable()
        && exists
            .arg(1)
            .conjuncts()
            .exists(it -> it.op == Op.MEMBER && it.args.contains(exists.arg(0)));
  }
}
