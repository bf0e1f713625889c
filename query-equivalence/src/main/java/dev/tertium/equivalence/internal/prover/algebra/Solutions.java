package dev.tertium.equivalence.internal.prover.algebra;

import io.vavr.collection.Array;
import io.vavr.collection.LinkedHashMap;
import io.vavr.collection.Map;
import io.vavr.collection.Seq;
import io.vavr.control.Option;
import java.util.Comparator;

/** Finds, for a variable of a scope, a value that the scope's guard forces on it. */
record Solutions(Algebra algebra, OpenBinder scope) {
  private static final Comparator<Solution> SIMPLEST =
      Comparator.<Solution>comparingLong(it -> it.value.size)
          .thenComparing(it -> !it.variable.name().nullable())
          .thenComparingLong(it -> it.value.shape);

  private record Solution(Expr variable, Expr value) {
    Solution given(Map<Expr, Expr> solved, Algebra algebra) {
      Seq<Expr> used = value.freeVariables().filter(solved::containsKey);
      return used.isEmpty()
          ? this
          : new Solution(
              variable,
              algebra.rewriting.substitute(
                  value, used.toMap(it -> it, it -> solved.get(it).get())));
    }
  }

  /**
   * Values for some variables, none of which mentions one of these; empty if no variable is fixed.
   * The two sides of a proof must drop the same variables, so values that are known from outside
   * come first, then those that rest on variables which stay, and the order of the variables plays
   * the last part.
   */
  Map<Expr, Expr> best() {
    Seq<Expr> variables = scope.variables();
    Seq<Solution> direct =
        variables.flatMap(variable -> all(variable).map(value -> new Solution(variable, value)));
    if (direct.isEmpty()) {
      return first(
          variables.flatMap(
              variable -> byUniqueKey(variable).map(value -> new Solution(variable, value))));
    }
    return chained(direct, variables)
        .orElse(() -> chained(direct, direct.map(Solution::variable)))
        .orElse(() -> first(direct));
  }

  private Map<Expr, Expr> first(Seq<Solution> solutions) {
    return solutions
        .filter(it -> !it.value.mentionsAny(scope.variables()))
        .orElse(solutions)
        .minBy(SIMPLEST)
        .toMap(Solution::variable, Solution::value);
  }

  /**
   * The solutions that follow, one from another, until they mention none of some unknown variables.
   */
  private Map<Expr, Expr> chained(Seq<Solution> solutions, Seq<Expr> unknowns) {
    java.util.Set<Expr> open = unknowns.toJavaSet();
    Map<Expr, Expr> solved = LinkedHashMap.empty();
    while (true) {
      Map<Expr, Expr> earlier = solved;
      Seq<Solution> ready =
          solutions.filter(it -> open.contains(it.variable) && !it.value.mentionsAny(open));
      if (ready.isEmpty()) {
        return solved;
      }
      for (Solution next : ready.map(it -> it.given(earlier, algebra)).sorted(SIMPLEST)) {
        solved = open.remove(next.variable) ? solved.put(next.variable, next.value) : solved;
      }
    }
  }

  Option<Expr> of(Expr variable) {
    return all(variable).minBy(value -> value.size);
  }

  private Seq<Expr> all(Expr variable) {
    return scope
        .guard()
        .conjuncts()
        .filter(part -> part.mentions(variable))
        .flatMap(part -> from(part, variable))
        .filter(value -> !value.mentions(variable) && variable.sort.includes(value.sort));
  }

  private Seq<Expr> from(Expr part, Expr variable) {
    if (part.op == Op.IS_NULL && part.arg(0).equals(variable)) {
      return Array.of(algebra.nullValue());
    }
    if (part.op == Op.OR) {
      return part.args
          .tail()
          .foldLeft(
              in(part.arg(0), variable),
              (shared, other) -> shared.isEmpty() ? shared : shared.retainAll(in(other, variable)));
    }
    return part.op == Op.SAME
        ? Array.of(
                inverted(part.arg(0), part.arg(1), variable),
                inverted(part.arg(1), part.arg(0), variable))
            .flatMap(value -> value)
        : Array.empty();
  }

  /** The values that one case of a disjunction forces. */
  private Seq<Expr> in(Expr disjunct, Expr variable) {
    return new Solutions(algebra, scope.withGuard(disjunct)).all(variable);
  }

  /** Solves {@code side ≡ value} for the variable. */
  private Option<Expr> inverted(Expr side, Expr value, Expr variable) {
    if (side.equals(variable)) {
      return Option.of(value);
    }
    if (!side.mentions(variable) || value.mentions(variable)) {
      return Option.none();
    }
    if (side.op == Op.FIELD) {
      return scope
          .guard()
          .conjuncts()
          .flatMap(part -> algebra.tables.keyFromSpelling(part, side, value, variable))
          .headOption();
    }
    return isKnownNotNull(variable)
        ? algebra
            .polynomials
            .solve(side, value, variable)
            .orElse(() -> byInverse(side, value, variable))
        : Option.none();
  }

  /** From f(v) + rest ≡ value follows v = f⁻¹(value − rest). */
  private Option<Expr> byInverse(Expr side, Expr value, Expr variable) {
    return (side.op == Op.POLYNOMIAL ? side.args.flatMap(term -> term.args) : Array.of(side))
        .filter(call -> call.op == Op.CALL && call.args.equals(Array.of(variable)))
        .flatMap(
            call ->
                algebra
                    .scalars
                    .inverse(call)
                    .flatMap(
                        inverse ->
                            (call.equals(side)
                                    ? Option.of(value)
                                    : algebra.polynomials.solve(side, value, call))
                                .filter(result -> call.sort.includes(result.sort))
                                .map(result -> algebra.scalars.call(inverse, Array.of(result)))))
        .headOption();
  }

  private Seq<Expr> byUniqueKey(Expr variable) {
    return scope
        .guard()
        .conjuncts()
        .filter(part -> part.op == Op.MEMBER && part.args.contains(variable))
        .flatMap(
            row ->
                algebra.tables.lookups(
                    row, row.args.indexOf(variable), column -> knownValue(column, variable)));
  }

  /** What a non-NULL expression is known to be, without the variable. */
  private Option<Expr> knownValue(Expr expr, Expr variable) {
    Seq<Expr> equal =
        scope
            .guard()
            .conjuncts()
            .filter(part -> part.op == Op.SAME && part.args.contains(expr))
            .flatMap(part -> part.args)
            .prepend(expr);
    return equal
        .find(other -> !other.mentions(variable))
        .filter(any -> equal.exists(this::isKnownNotNull));
  }

  private boolean isKnownNotNull(Expr value) {
    return scope.guard().conjuncts().containsAll(algebra.formulas.notNull(value).conjuncts());
  }
}
