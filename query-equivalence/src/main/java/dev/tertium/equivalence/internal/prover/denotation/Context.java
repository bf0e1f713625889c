package dev.tertium.equivalence.internal.prover.denotation;

import dev.tertium.equivalence.internal.prover.algebra.Algebra;
import dev.tertium.equivalence.internal.prover.algebra.Expr;
import dev.tertium.sql.core.Binding;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.Node;
import dev.tertium.sql.core.Nodes;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.core.Term;
import io.vavr.collection.Array;
import io.vavr.collection.Seq;

/** η: a row of expressions for each table of Γ, innermost first. */
record Context(Denotation denotation, Seq<Seq<Expr>> rows) {
  Algebra algebra() {
    return denotation.algebra;
  }

  Context push(Seq<Expr> row) {
    return new Context(denotation, rows.prepend(row));
  }

  /** Pushes a row of the product of some tables. */
  Context push(Seq<Binding> tables, Seq<Expr> row) {
    Seq<Integer> starts = tables.scanLeft(0, (start, table) -> start + table.arity());
    return new Context(denotation, starts.zipWith(starts.tail(), row::slice).appendAll(rows));
  }

  Bag query(Query query) {
    return query.accept(new QueryDenotation(this));
  }

  Bag table(Binding binding) {
    return binding.table().accept(new QueryDenotation(this));
  }

  /** σ_c ⟦T⃗⟧. */
  Bag rows(Seq<Binding> from, Condition where) {
    return from.map(this::table)
        .foldLeft(
            Bag.ofRow(algebra(), Array.empty()), (product, table) -> product.times(row -> table))
        .sel(row -> push(from, row).condition(where));
  }

  Expr condition(Condition condition) {
    return condition.accept(new ScalarDenotation(this));
  }

  Expr term(Term term) {
    return term.accept(new ScalarDenotation(this));
  }

  Seq<Expr> terms(Seq<Term> terms) {
    return terms.toArray().map(this::term);
  }

  /** What a node reads from the rows around it. */
  Seq<Expr> parameters(Node node) {
    return Nodes.freeAttributes(node).map(this::term);
  }
}
