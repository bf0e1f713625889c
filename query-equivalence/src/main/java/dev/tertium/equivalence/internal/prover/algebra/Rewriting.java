package dev.tertium.equivalence.internal.prover.algebra;

import io.vavr.Tuple2;
import io.vavr.collection.Array;
import io.vavr.collection.Map;
import io.vavr.collection.Seq;
import java.math.BigDecimal;
import java.util.IdentityHashMap;

/**
 * Substitution, and the opening and closing of binders.
 *
 * <p>A bound variable is named by the height of its binder and its position. Binders below have
 * smaller heights and free variables have none, so nothing is ever captured.
 */
public record Rewriting(Algebra algebra) {
  /** Replaces whole subexpressions, and normalises what changes. */
  public Expr substitute(Expr expr, Map<Expr, Expr> replacements) {
    return new Pass(replacements).substitute(expr);
  }

  public Seq<Expr> substitute(Seq<Expr> exprs, Map<Expr, Expr> replacements) {
    return exprs.map(new Pass(replacements)::substitute);
  }

  /** A formula for one value of a variable; false if that is NULL and the variable never is. */
  Expr instance(Expr formula, Expr variable, Expr value) {
    return instance(new OpenBinder(Array.of(variable), formula, Array.empty()), Array.of(value))
        .guard();
  }

  /** A scope's guard and factors for some values of its variables. */
  public OpenBinder instance(OpenBinder scope, Seq<Expr> values) {
    Seq<Tuple2<Expr, Expr>> pairs = scope.variables().zip(values);
    OpenBinder result = scope.map(new Pass(pairs.toMap(pair -> pair))::substitute);
    Seq<Expr> inRange =
        pairs
            .filter(pair -> !pair._1.name().nullable())
            .map(pair -> algebra.formulas.notNull(pair._2));
    return new OpenBinder(
        Array.empty(), algebra.formulas.and(inRange.append(result.guard())), result.factors());
  }

  /** The parts of a binder, with new free variables for the bound ones. */
  public OpenBinder open(Expr binder) {
    Seq<Expr> fresh = binder.variables().map(algebra::copyOf);
    Seq<Expr> body = rename(binder.body(), binder.variables(), fresh);
    return new OpenBinder(fresh, body.head(), body.tail());
  }

  /** Other free variables in place of some, with no further change. */
  public Seq<Expr> rename(Seq<Expr> exprs, Seq<Expr> from, Seq<Expr> to) {
    IdentityHashMap<Expr, Expr> done = new IdentityHashMap<>();
    from.zip(to).forEach(pair -> done.put(pair._1, pair._2));
    return exprs.map(expr -> rename(expr, from, done));
  }

  /** Binds a scope's variables. Those of ∃ and Σ are put in an order that depends on their uses. */
  Expr close(Op op, Object label, OpenBinder scope, Sort sort) {
    Seq<Expr> body = scope.factors().prepend(scope.guard());
    Seq<Expr> variables = scope.variables();
    if (op != Op.FOLD && variables.size() > 1) {
      variables =
          variables
              .map(
                  v ->
                      new Tuple2<>(
                          body.map(part -> uses(part, v, new IdentityHashMap<>()))
                              .fold(0L, Long::sum),
                          v))
              .sortBy(pair -> pair._1)
              .map(pair -> pair._2);
    }
    int height = 1 + body.map(part -> part.height).max().get();
    Seq<Expr> bound =
        variables.zipWithIndex(
            (v, i) -> algebra.variable(v.sort, new Expr.Name(height, i, v.name().nullable(), "")));
    return algebra.node(
        op, label, bound.appendAll(rename(body, variables, bound)), sort, bound.size());
  }

  /** The shape of an expression with one variable marked. */
  private static long uses(Expr expr, Expr variable, java.util.Map<Expr, Long> done) {
    if (expr.equals(variable) || !expr.mentions(variable)) {
      return expr.equals(variable) ? ~expr.shape : expr.shape;
    }
    Long known = done.get(expr);
    if (known == null) {
      known =
          Expr.mix(
              expr.args.foldLeft(
                  expr.shape,
                  (sofar, arg) -> Expr.combine(expr.op, sofar, uses(arg, variable, done))));
      done.put(expr, known);
    }
    return known;
  }

  private Expr rename(Expr expr, Seq<Expr> from, java.util.Map<Expr, Expr> done) {
    if (!expr.mentionsAny(from)) {
      return expr;
    }
    Expr known = done.get(expr);
    if (known == null) {
      known =
          algebra.node(
              expr.op,
              expr.label,
              expr.args.map(arg -> rename(arg, from, done)),
              expr.sort,
              expr.bound);
      done.put(expr, known);
    }
    return known;
  }

  /** One substitution, with what it has done so far. */
  private final class Pass {
    private final IdentityHashMap<Expr, Expr> done = new IdentityHashMap<>();
    private final IdentityHashMap<Expr, Boolean> touched = new IdentityHashMap<>();
    private final Seq<Expr> targets;

    Pass(Map<Expr, Expr> replacements) {
      targets = replacements.keySet().toArray();
      replacements.forEach(done::put);
      targets.forEach(target -> touched.put(target, true));
    }

    Expr substitute(Expr expr) {
      if (!touches(expr)) {
        return expr;
      }
      Expr known = done.get(expr);
      if (known == null) {
        known = rebuild(expr);
        done.put(expr, known);
      }
      return known;
    }

    private boolean touches(Expr expr) {
      if (!targets.exists(
          target -> (target.contents & ~expr.contents) == 0 && target.size <= expr.size)) {
        return false;
      }
      Boolean known = touched.get(expr);
      if (known == null) {
        algebra.log.spend(1);
        known = expr.args.exists(this::touches);
        touched.put(expr, known);
      }
      return known;
    }

    private Expr rebuild(Expr expr) {
      Formulas formulas = algebra.formulas;
      Binders binders = algebra.binders;
      OpenBinder scope =
          expr.bound > 0
              ? open(expr).map(this::substitute)
              : new OpenBinder(Array.empty(), expr, Array.empty());
      Seq<Expr> args = expr.bound > 0 ? Array.empty() : expr.args.map(this::substitute);
      return switch (expr.op) {
        case VARIABLE, CONSTANT -> expr;
        case AND -> formulas.and(args);
        case OR -> formulas.or(args);
        case NOT -> formulas.not(args.head());
        case IS_NULL -> formulas.isNull(args.head());
        case SAME -> formulas.same(args.head(), args.last());
        case LESS -> formulas.less(args.head(), args.last());
        case HOLDS -> formulas.holds(((Formulas.Test) expr.label).predicate(), args);
        case MEMBER -> algebra.tables.member((String) expr.label, args);
        case FIELD -> algebra.node(Op.FIELD, expr.label, args, expr.sort);
        case CALL -> algebra.scalars.call((FunctionLabel) expr.label, args);
        case IF -> algebra.scalars.choose(args.get(0), args.get(1), args.get(2));
        case POLYNOMIAL -> algebra.polynomials.of(args.flatMap(this::monomials));
        case PRODUCT ->
            algebra.polynomials.product((BigDecimal) expr.label, args.head(), args.tail());
        case EXISTS -> binders.exists(scope.variables(), scope.guard());
        case SUM ->
            binders.sum(
                scope.variables(),
                scope.guard(),
                algebra.polynomials.product(BigDecimal.ONE, formulas.truth(true), scope.factors()));
        case PICK ->
            binders.pick(
                (Pick) expr.label, scope.variables().head(), scope.guard(), scope.factors());
        case FOLD ->
            binders.fold((String) expr.label, scope.variables(), scope.factors().head(), expr.sort);
      };
    }

    private Seq<Summand> monomials(Expr term) {
      return term.op == Op.PRODUCT
          ? Array.of(new Summand((BigDecimal) term.label, term.arg(0), term.args.tail()))
          : algebra.polynomials.monomials(term);
    }
  }
}
