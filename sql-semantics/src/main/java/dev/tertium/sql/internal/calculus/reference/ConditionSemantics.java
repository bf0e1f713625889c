package dev.tertium.sql.internal.calculus.reference;

import dev.tertium.relation.Relation;
import dev.tertium.relation.Tuple;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.logic.Sem;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Vector;

/** ⟦c⟧η, by cases on c (appendix A.5). */
record ConditionSemantics<B, K>(Interpretation<B, K> meaning, Environment<K> environment)
    implements Condition.Visitor<B> {
  @Override
  public B literal(Condition.Literal literal) {
    return sem().ofBool(literal == Condition.Literal.TRUE);
  }

  @Override
  public B isNull(Condition.IsNull test) {
    return sem()
        .ofBool(of(test.term()).isNull() == (test.polarity() == Condition.Polarity.POSITIVE));
  }

  @Override
  public B holds(Condition.Holds holds) {
    return sem().bpred(holds.predicate()::test, holds.arguments().map(this::of));
  }

  /** True if some row equals the tuple; otherwise maybe, if some row does not differ from it. */
  @Override
  public B in(Condition.In in) {
    Tuple tuple = meaning.terms(in.terms(), environment);
    Relation<K> rows = meaning.query(in.query(), environment);
    boolean positive = in.polarity() == Condition.Polarity.POSITIVE;
    if (SemiringOperations.isInhabited(rows.sel(row -> sem().isTrue(equal(row, tuple))))) {
      return sem().ofBool(positive);
    }
    return SemiringOperations.isInhabited(rows.sel(row -> !sem().isFalse(equal(row, tuple))))
        ? sem().bmaybe()
        : sem().ofBool(!positive);
  }

  /** 0 &lt; card ⟦Q⟧η. */
  @Override
  public B exists(Condition.Exists exists) {
    return sem().ofBool(SemiringOperations.isInhabited(meaning.query(exists.query(), environment)));
  }

  @Override
  public B and(Condition.And and) {
    B left = of(and.left());
    return sem().isFalse(left) ? left : sem().band(left, of(and.right()));
  }

  @Override
  public B or(Condition.Or or) {
    B left = of(or.left());
    return sem().isTrue(left) ? left : sem().bor(left, of(or.right()));
  }

  @Override
  public B not(Condition.Not not) {
    return sem().bneg(of(not.operand()));
  }

  /** The disjunction of ⟦c⟧(r, η) over the rows r of ⟦T⟧η. */
  @Override
  public B any(Condition.Any any) {
    return meaning
        .table(any.rows(), environment)
        .supp()
        .map(row -> meaning.condition(any.test(), environment.push(row)))
        .fold(sem().bfalse(), sem()::bor);
  }

  @Override
  public B isTrue(Condition.IsTrue test) {
    return sem().ofBool(sem().isTrue(of(test.operand())));
  }

  @Override
  public B same(Condition.Same same) {
    return sem().ofBool(of(same.left()).equals(of(same.right())));
  }

  private B equal(Tuple a, Tuple b) {
    return Vector.tabulate(a.arity(), i -> sem().veq(Value.at(a, i), Value.at(b, i)))
        .fold(sem().btrue(), sem()::band);
  }

  private Sem<B> sem() {
    return meaning.sem();
  }

  private B of(Condition condition) {
    return meaning.condition(condition, environment);
  }

  private Value of(Term term) {
    return meaning.term(term, environment);
  }
}
