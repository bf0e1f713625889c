package dev.tertium.equivalence.internal.prover.algebra;

import dev.tertium.equivalence.Assumption;
import dev.tertium.sql.core.BasePredicate;
import dev.tertium.sql.core.Comparison;
import dev.tertium.sql.core.ScalarFunction;
import dev.tertium.sql.core.StandardPredicate;
import dev.tertium.sql.internal.function.Builtin;
import dev.tertium.sql.internal.function.Definition;
import dev.tertium.sql.internal.scalar.LikePattern;
import dev.tertium.sql.value.SqlType;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Array;
import io.vavr.collection.Seq;
import java.util.function.UnaryOperator;

/** The connectives and the atomic formulas. Negation is pushed down to the atoms. */
public record Formulas(Algebra algebra) {
  public Expr truth(boolean value) {
    return algebra.formula(value ? Op.AND : Op.OR);
  }

  public Expr and(Expr... parts) {
    return and(Array.of(parts));
  }

  public Expr and(Seq<Expr> parts) {
    return junction(Op.AND, Op.OR, parts);
  }

  public Expr or(Expr... parts) {
    return or(Array.of(parts));
  }

  public Expr or(Seq<Expr> parts) {
    return junction(Op.OR, Op.AND, parts);
  }

  /** A disjunction with what all its cases share in front: (a ∧ b) ∨ (a ∧ c) = a ∧ (b ∨ c). */
  public Expr factored(Expr formula) {
    if (formula.op != Op.OR || formula.isFalse()) {
      return formula;
    }
    Seq<Expr> shared = formula.args.map(Expr::conjuncts).reduce(Seq::retainAll);
    return shared.isEmpty()
        ? formula
        : and(shared.append(or(formula.args.map(part -> and(part.conjuncts().removeAll(shared))))));
  }

  public Expr implies(Expr premise, Expr conclusion) {
    return or(not(premise), conclusion);
  }

  public Expr not(Expr formula) {
    return switch (formula.op) {
      case NOT -> formula.arg(0);
      case AND -> algebra.node(Op.OR, Algebra.PLAIN, formula.args.map(this::not), Sort.FORMULA);
      case OR -> algebra.node(Op.AND, Algebra.PLAIN, formula.args.map(this::not), Sort.FORMULA);
      default -> algebra.formula(Op.NOT, formula);
    };
  }

  public Expr notNull(Expr value) {
    return not(isNull(value));
  }

  public Expr isNull(Expr value) {
    return switch (value.op) {
      case CONSTANT -> truth(value.isNullConstant());
      case VARIABLE -> value.name().nullable() ? algebra.formula(Op.IS_NULL, value) : truth(false);
      case FIELD -> algebra.tables.isNull(value);
      case IF -> cases(value, this::isNull);
      case CALL ->
          ((FunctionLabel) value.label).function().nulls() == ScalarFunction.Nulls.EXACTLY_FROM_NULL
              ? or(value.args.map(this::isNull))
              : algebra.formula(Op.IS_NULL, value);
      case PICK ->
          ((Pick) value.label).skipsNulls()
              ? not(algebra.binders.support(value))
              : algebra.formula(Op.IS_NULL, value);
      case POLYNOMIAL, PRODUCT, SUM, FOLD -> truth(false);
      case AND, OR, NOT, IS_NULL, SAME, LESS, HOLDS, MEMBER, EXISTS ->
          throw new IllegalArgumentException("not a value: " + value);
    };
  }

  public Expr same(Seq<Expr> left, Seq<Expr> right) {
    return and(left.zipWith(right, this::same));
  }

  public Expr same(Expr a, Expr b) {
    if (a.equals(b) || a.isNullConstant() || b.isNullConstant()) {
      return a.equals(b) ? truth(true) : isNull(a.isNullConstant() ? b : a);
    }
    if (a.isConstant() && !b.isConstant()) {
      return same(b, a);
    }
    if (a.op == Op.IF && b.isConstant()) {
      return cases(a, branch -> same(branch, b));
    }
    for (Seq<Expr> arguments : algebra.scalars.preimages(a, b)) {
      return algebra.by(
          Lemma.FUNCTION_LAW,
          () -> algebra.formula(Op.SAME, a, b),
          same(arguments.head(), arguments.last()));
    }
    return new Concatenations(algebra)
        .same(a, b)
        .map(parts -> algebra.by(Lemma.CONCATENATION, () -> algebra.formula(Op.SAME, a, b), parts))
        .getOrElse(() -> compared(Op.SAME, a, b));
  }

  /** That two values are the same, or that two formulas agree. */
  public Expr equal(Expr a, Expr b) {
    return a.sort.equals(Sort.FORMULA) ? and(implies(a, b), implies(b, a)) : same(a, b);
  }

  public Expr less(Expr a, Expr b) {
    if (a.equals(b) || b.isNullConstant() || a.isNullConstant()) {
      return a.isNullConstant() ? notNull(b) : truth(false);
    }
    if ((a.op == Op.IF && b.isConstant()) || (b.op == Op.IF && a.isConstant())) {
      return a.op == Op.IF
          ? cases(a, branch -> less(branch, b))
          : cases(b, branch -> less(a, branch));
    }
    if ((a.isConstant() ? b : a).label instanceof FunctionLabel call
        && Builtin.is(call.function(), Definition.Property.MONOTONE)) {
      for (Seq<Expr> arguments : algebra.scalars.preimages(a, b)) {
        return algebra.by(
            Lemma.FUNCTION_LAW,
            () -> algebra.formula(Op.LESS, a, b),
            less(arguments.head(), arguments.last()));
      }
    }
    return compared(Op.LESS, a, b);
  }

  /** SQL's Pⁿ in two-valued logic: false if an argument is NULL. */
  public Expr holds(BasePredicate predicate, Seq<Expr> args) {
    Expr known = and(args.map(this::notNull));
    if (known.isFalse()) {
      return known;
    }
    if (predicate instanceof Comparison comparison) {
      return and(known, comparison(comparison, args.get(0), args.get(1)));
    }
    if (predicate == StandardPredicate.BOOLEAN) {
      return same(args.head(), algebra.constant(Value.TRUE));
    }
    Expr atom = algebra.node(Op.HOLDS, new Test(predicate), args, Sort.FORMULA);
    if (predicate == StandardPredicate.LIKE && Concatenations.isWholeNumeral(args.last())) {
      return algebra.by(Lemma.DEFINITION, () -> atom, holds(Comparison.EQUAL, args));
    }
    if (predicate != StandardPredicate.LIKE || !args.last().isConstant()) {
      return atom;
    }
    String pattern = args.last().value().toString();
    if (args.head().isConstant() || pattern.matches("%+")) {
      return algebra.by(
          Lemma.DEFINITION,
          () -> atom,
          args.head().isConstant() ? truth(predicate.test(args.map(Expr::value))) : known);
    }
    Seq<Integer> elements = LikePattern.of(pattern).elements();
    // PostgreSQL raises an error for a last backslash that quotes nothing.
    if (pattern.endsWith("\\") || elements.exists(it -> it < 0)) {
      return atom;
    }
    Value text = Value.of(elements.map(Character::toString).mkString());
    return algebra.by(Lemma.DEFINITION, () -> atom, same(args.head(), algebra.constant(text)));
  }

  /** The label of {@link Op#HOLDS}. */
  public record Test(BasePredicate predicate) {
    @Override
    public String toString() {
      return predicate.name();
    }
  }

  private Expr comparison(Comparison comparison, Expr a, Expr b) {
    return switch (comparison) {
      case EQUAL -> same(a, b);
      case NOT_EQUAL -> not(same(a, b));
      case LESS -> less(a, b);
      case AT_LEAST -> not(less(a, b));
      case GREATER -> less(b, a);
      case AT_MOST -> not(less(b, a));
    };
  }

  private Expr compared(Op op, Expr a, Expr b) {
    // A month equals thirty days, but a function can tell them apart.
    if (Array.of(a, b).exists(it -> it.label instanceof Value.Interval span && span.months() != 0)
        || a.sort.join(b.sort).isEmpty()) {
      throw new ProofLog.GiveUp(
          "values of type " + a.sort.type() + " and " + b.sort.type() + " are compared");
    }
    boolean byLocale =
        op == Op.LESS
            && a.sort.type() == SqlType.TEXT
            && !algebra.log.grants(Assumption.Kind.CODE_POINT_ORDER);
    if (a.isConstant() && b.isConstant() && !byLocale) {
      return truth(op == Op.LESS && a.value().compareTo(b.value()) < 0);
    }
    Expr atom = algebra.formula(op, a, b);
    boolean arithmetic =
        Array.of(a, b).exists(side -> side.op == Op.POLYNOMIAL || side.op == Op.SUM);
    if (arithmetic && isNull(a).isFalse() && isNull(b).isFalse()) {
      return algebra.by(Lemma.ARITHMETIC, () -> atom, new Inequalities(algebra).normal(op, a, b));
    }
    if (op == Op.LESS
        && a.isConstant()
        && a.sort.equals(Sort.INTEGER)
        && b.sort.equals(Sort.INTEGER)) {
      Expr next = algebra.polynomials.plus(a, algebra.number(1));
      return algebra.by(Lemma.ARITHMETIC, () -> atom, not(algebra.formula(op, b, next)));
    }
    return atom;
  }

  /** A test on a conditional value is the test on the branch that is taken. */
  Expr cases(Expr conditional, UnaryOperator<Expr> test) {
    Expr condition = conditional.arg(0);
    Expr then = test.apply(conditional.arg(1));
    Expr otherwise = test.apply(conditional.arg(2));
    if (then.isTrue() || otherwise.isTrue() || then.equals(otherwise)) {
      return then.equals(otherwise)
          ? then
          : then.isTrue() ? or(condition, otherwise) : or(not(condition), then);
    }
    return or(and(condition, then), and(not(condition), otherwise));
  }

  /** Flattens, drops repeats, and sees a part beside its own negation. */
  private Expr junction(Op op, Op dual, Seq<Expr> parts) {
    java.util.Set<Expr> flat = new java.util.LinkedHashSet<>();
    for (Expr part : parts) {
      if (part.op == op) {
        part.args.forEach(flat::add);
      } else {
        flat.add(part);
      }
    }
    for (Expr part : flat) {
      if ((part.op == dual && part.args.isEmpty())
          || (part.op == Op.NOT && flat.contains(part.arg(0)))) {
        return algebra.formula(dual);
      }
    }
    // Absorption: a ∧ (a ∨ b) = a.
    Seq<Expr> kept =
        Array.ofAll(flat).filter(part -> part.op != dual || !part.args.exists(flat::contains));
    return kept.size() == 1 ? kept.head() : algebra.node(op, Algebra.PLAIN, kept, Sort.FORMULA);
  }
}
