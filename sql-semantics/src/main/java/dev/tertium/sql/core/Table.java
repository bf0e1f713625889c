package dev.tertium.sql.core;

import dev.tertium.sql.value.SqlType;
import io.vavr.collection.Seq;

/** A table T in a FROM clause. The first two constructors are the paper's. */
public sealed interface Table extends Node {
  /** The types of the columns. */
  Seq<SqlType> types();

  /** Calls the visitor's method for this constructor. */
  <R> R accept(Visitor<R> visitor);

  /**
   * A function on tables, by cases.
   *
   * @param <R> its result
   */
  interface Visitor<R> {
    /** A table of the database. */
    R stored(Stored stored);

    /** A query in FROM. */
    R derived(Derived derived);

    /** A LEFT, RIGHT or FULL join. */
    R outerJoin(OuterJoin join);

    /** A join whose right side reads its left. */
    R lateral(Lateral lateral);

    /** The last round of a recursion. */
    R working(Working working);
  }

  /** table x: a table of the database. */
  record Stored(String name, Seq<SqlType> types) implements Table {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.stored(this);
    }
  }

  /** query Q: the result of a query in Γ. */
  record Derived(Query query) implements Table {
    @Override
    public Seq<SqlType> types() {
      return query.types();
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.derived(this);
    }
  }

  /** Which side of an outer join keeps its rows that have no partner. */
  enum Side {
    /** The rows of the left table. */
    LEFT,
    /** The rows of the right table. */
    RIGHT,
    /** The rows of both. */
    FULL
  }

  /** left OUTER JOIN right ON on. The tables are in Γ; the condition is in (left, right, Γ). */
  record OuterJoin(Side side, Binding left, Binding right, Condition on) implements Table {
    @Override
    public Seq<SqlType> types() {
      return left.types().appendAll(right.types());
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.outerJoin(this);
    }
  }

  /** left CROSS JOIN LATERAL right. The left table is in Γ; the right one is in (left, Γ). */
  record Lateral(Binding left, Binding right) implements Table {
    @Override
    public Seq<SqlType> types() {
      return left.types().appendAll(right.types());
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.lateral(this);
    }
  }

  /** The rows of the last round of the nearest enclosing {@link Query.Recursion} of this name. */
  record Working(String name, Seq<SqlType> types) implements Table {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.working(this);
    }
  }
}
