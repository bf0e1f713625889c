package dev.tertium.sql.core;

import dev.tertium.sql.value.SqlType;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Seq;
import org.jspecify.annotations.Nullable;

/** A term t. The first two constructors are the paper's. */
public sealed interface Term extends Node {
  /** The type of the term's values. */
  SqlType type();

  /** Calls the visitor's method for this constructor. */
  <R> R accept(Visitor<R> visitor);

  /**
   * A function on terms, by cases.
   *
   * @param <R> its result
   */
  interface Visitor<R> {
    /** A column of a table in scope. */
    R attribute(Attribute attribute);

    /** A constant or NULL. */
    R constant(Constant constant);

    /** A function on values. */
    R apply(Apply apply);

    /** CASE. */
    R conditional(Case conditional);

    /** COALESCE. */
    R coalesce(Coalesce coalesce);

    /** A subquery as a value. */
    R scalar(Scalar scalar);

    /** A condition as a value. */
    R truthOf(TruthOf truth);
  }

  /** n.x: a column, by position, of the n-th table of Γ. */
  record Attribute(int table, int column, SqlType type) implements Term {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.attribute(this);
    }
  }

  /** k or NULL. Two are equal only if they are written alike: 1 is not 1.0 here. */
  record Constant(Value value) implements Term {
    @Override
    public SqlType type() {
      return value.type();
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.constant(this);
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Constant constant
          && (value == constant.value
              || (type() == constant.type()
                  && value.equals(constant.value)
                  && value.toString().equals(constant.value.toString())));
    }

    @Override
    public int hashCode() {
      return value.hashCode();
    }
  }

  /** f(t₁, …, tₙ), with the type of its result. */
  record Apply(ScalarFunction function, Seq<Term> arguments, SqlType type) implements Term {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.apply(this);
    }
  }

  /** WHEN when THEN then. */
  record Branch(Condition when, Term then) {}

  /** CASE branches ELSE otherwise END. All results have one type; only one is evaluated. */
  record Case(Seq<Branch> branches, Term otherwise) implements Term {
    @Override
    public SqlType type() {
      return otherwise.type();
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.conditional(this);
    }
  }

  /** The first of some terms of one type that is not NULL. Later ones are not evaluated. */
  record Coalesce(Seq<Term> terms) implements Term {
    @Override
    public SqlType type() {
      return terms.head().type();
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.coalesce(this);
    }
  }

  /** The value in a query of one column: NULL if it has no row, an error if it has two. */
  record Scalar(Query query) implements Term {
    @Override
    public SqlType type() {
      return query.types().head();
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.scalar(this);
    }
  }

  /** A condition as a boolean: NULL where it is neither true nor false. */
  record TruthOf(Condition condition) implements Term {
    @Override
    public SqlType type() {
      return SqlType.BOOLEAN;
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.truthOf(this);
    }
  }
}
