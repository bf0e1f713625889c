package dev.tertium.sql.internal.calculus.translate;

import dev.tertium.sql.core.Condition;

/** The right column of Fig. 3. */
record WhenFalse(Translation translation) implements Condition.Visitor<Condition> {
  @Override
  public Condition literal(Condition.Literal literal) {
    return literal == Condition.Literal.TRUE ? Condition.FALSE : Condition.TRUE;
  }

  @Override
  public Condition isNull(Condition.IsNull test) {
    return translation.below(new Condition.IsNull(test.polarity().opposite(), test.term()));
  }

  @Override
  public Condition holds(Condition.Holds holds) {
    return translation.fails(
        new Condition.Holds(holds.predicate(), translation.terms(holds.arguments(), 0)));
  }

  @Override
  public Condition in(Condition.In in) {
    return in.polarity() == Condition.Polarity.POSITIVE
        ? translation.absent(in)
        : translation.present(in);
  }

  @Override
  public Condition exists(Condition.Exists exists) {
    return new Condition.Not(translation.below(exists));
  }

  @Override
  public Condition and(Condition.And and) {
    return new Condition.Or(and.left().accept(this), and.right().accept(this));
  }

  @Override
  public Condition or(Condition.Or or) {
    return new Condition.And(or.left().accept(this), or.right().accept(this));
  }

  @Override
  public Condition not(Condition.Not not) {
    return translation.whenTrue(not.operand());
  }

  /** A disjunction is false if none of its members is anything but false. */
  @Override
  public Condition any(Condition.Any any) {
    return Translation.noRow(
        translation.binding(any.rows(), 0), translation.whenNotFalse(any.test()));
  }

  @Override
  public Condition isTrue(Condition.IsTrue test) {
    return translation.whenNotTrue(test.operand());
  }

  @Override
  public Condition same(Condition.Same same) {
    return new Condition.Not(translation.below(same));
  }
}
