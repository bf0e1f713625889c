package dev.tertium.equivalence.internal.prover.algebra;

import dev.tertium.sql.value.Value;
import io.vavr.collection.Array;
import io.vavr.collection.Seq;
import io.vavr.control.Option;
import java.math.BigDecimal;

/** Exact numbers as sums of products. Here NULL counts as zero, as it does in SQL's SUM. */
public record Polynomials(Algebra algebra) {
  public Expr plus(Expr a, Expr b) {
    return total(Array.of(a, b));
  }

  public Expr minus(Expr a, Expr b) {
    return of(
        monomials(a).appendAll(monomials(b).map(term -> term.scaled(BigDecimal.ONE.negate()))));
  }

  public Expr total(Seq<Expr> numbers) {
    return of(numbers.flatMap(this::monomials));
  }

  public Expr times(Expr a, Expr b) {
    Seq<Summand> right = monomials(b);
    return of(monomials(a).flatMap(x -> right.flatMap(y -> times(x, y))));
  }

  /** coefficient · [guard] · factors, for any numbers as factors. */
  public Expr product(BigDecimal coefficient, Expr guard, Seq<Expr> factors) {
    return factors.foldLeft(
        of(Array.of(new Summand(coefficient, guard, Array.empty()))), this::times);
  }

  /** A monomial with a guard and some factors in place of its sum. */
  public Expr withoutSum(Summand term, Expr guard, Seq<Expr> factors) {
    return product(
        term.coefficient(),
        algebra.formulas.and(term.guard(), guard),
        term.factors().remove(term.sum().get()).appendAll(factors));
  }

  public Seq<Summand> monomials(Expr number) {
    Formulas formulas = algebra.formulas;
    return switch (number.op) {
      case CONSTANT ->
          number.value() instanceof Value.Numeric constant && constant.exact().signum() != 0
              ? Array.of(new Summand(constant.exact(), formulas.truth(true), Array.empty()))
              : Array.empty();
      case POLYNOMIAL ->
          number.args.map(
              term -> new Summand((BigDecimal) term.label, term.arg(0), term.args.tail()));
      case IF ->
          guarded(number.arg(0), number.arg(1))
              .appendAll(guarded(formulas.not(number.arg(0)), number.arg(2)));
      default -> Array.of(new Summand(BigDecimal.ONE, formulas.truth(true), Array.of(number)));
    };
  }

  /** The sum of some monomials, with like ones added up. */
  public Expr of(Seq<Summand> monomials) {
    java.util.Map<Expr, BigDecimal> coefficients = new java.util.LinkedHashMap<>();
    for (Summand term : monomials) {
      Expr guard = withoutNullTests(term.guard(), term.factors());
      if (!guard.isFalse()) {
        coefficients.merge(
            node(BigDecimal.ONE, term.factors().prepend(guard)),
            term.coefficient(),
            BigDecimal::add);
      }
    }
    Seq<Expr> terms =
        Array.ofAll(coefficients.entrySet())
            .filter(entry -> entry.getValue().signum() != 0)
            .map(entry -> node(entry.getValue(), entry.getKey().args));
    if (terms.isEmpty()) {
      return algebra.number(0);
    }
    Expr first = terms.head();
    if (terms.size() == 1 && first.arg(0).isTrue()) {
      if (first.args.size() == 1) {
        return algebra.constant(Value.of((BigDecimal) first.label));
      }
      if (first.args.size() == 2
          && BigDecimal.ONE.compareTo((BigDecimal) first.label) == 0
          && algebra.formulas.isNull(first.arg(1)).isFalse()) {
        return first.arg(1);
      }
    }
    return algebra.node(
        Op.POLYNOMIAL,
        Algebra.PLAIN,
        terms,
        Sort.number(terms.map(term -> term.sort.places()).max().get()));
  }

  /** From c·v + rest = value with c = ±1 follows v = c·(value − rest), unless v is NULL. */
  Option<Expr> solve(Expr side, Expr value, Expr variable) {
    Seq<Summand> terms = side.op == Op.POLYNOMIAL ? monomials(side) : Array.empty();
    return terms
        .find(
            term ->
                term.guard().isTrue()
                    && term.factors().equals(Array.of(variable))
                    && term.coefficient().abs().compareTo(BigDecimal.ONE) == 0)
        .map(
            term ->
                product(
                    term.coefficient(),
                    term.guard(),
                    Array.of(minus(value, of(terms.remove(term))))));
  }

  /** [x is not NULL] · x = x. */
  Expr withoutNullTests(Expr guard, Seq<Expr> factors) {
    return factors.isEmpty() || guard.isTrue()
        ? guard
        : algebra.formulas.and(
            guard
                .conjuncts()
                .filter(
                    part ->
                        !(part.op == Op.NOT
                            && part.arg(0).op == Op.IS_NULL
                            && factors.contains(part.arg(0).arg(0)))));
  }

  static Sort sortOfProduct(Seq<Expr> factors) {
    return Sort.number(factors.map(factor -> factor.sort.places()).sum().longValue());
  }

  private Expr node(BigDecimal coefficient, Seq<Expr> guardAndFactors) {
    BigDecimal plain = coefficient.stripTrailingZeros();
    long places = Math.max(0, plain.scale()) + (long) sortOfProduct(guardAndFactors).places();
    return algebra.node(Op.PRODUCT, plain, guardAndFactors, Sort.number(places));
  }

  private Seq<Summand> guarded(Expr condition, Expr number) {
    return monomials(number)
        .map(
            term ->
                new Summand(
                    term.coefficient(),
                    algebra.formulas.and(condition, term.guard()),
                    term.factors()));
  }

  /** (Σx. a) · (Σy. b) = Σx,y. a · b, which keeps arithmetic on sums linear. */
  private Seq<Summand> times(Summand x, Summand y) {
    algebra.log.spend(1);
    Summand both =
        new Summand(
            x.coefficient().multiply(y.coefficient()),
            algebra.formulas.and(x.guard(), y.guard()),
            x.factors().appendAll(y.factors()));
    return x.sum().isDefined() && y.sum().isDefined()
        ? algebra.binders.sum(Array.empty(), both)
        : Array.of(both);
  }
}
