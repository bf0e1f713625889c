package dev.tertium.rules.internal.search;

import dev.tertium.sql.core.Node;
import dev.tertium.sql.core.Rewriter;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.analysis.Subtrees;
import dev.tertium.sql.internal.bind.scope.OpenTables;
import io.vavr.collection.Seq;

/** Puts a name in the place of each of some terms over open tables. */
final class Abstraction extends Rewriter {

  private final java.util.Map<Term, Term> names = new java.util.HashMap<>();

  Abstraction(Seq<Term> terms, Seq<Term> names) {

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
    if (node instanceof Term term && names.containsKey(term)) {
      return true;
    }
    return node instanceof Term.Attribute column
        ? column.table() >= 0
        : Subtrees.of(node).forAll(child -> covers(child.node()));
  }

  @Override
  public Term term(Term term, int depth) {
    Term name = names.get(term);
    return name != null ? name : super.term(term, depth);
  }
}
