package dev.tertium.equivalence.internal.prover.algebra;

import io.vavr.Tuple2;
import io.vavr.collection.Array;
import io.vavr.collection.Map;
import io.vavr.collection.Seq;
import io.vavr.control.Option;
import java.math.BigDecimal;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;

/** ∃, Σ and the aggregates. Each keeps as few variables as it can. */
public record Binders(Algebra algebra) {
  /** A disjunction with more cases than this is not split. */
  private static final int MOST_CASES = 8;

  /** ∃ variables. formula. */
  public Expr exists(Seq<Expr> variables, Expr formula) {
    Formulas formulas = algebra.formulas;
    OpenBinder scope = new OpenBinder(variables.filter(formula::mentions), formula, Array.empty());
    if (scope.variables().isEmpty()) {
      return formula;
    }
    Supplier<Expr> before = () -> plainExists(scope);
    if (formula.op == Op.OR) {
      return algebra.by(
          Lemma.SPLIT_CASES,
          before,
          formulas.or(formula.args.map(part -> exists(variables, part))));
    }
    Option<Expr> inner =
        formula.conjuncts().find(part -> part.op == Op.EXISTS && part.mentionsAny(variables));
    if (inner.isDefined()) {
      OpenBinder opened = algebra.rewriting.open(inner.get());
      Expr merged = formulas.and(formula.conjuncts().remove(inner.get()).append(opened.guard()));
      return algebra.by(
          Lemma.MERGE_BINDERS, before, exists(variables.appendAll(opened.variables()), merged));
    }
    Option<OpenBinder> simpler = simplify(scope, this::plainExists);
    if (simpler.isDefined()) {
      return exists(simpler.get().variables(), simpler.get().guard());
    }
    Seq<Expr> parts = formula.conjuncts();
    Seq<Expr> linked = linkedTo(scope.variables().take(1), parts, variables);
    if (linked.size() < parts.size()) {
      Expr apart =
          formulas.and(
              exists(variables, formulas.and(linked)),
              exists(variables, formulas.and(parts.removeAll(linked))));
      return algebra.by(Lemma.PULL_OUT, before, apart);
    }
    // A variable that no table ranges over gets its values from the cases of a disjunction.
    Seq<Expr> unranged =
        scope
            .variables()
            .filter(v -> !parts.exists(part -> part.op == Op.MEMBER && part.args.contains(v)));
    Option<Expr> cases =
        splittable(scope)
            .orElse(
                () ->
                    parts.find(
                        part ->
                            part.op == Op.OR
                                && unranged.exists(v -> part.args.forAll(c -> ranges(c, v)))));
    return cases
        .map(
            or ->
                algebra.by(
                    Lemma.SPLIT_CASES,
                    before,
                    formulas.or(
                        or.args.map(c -> exists(variables, formulas.and(parts.replace(or, c)))))))
        .getOrElse(before);
  }

  /** Σ variables. [guard] · weight. */
  public Expr sum(Seq<Expr> variables, Expr guard, Expr weight) {
    Polynomials numbers = algebra.polynomials;
    return numbers.of(
        numbers
            .monomials(weight)
            .flatMap(
                term ->
                    sum(
                        variables,
                        new Summand(
                            term.coefficient(),
                            algebra.formulas.and(guard, term.guard()),
                            term.factors()))));
  }

  /** Two counts that share no variable and whose product counts a scope, if there are such. */
  public Option<Seq<Expr>> independentCounts(OpenBinder scope) {
    Seq<Expr> parts = scope.guard().conjuncts();
    Seq<Expr> linked = linkedTo(scope.variables().take(1), parts, scope.variables());
    Tuple2<? extends Seq<Expr>, ? extends Seq<Expr>> variables =
        scope.variables().partition(v -> linked.exists(part -> part.mentions(v)));
    return Option.when(
        !variables._1.isEmpty() && !variables._2.isEmpty(),
        () ->
            Array.of(
                sum(variables._1, algebra.formulas.and(linked), algebra.number(1)),
                sum(
                    variables._2,
                    algebra.formulas.and(parts.removeAll(linked)),
                    algebra.number(1))));
  }

  /** The only values of some variables that can satisfy a formula, if it fixes them all. */
  public Option<Seq<Expr>> onlyCase(Seq<Expr> variables, Expr formula) {
    OpenBinder whole = new OpenBinder(variables, formula, Array.empty());
    OpenBinder scope = new OpenBinder(variables, formula, variables);
    while (!scope.variables().isEmpty()) {
      Map<Expr, Expr> solution = new Solutions(algebra, scope).best();
      if (solution.isEmpty()) {
        return Option.none();
      }
      scope = without(scope, solution);
    }
    OpenBinder only = new OpenBinder(Array.empty(), scope.guard(), Array.empty());
    algebra.step(Lemma.ONE_POINT, () -> plainSum(whole), () -> plainSum(only));
    return Option.of(scope.factors());
  }

  /** Whether any value of a binder's variables satisfies its formula. */
  public Expr support(Expr binder) {
    OpenBinder scope = algebra.rewriting.open(binder);
    return exists(scope.variables(), scope.guard());
  }

  /** The first value of a variable for which a formula holds. {@code group} is for {@link Pick}. */
  public Expr pick(Pick which, Expr variable, Expr formula, Seq<Expr> group) {
    Expr saturated =
        new ContextSimplifier(algebra)
            .saturated(new OpenBinder(Array.of(variable), formula, Array.empty()))
            .guard();
    Expr candidates = new FirstRows(algebra).asExtreme(saturated).getOrElse(saturated);
    Supplier<Expr> plain =
        () ->
            algebra.rewriting.close(
                Op.PICK,
                which,
                new OpenBinder(Array.of(variable), candidates, group),
                variable.sort);
    if (candidates.isFalse()) {
      return algebra.nullValue();
    }
    return new Solutions(algebra, new OpenBinder(Array.of(variable), candidates, Array.empty()))
        .of(variable)
        .map(
            value ->
                algebra.by(
                    Lemma.SINGLE_CANDIDATE,
                    plain,
                    algebra.scalars.onlyIf(
                        algebra.rewriting.instance(candidates, variable, value), value)))
        .getOrElse(plain);
  }

  /** An aggregate, known only by its name, of the bag that holds the variables this often. */
  public Expr fold(String aggregate, Seq<Expr> variables, Expr multiplicity, Sort sort) {
    return algebra.rewriting.close(
        Op.FOLD,
        aggregate,
        new OpenBinder(variables, algebra.formulas.truth(true), Array.of(multiplicity)),
        sort);
  }

  /** An ∃ as it is written, for stating a lemma. */
  public Expr plainExists(OpenBinder scope) {
    return scope.variables().isEmpty()
        ? scope.guard()
        : algebra.rewriting.close(Op.EXISTS, Algebra.PLAIN, scope, Sort.FORMULA);
  }

  Seq<Summand> sum(Seq<Expr> variables, Summand term) {
    return sum(new OpenBinder(variables, term.guard(), term.factors()))
        .map(result -> result.scaled(term.coefficient()));
  }

  private Seq<Summand> sum(OpenBinder scope) {
    Formulas formulas = algebra.formulas;
    Seq<Expr> variables = scope.variables();
    if (scope.guard().isFalse()) {
      return Array.empty();
    }
    Option<Expr> inner = scope.factors().find(factor -> factor.op == Op.SUM);
    if (inner.isDefined()) {
      OpenBinder opened = algebra.rewriting.open(inner.get());
      OpenBinder merged =
          new OpenBinder(
              variables.appendAll(opened.variables()),
              formulas.and(scope.guard(), opened.guard()),
              scope.factors().remove(inner.get()).appendAll(opened.factors()));
      return by(Lemma.MERGE_BINDERS, scope, sum(merged));
    }
    Option<OpenBinder> simpler = simplify(scope, this::plainSum);
    if (simpler.isDefined()) {
      Expr weight =
          algebra.polynomials.product(
              BigDecimal.ONE, formulas.truth(true), simpler.get().factors());
      return algebra.polynomials.monomials(
          sum(simpler.get().variables(), simpler.get().guard(), weight));
    }
    Expr guard = new ContextSimplifier(algebra).withoutImplied(scope.guard());
    if (variables.isEmpty()) {
      return Array.of(new Summand(BigDecimal.ONE, guard, scope.factors()));
    }
    Seq<Expr> parts = algebra.polynomials.withoutNullTests(guard, scope.factors()).conjuncts();
    for (Expr or : splittable(scope).filter(parts::contains)) {
      Seq<Expr> disjoint =
          or.args.zipWithIndex(
              (c, i) -> formulas.and(c, formulas.not(formulas.or(or.args.take(i)))));
      return by(
          Lemma.SPLIT_CASES,
          scope,
          disjoint.flatMap(c -> sum(scope.withGuard(formulas.and(parts.replace(or, c))))));
    }
    Predicate<Expr> varies = part -> part.mentionsAny(variables);
    Expr sum =
        plainSum(
            new OpenBinder(
                variables, formulas.and(parts.filter(varies)), scope.factors().filter(varies)));
    Summand result =
        new Summand(
            BigDecimal.ONE,
            formulas.and(parts.filter(varies.negate())),
            scope.factors().filter(varies.negate()).append(sum));
    return result.guard().isTrue() && result.factors().size() == 1
        ? Array.of(result)
        : by(Lemma.PULL_OUT, scope, Array.of(result));
  }

  /** One step that ∃ and Σ share, if any applies. */
  private Option<OpenBinder> simplify(OpenBinder scope, Function<OpenBinder, Expr> binder) {
    Map<Expr, Expr> solution = new Solutions(algebra, scope).best();
    if (!solution.isEmpty()) {
      OpenBinder smaller = without(scope, solution);
      algebra.step(Lemma.ONE_POINT, () -> binder.apply(scope), () -> binder.apply(smaller));
      return Option.of(smaller);
    }
    return Option.of(new ContextSimplifier(algebra).saturated(scope))
        .filter(saturated -> !saturated.equals(scope))
        .orElse(() -> new FirstRows(algebra).asExtreme(scope.guard()).map(scope::withGuard));
  }

  private OpenBinder without(OpenBinder scope, Map<Expr, Expr> solution) {
    return algebra
        .rewriting
        .instance(scope.withVariables(solution.map(Tuple2::_1)), solution.map(Tuple2::_2))
        .withVariables(scope.variables().reject(solution::containsKey));
  }

  /** A disjunction each of whose cases fixes the same variable. */
  private Option<Expr> splittable(OpenBinder scope) {
    return scope
        .guard()
        .conjuncts()
        .find(
            part ->
                part.op == Op.OR
                    && part.args.size() <= MOST_CASES
                    && scope
                        .variables()
                        .exists(
                            v ->
                                part.args.forAll(
                                    c ->
                                        new Solutions(algebra, scope.withGuard(c))
                                            .of(v)
                                            .isDefined())));
  }

  /** Whether a formula gives a variable its values, by a table or by an equation. */
  private static boolean ranges(Expr formula, Expr variable) {
    return formula.mentions(variable)
        && switch (formula.op) {
          case AND, EXISTS -> formula.body().exists(part -> ranges(part, variable));
          case OR -> formula.args.forAll(part -> ranges(part, variable));
          case SAME, IS_NULL, MEMBER -> true;
          default -> false;
        };
  }

  /** The parts that share variables, directly or through others, with the given ones. */
  private static Seq<Expr> linkedTo(Seq<Expr> reached, Seq<Expr> parts, Seq<Expr> variables) {
    Seq<Expr> linked = parts.filter(part -> part.mentionsAny(reached));
    Seq<Expr> more = variables.filter(v -> linked.exists(part -> part.mentions(v)));
    return more.size() <= reached.size() ? linked : linkedTo(more, parts, variables);
  }

  private Expr plainSum(OpenBinder scope) {
    return algebra.rewriting.close(
        Op.SUM, Algebra.PLAIN, scope, Polynomials.sortOfProduct(scope.factors()));
  }

  private Seq<Summand> by(Lemma lemma, OpenBinder before, Seq<Summand> after) {
    algebra.step(lemma, () -> plainSum(before), () -> algebra.polynomials.of(after));
    return after;
  }
}
