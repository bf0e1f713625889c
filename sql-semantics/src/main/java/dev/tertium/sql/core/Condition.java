package dev.tertium.sql.core;

import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.util.function.BinaryOperator;

/** A condition c. All constructors but the last three are the paper's. */
public sealed interface Condition extends Node, Formula {
  /** The condition that always holds. */
  Condition TRUE = Literal.TRUE;

  /** The condition that never holds. */
  Condition FALSE = Literal.FALSE;

  /** The conjunction of the conditions, as a balanced tree so that long lists stay shallow. */
  static Condition all(Seq<? extends Condition> conditions) {
    return balanced(Vector.ofAll(conditions), TRUE, And::new);
  }

  /** The disjunction of the conditions, as a balanced tree. */
  static Condition any(Seq<? extends Condition> conditions) {
    return balanced(Vector.ofAll(conditions), FALSE, Or::new);
  }

  private static Condition balanced(
      Seq<Condition> parts, Condition unit, BinaryOperator<Condition> join) {
    return parts.isEmpty() ? unit : balanced(parts, 0, parts.size(), join);
  }

  private static Condition balanced(
      Seq<Condition> parts, int from, int to, BinaryOperator<Condition> join) {
    int middle = (from + to + 1) >>> 1;
    return to - from == 1
        ? parts.get(from)
        : join.apply(balanced(parts, from, middle, join), balanced(parts, middle, to, join));
  }

  /** Calls the visitor's method for this constructor. */
  <R> R accept(Visitor<R> visitor);

  /**
   * A function on conditions, by cases.
   *
   * @param <R> its result
   */
  interface Visitor<R> {
    /** TRUE or FALSE. */
    R literal(Literal literal);

    /** IS [NOT] NULL. */
    R isNull(IsNull test);

    /** A base predicate. */
    R holds(Holds holds);

    /** [NOT] IN. */
    R in(In in);

    /** EXISTS. */
    R exists(Exists exists);

    /** AND. */
    R and(And and);

    /** OR. */
    R or(Or or);

    /** NOT. */
    R not(Not not);

    /** A test on some row of a table. */
    R any(Any any);

    /** IS TRUE. */
    R isTrue(IsTrue test);

    /** IS NOT DISTINCT FROM. */
    R same(Same same);
  }

  /** TRUE and FALSE. */
  enum Literal implements Condition {
    /** Always true. */
    TRUE,
    /** Always false. */
    FALSE;

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.literal(this);
    }
  }

  /** Whether a test is written with NOT. */
  enum Polarity {
    /** Without NOT. */
    POSITIVE,
    /** With NOT. */
    NEGATED;

    /** The other one. */
    public Polarity opposite() {
      return this == POSITIVE ? NEGATED : POSITIVE;
    }
  }

  /** t IS [NOT] NULL. */
  record IsNull(Polarity polarity, Term term) implements Condition {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.isNull(this);
    }
  }

  /** Pⁿ(t₁, …, tₙ), which is {@code bmaybe} if an argument is NULL. */
  record Holds(BasePredicate predicate, Seq<Term> arguments) implements Condition {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.holds(this);
    }
  }

  /** (t₁, …, tₙ) [NOT] IN Q. */
  record In(Polarity polarity, Seq<Term> terms, Query query) implements Condition {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.in(this);
    }
  }

  /** EXISTS Q. */
  record Exists(Query query) implements Condition {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.exists(this);
    }
  }

  /** c₁ AND c₂. The right side is not evaluated if the left is false. */
  record And(Condition left, Condition right) implements Condition {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.and(this);
    }
  }

  /** c₁ OR c₂. The right side is not evaluated if the left is true. */
  record Or(Condition left, Condition right) implements Condition {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.or(this);
    }
  }

  /** NOT c. */
  record Not(Condition operand) implements Condition {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.not(this);
    }
  }

  /**
   * The disjunction of a condition over the rows of a table. The table is in Γ; the condition is in
   * (rows, Γ). It states {@code t < ANY Q}, and between two NOTs {@code t < ALL Q}.
   */
  record Any(Binding rows, Condition test) implements Condition {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.any(this);
    }
  }

  /** c IS TRUE, which is never unknown. */
  record IsTrue(Condition operand) implements Condition {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.isTrue(this);
    }
  }

  /** t₁ IS NOT DISTINCT FROM t₂, which is never unknown. */
  record Same(Term left, Term right) implements Condition {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.same(this);
    }
  }
}
