package dev.tertium.sql.core;

import dev.tertium.sql.logic.Logic;
import dev.tertium.sql.value.Value;

/**
 * Moves each NOT down to an atomic condition, by De Morgan's laws and double negation, and into it
 * where the logic allows. BETWEEN and IN lists need nothing: the core has only what they stand for.
 */
public final class Normaliser extends Rewriter {
  private final Logic logic;

  private Normaliser(Logic logic) {
    this.logic = logic;
  }

  /** The rewriter that keeps the meaning under a logic. Apply it at depth 0. */
  public static Normaliser under(Logic logic) {
    return new Normaliser(logic);
  }

  @Override
  public Condition condition(Condition condition, int depth) {
    return condition instanceof Condition.Not not
        ? negation(condition(not.operand(), depth))
        : super.condition(condition, depth);
  }

  /** In two-valued logic a NULL turns false on its way through a condition, so that step stays. */
  @Override
  public Term term(Term term, int depth) {
    Term normal = super.term(term, depth);
    if (!(normal instanceof Term.TruthOf truth)) {
      return normal;
    }
    if (truth.condition() instanceof Condition.Literal literal) {
      return new Term.Constant(Value.of(literal == Condition.Literal.TRUE));
    }
    return logic == Logic.THREE_VALUED
            && truth.condition() instanceof Condition.Holds holds
            && holds.predicate() == StandardPredicate.BOOLEAN
        ? holds.arguments().head()
        : normal;
  }

  /** The normal form of NOT c, where c is normal. */
  private Condition negation(Condition condition) {
    if (condition instanceof Condition.Not not) {
      return not.operand();
    }
    if (condition instanceof Condition.And and) {
      return new Condition.Or(negation(and.left()), negation(and.right()));
    }
    if (condition instanceof Condition.Or or) {
      return new Condition.And(negation(or.left()), negation(or.right()));
    }
    if (condition instanceof Condition.Literal literal) {
      return literal == Condition.Literal.TRUE ? Condition.FALSE : Condition.TRUE;
    }
    if (condition instanceof Condition.IsNull test) {
      return new Condition.IsNull(test.polarity().opposite(), test.term());
    }
    if (condition instanceof Condition.In in) {
      return new Condition.In(in.polarity().opposite(), in.terms(), in.query());
    }
    // In two-valued logic both a = b and a <> b are false of a NULL.
    return logic == Logic.THREE_VALUED
            && condition instanceof Condition.Holds holds
            && holds.predicate() instanceof Comparison comparison
        ? new Condition.Holds(comparison.complement(), holds.arguments())
        : new Condition.Not(condition);
  }
}
