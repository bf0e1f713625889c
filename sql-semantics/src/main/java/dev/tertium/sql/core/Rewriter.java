package dev.tertium.sql.core;

import io.vavr.collection.Seq;

/**
 * The one traversal of the core. As it stands it rebuilds a node from its rewritten children; a
 * subclass overrides the families that it cares about, and calls {@code super} to go on below.
 *
 * <p>{@code depth} is the number of tables bound between the root and the node. An attribute whose
 * index is at least the depth is free.
 */
public class Rewriter {
  /** The identity. */
  protected Rewriter() {}

  /** Rewrites a query. */
  public Query query(Query query, int depth) {
    return query.accept(new Children(this, depth));
  }

  /** Rewrites a table. */
  public Table table(Table table, int depth) {
    return table.accept(new Children(this, depth));
  }

  /** Rewrites a condition. */
  public Condition condition(Condition condition, int depth) {
    return condition.accept(new ScalarChildren(this, depth));
  }

  /** Rewrites a term. */
  public Term term(Term term, int depth) {
    return term.accept(new ScalarChildren(this, depth));
  }

  /** Rewrites the table of a binding. */
  public final Binding binding(Binding binding, int depth) {
    return binding.withTable(table(binding.table(), depth));
  }

  /** Rewrites the terms of an aggregate. */
  public final Aggregate aggregate(Aggregate aggregate, int depth) {
    return new Aggregate(
        aggregate.function(),
        aggregate.quantifier(),
        terms(aggregate.arguments(), depth),
        keys(aggregate.order(), depth));
  }

  /** Rewrites the terms of a window call. */
  public final WindowCall call(WindowCall call, int depth) {
    Analytic function =
        call.function() instanceof Positional positional
            ? new Positional(positional.kind(), terms(positional.arguments(), depth))
            : aggregate((Aggregate) call.function(), depth);
    return new WindowCall(
        function, terms(call.partition(), depth), keys(call.order(), depth), call.frame());
  }

  /** Rewrites each term. */
  public final Seq<Term> terms(Seq<Term> terms, int depth) {
    return terms.map(term -> term(term, depth));
  }

  /** Rewrites the term of each key. */
  public final Seq<SortKey> keys(Seq<SortKey> keys, int depth) {
    return keys.map(key -> key.withTerm(term(key.term(), depth)));
  }

  /** Rewrites a node of any family. */
  public final Node node(Node node, int depth) {
    if (node instanceof Term term) {
      return term(term, depth);
    }
    if (node instanceof Condition condition) {
      return condition(condition, depth);
    }
    return node instanceof Table table ? table(table, depth) : query((Query) node, depth);
  }
}
