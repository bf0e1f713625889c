package dev.tertium.equivalence.internal.prover.algebra;

/**
 * The constructors of {@link Expr}. Formulas are two-valued; NULL is an ordinary value, and the
 * least. A binder's first arguments are its variables.
 */
public enum Op {
  /** All arguments hold. With none it is true. */
  AND,
  /** Some argument holds. With none it is false. */
  OR,
  NOT,
  IS_NULL,
  /** The two values are identical, as two NULLs are. */
  SAME,
  LESS,
  /** The label, a predicate, holds of the arguments, and none is NULL. */
  HOLDS,
  /** The label, a table, has a row with this key. */
  MEMBER,
  /** ∃ variables. formula. */
  EXISTS,

  VARIABLE,
  CONSTANT,
  /** A function of a table's rows, such as a column. Where there is no such row, any constant. */
  FIELD,
  /** The label, a function, on the arguments. Where it raises an error, any constant. */
  CALL,
  /** If the formula holds the second argument, otherwise the third. */
  IF,
  /** The sum of some products. It is never NULL. */
  POLYNOMIAL,
  /** label · [formula] · factors, where a NULL factor counts as zero. */
  PRODUCT,
  /** Σ variables. [formula] · factors, where a NULL factor counts as zero. */
  SUM,
  /**
   * The first value of the variable, in the label's order, for which the formula holds; or NULL.
   */
  PICK,
  /** The label, an aggregate of which nothing is known, over a bag given by its multiplicities. */
  FOLD
}
