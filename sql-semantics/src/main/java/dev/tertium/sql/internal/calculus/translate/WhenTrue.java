package dev.tertium.sql.internal.calculus.translate;

import dev.tertium.sql.core.Condition;

/** The left column of Fig. 3. */
record WhenTrue(Translation translation) implements Condition.Visitor<Condition> {
  @Override
  public Condition literal(Condition.Literal literal) {
    return literal;
  }

  @Override
  public Condition isNull(Condition.IsNull test) {
    return translation.below(test);
  }

  @Override
  public Condition holds(Condition.Holds holds) {
    return translation.below(holds);
  }

  @Override
  public Condition in(Condition.In in) {
    return in.polarity() == Condition.Polarity.POSITIVE
        ? translation.present(in)
        : translation.absent(in);
  }

  @Override
  public Condition exists(Condition.Exists exists) {
    return translation.below(exists);
  }

  @Override
  public Condition and(Condition.And and) {
    return translation.below(and);
  }

  @Override
  public Condition or(Condition.Or or) {
    return translation.below(or);
  }

  @Override
  public Condition not(Condition.Not not) {
    return translation.whenFalse(not.operand());
  }

  @Override
  public Condition any(Condition.Any any) {
    return translation.below(any);
  }

  @Override
  public Condition isTrue(Condition.IsTrue test) {
    return translation.below(test);
  }

  @Override
  public Condition same(Condition.Same same) {
    return translation.below(same);
  }
}
