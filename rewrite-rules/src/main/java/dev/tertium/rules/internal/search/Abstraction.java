package dev.tertium.rules.internal.search;

import dev.tertium.sql.core.Node;
import dev.tertium.sql.core.Rewriter;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.bind.OpenTables;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Seq;

/** Puts a name in the place of each of some terms over open tables. */
final class Abstraction extends Rewriter {
  private final Seq<Term> terms;
  private final java.util.Map<Term, Term> names = new java.util.HashMap<>();

  Abstraction(Seq<Term> terms, Seq<Term> names) {
    this.terms = terms;
    terms
        .zip(names)
        .filter(
            pair ->
                pair._1 instanceof Term.Attribute column
                    ? column.table() < 0
                    : !OpenTables.readBy(pair._1).isEmpty())
        .forEach(pair -> this.names.putIfAbsent(pair._1, pair._2));
  }

  /** Whether a node reads open tables only through the terms. */
  boolean covers(Node node) {
    Term erased = new Term.Constant(Value.NULL);
    return OpenTables.readBy(new Abstraction(terms, terms.map(term -> erased)).node(node, 0))
        .isEmpty();
  }

  @Override
  public Term term(Term term, int depth) {
    Term name = names.get(term);
    return name != null ? name : super.term(term, depth);
  }
}
