package dev.tertium.equivalence.internal.prover.algebra;

import io.vavr.collection.Array;
import io.vavr.collection.HashMap;
import io.vavr.collection.Map;
import io.vavr.collection.Seq;
import java.util.Comparator;

/** Simplifies expressions by what the formulas beside them say. */
record ContextSimplifier(Algebra algebra) {
  /** An expression that equals the given one wherever a condition holds. */
  Expr assuming(Expr condition, Expr expr) {
    return expr.args.isEmpty()
        ? expr
        : condition
            .conjuncts()
            .foldLeft(expr, (result, fact) -> algebra.rewriting.substitute(result, truths(fact)));
  }

  /** One round in which each conjunct in turn rewrites the others, and the factors. */
  OpenBinder saturated(OpenBinder scope) {
    OpenBinder result = scope;
    for (Expr fact : scope.guard().conjuncts()) {
      Seq<Expr> parts = result.guard().conjuncts();
      if (parts.contains(fact)) {
        Map<Expr, Expr> known = truths(fact).merge(equalities(fact, scope.variables()));
        OpenBinder rest =
            new OpenBinder(
                result.variables(), fact, parts.remove(fact).appendAll(result.factors()));
        Seq<Expr> rewritten = algebra.rewriting.substitute(rest.factors(), known);
        if (!rewritten.equals(rest.factors())) {
          OpenBinder before = result;
          int others = parts.size() - 1;
          OpenBinder after =
              new OpenBinder(
                  result.variables(),
                  algebra.formulas.and(rewritten.take(others).append(fact)),
                  rewritten.drop(others));
          algebra.step(Lemma.CONTEXT, () -> summand(before), () -> summand(after));
          result = after;
        }
      }
    }
    return result;
  }

  /** A conjunction without the ∃s that its other parts imply, by a homomorphism into them. */
  Expr withoutImplied(Expr conjunction) {
    Seq<Expr> parts = conjunction.conjuncts();
    for (Expr exists : parts.filter(part -> part.op == Op.EXISTS).sortBy(part -> part.size)) {
      Seq<Expr> others = parts.remove(exists);
      Seq<Expr> known =
          others.flatMap(
              part ->
                  part.op == Op.EXISTS
                      ? algebra.rewriting.open(part).guard().conjuncts()
                      : Array.of(part));
      OpenBinder scope = algebra.rewriting.open(exists);
      if (RowMatch.all(algebra, scope, known.filter(part -> part.op == Op.MEMBER), Array.empty())
          .exists(
              match ->
                  known.containsAll(
                      algebra.rewriting.instance(scope, match.values()).guard().conjuncts()))) {
        parts = others;
      }
    }
    Expr result = algebra.formulas.and(parts);
    return result.equals(conjunction)
        ? result
        : algebra.by(Lemma.IMPLIED, () -> conjunction, result);
  }

  private Expr summand(OpenBinder scope) {
    return algebra.rewriting.close(
        Op.SUM,
        Algebra.PLAIN,
        scope.withVariables(Array.empty()),
        Polynomials.sortOfProduct(scope.factors()));
  }

  private Map<Expr, Expr> truths(Expr fact) {
    Formulas formulas = algebra.formulas;
    if (fact.op == Op.NOT) {
      return HashMap.of(fact.arg(0), formulas.truth(false));
    }
    Map<Expr, Expr> itself = HashMap.of(fact, formulas.truth(true));
    return switch (fact.op) {
      case OR -> itself.put(formulas.not(fact), formulas.truth(false));
      case MEMBER -> itself.merge(algebra.tables.consequences(fact));
      case IS_NULL -> itself.put(fact.arg(0), algebra.nullValue());
      default -> itself;
    };
  }

  /** Of two equal values the simpler stays: a constant, else one from outside, else the smaller. */
  private Map<Expr, Expr> equalities(Expr fact, Seq<Expr> variables) {
    if (fact.op != Op.SAME) {
      return HashMap.empty();
    }
    Seq<Expr> sides =
        fact.args.sorted(
            Comparator.<Expr, Boolean>comparing(side -> !side.isConstant())
                .thenComparing(side -> side.mentionsAny(variables))
                .thenComparing(side -> side.size)
                .thenComparing(Expr.ORDER));
    Expr kept = sides.head();
    Expr dropped = sides.last();
    // An aggregate stays where it is, so that the solver meets it beside what it is compared with.
    return dropped.sort.includes(kept.sort) && kept.height == 0
        ? HashMap.of(dropped, kept)
        : HashMap.empty();
  }
}
