package dev.tertium.equivalence.internal.prover.denotation;

import dev.tertium.equivalence.internal.prover.algebra.Algebra;
import dev.tertium.equivalence.internal.prover.algebra.Expr;
import dev.tertium.equivalence.internal.prover.algebra.Formulas;
import dev.tertium.equivalence.internal.prover.algebra.FunctionLabel;
import dev.tertium.equivalence.internal.prover.algebra.Pick;
import dev.tertium.equivalence.internal.prover.algebra.Scalars;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Seq;

/** A condition as a formula, in two-valued logic, and a term as a value. */
record ScalarDenotation(Context context) implements Condition.Visitor<Expr>, Term.Visitor<Expr> {
  @Override
  public Expr literal(Condition.Literal literal) {
    return formulas().truth(literal == Condition.Literal.TRUE);
  }

  @Override
  public Expr isNull(Condition.IsNull test) {
    return with(test.polarity(), formulas().isNull(context.term(test.term())));
  }

  @Override
  public Expr holds(Condition.Holds holds) {
    return formulas().holds(holds.predicate(), context.terms(holds.arguments()));
  }

  @Override
  public Expr in(Condition.In in) {
    Seq<Expr> tuple = context.terms(in.terms());
    return with(
        in.polarity(),
        formulas()
            .and(tuple.map(formulas()::notNull).append(context.query(in.query()).has(tuple))));
  }

  @Override
  public Expr exists(Condition.Exists exists) {
    return context.query(exists.query()).isInhabited();
  }

  @Override
  public Expr and(Condition.And and) {
    return formulas().and(and.conjuncts().map(context::condition));
  }

  @Override
  public Expr or(Condition.Or or) {
    return formulas().or(or.disjuncts().map(context::condition));
  }

  @Override
  public Expr not(Condition.Not not) {
    return formulas().not(context.condition(not.operand()));
  }

  @Override
  public Expr any(Condition.Any any) {
    return context
        .table(any.rows())
        .sel(row -> context.push(row).condition(any.test()))
        .isInhabited();
  }

  @Override
  public Expr isTrue(Condition.IsTrue test) {
    return context.condition(test.operand());
  }

  @Override
  public Expr same(Condition.Same same) {
    return formulas().same(context.term(same.left()), context.term(same.right()));
  }

  @Override
  public Expr attribute(Term.Attribute attribute) {
    return context.rows().get(attribute.table()).get(attribute.column());
  }

  @Override
  public Expr constant(Term.Constant constant) {
    return context.algebra().constant(constant.value());
  }

  @Override
  public Expr apply(Term.Apply apply) {
    return scalars().call(FunctionLabel.of(apply), context.terms(apply.arguments()));
  }

  @Override
  public Expr conditional(Term.Case conditional) {
    return conditional
        .branches()
        .foldRight(
            context.term(conditional.otherwise()),
            (branch, rest) ->
                scalars()
                    .choose(context.condition(branch.when()), context.term(branch.then()), rest));
  }

  @Override
  public Expr coalesce(Term.Coalesce coalesce) {
    return context
        .terms(coalesce.terms())
        .reduceRight((value, rest) -> scalars().choose(formulas().isNull(value), rest, value));
  }

  /** Where no error is raised there is at most one row, so the value is also the least. */
  @Override
  public Expr scalar(Term.Scalar scalar) {
    return new AggregateDenotation(context.algebra())
        .extreme(Pick.LEAST, context.query(scalar.query()));
  }

  @Override
  public Expr truthOf(Term.TruthOf truth) {
    Algebra algebra = context.algebra();
    return scalars()
        .choose(
            context.condition(truth.condition()),
            algebra.constant(Value.TRUE),
            algebra.constant(Value.FALSE));
  }

  private Expr with(Condition.Polarity polarity, Expr formula) {
    return polarity == Condition.Polarity.POSITIVE ? formula : formulas().not(formula);
  }

  private Formulas formulas() {
    return context.algebra().formulas;
  }

  private Scalars scalars() {
    return context.algebra().scalars;
  }
}
