package dev.tertium.sql.core;

import io.vavr.collection.Seq;
import io.vavr.collection.Vector;

/**
 * The methods that all conditions share. They stand apart from {@link Condition} because an
 * interface with default methods is initialised before its subtypes, and so cannot safely hold
 * constants of them.
 */
public sealed interface Formula permits Condition {
  /** The operands of the outermost ANDs, without any TRUE. */
  default Seq<Condition> conjuncts() {
    if (this instanceof Condition.And and) {
      return and.left().conjuncts().appendAll(and.right().conjuncts());
    }
    return this == Condition.Literal.TRUE ? Vector.empty() : Vector.of((Condition) this);
  }

  /** The operands of the outermost ORs, without any FALSE. */
  default Seq<Condition> disjuncts() {
    if (this instanceof Condition.Or or) {
      return or.left().disjuncts().appendAll(or.right().disjuncts());
    }
    return this == Condition.Literal.FALSE ? Vector.empty() : Vector.of((Condition) this);
  }
}
