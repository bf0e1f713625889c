package dev.tertium.sql.core;

import dev.tertium.sql.value.SqlType;
import io.vavr.collection.Seq;
import io.vavr.control.Option;

/** A query Q. The first three constructors are the paper's. */
public sealed interface Query extends Node {
  /** The names of the result's columns, which may repeat. */
  Seq<String> names();

  /** The types of the result's columns. */
  Seq<SqlType> types();

  /** The number of columns. */
  default int arity() {
    return names().size();
  }

  /** Calls the visitor's method for this constructor. */
  <R> R accept(Visitor<R> visitor);

  /**
   * A function on queries, by cases.
   *
   * @param <R> its result
   */
  interface Visitor<R> {
    /** SELECT with terms. */
    R select(Select select);

    /** SELECT *. */
    R selectStar(SelectStar star);

    /** UNION, INTERSECT or EXCEPT. */
    R setOperation(SetOperation operation);

    /** VALUES. */
    R values(Values values);

    /** GROUP BY and aggregates. */
    R group(Group group);

    /** Window functions. */
    R window(Window window);

    /** ORDER BY, OFFSET and LIMIT. */
    R sort(Sort sort);

    /** WITH RECURSIVE. */
    R recursion(Recursion recursion);
  }

  /** SELECT items FROM from WHERE where. The tables are in Γ; the rest is in (from, Γ). */
  record Select(Quantifier quantifier, Seq<Item> items, Seq<Binding> from, Condition where)
      implements Query {
    /** The items without their names. */
    public Seq<Term> terms() {
      return items.map(Item::term);
    }

    @Override
    public Seq<String> names() {
      return items.map(Item::name);
    }

    @Override
    public Seq<SqlType> types() {
      return items.map(item -> item.term().type());
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.select(this);
    }
  }

  /** SELECT * FROM from WHERE where. */
  record SelectStar(Quantifier quantifier, Seq<Binding> from, Condition where) implements Query {
    /** The same query with the star written out. */
    public Select expand() {
      return new Select(
          quantifier, Binding.attributes(from).zipWith(names(), Item::new), from, where);
    }

    @Override
    public Seq<String> names() {
      return from.flatMap(Binding::names);
    }

    @Override
    public Seq<SqlType> types() {
      return from.flatMap(Binding::types);
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.selectStar(this);
    }
  }

  /** UNION, INTERSECT or EXCEPT of two queries with the same types. */
  record SetOperation(SetOperator operator, Quantifier quantifier, Query left, Query right)
      implements Query {
    @Override
    public Seq<String> names() {
      return left.names();
    }

    @Override
    public Seq<SqlType> types() {
      return left.types();
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.setOperation(this);
    }
  }

  /** VALUES: one or more rows of terms in Γ, each with the types of the first. */
  record Values(Seq<String> names, Seq<Seq<Term>> rows) implements Query {
    @Override
    public Seq<SqlType> types() {
      return rows.head().map(Term::type);
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.values(this);
    }
  }

  /**
   * SELECT keys, aggregates FROM from WHERE where GROUP BY keys. The tables are in Γ; the rest is
   * in (from, Γ). Without keys there is exactly one group, which may be empty.
   */
  record Group(Seq<Term> keys, Seq<Aggregate> aggregates, Seq<Binding> from, Condition where)
      implements Query {
    @Override
    public Seq<String> names() {
      return Binding.numbered("k", keys.size()).appendAll(Binding.numbered("a", aggregates.size()));
    }

    @Override
    public Seq<SqlType> types() {
      return keys.map(Term::type).appendAll(aggregates.map(Aggregate::type));
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.group(this);
    }
  }

  /** Each row of the input, followed by the value of each call. The calls are in (input, Γ). */
  record Window(Binding input, Seq<WindowCall> calls) implements Query {
    @Override
    public Seq<String> names() {
      return input.names().appendAll(Binding.numbered("w", calls.size()));
    }

    @Override
    public Seq<SqlType> types() {
      return input.types().appendAll(calls.map(call -> call.function().type()));
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.window(this);
    }
  }

  /**
   * ORDER BY keys OFFSET offset LIMIT limit. The keys are in (input, Γ). The result has the first
   * {@code arity} columns of the input; the others serve only to order it.
   */
  record Sort(Binding input, Seq<SortKey> keys, long offset, Option<Long> limit, int arity)
      implements Query {
    /** Whether rows may be left out, so that the order matters even to a bag. */
    public boolean cuts() {
      return offset > 0 || limit.isDefined();
    }

    @Override
    public Seq<String> names() {
      return input.names().take(arity);
    }

    @Override
    public Seq<SqlType> types() {
      return input.types().take(arity);
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.sort(this);
    }
  }

  /**
   * WITH RECURSIVE name AS (seed UNION step) TABLE name. Both are in Γ; the step reads the rows of
   * the last round as the {@link Table.Working} of that name.
   */
  record Recursion(String name, Quantifier quantifier, Query seed, Query step) implements Query {
    @Override
    public Seq<String> names() {
      return seed.names();
    }

    @Override
    public Seq<SqlType> types() {
      return seed.types();
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.recursion(this);
    }
  }
}
