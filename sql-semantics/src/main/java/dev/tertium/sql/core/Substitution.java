package dev.tertium.sql.core;

import io.vavr.collection.Seq;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;

/** Replaces the free attributes of a node, without capture. Apply it at depth 0. */
public final class Substitution extends Rewriter {
  private final Function<Term.Attribute, Term> image;

  private Substitution(Function<Term.Attribute, Term> image) {
    this.image = image;
  }

  /** Replaces each free attribute by its image; both are as seen from the root. */
  public static Substitution of(Function<Term.Attribute, Term> image) {
    return new Substitution(image);
  }

  /** Gives each free table another index. */
  public static Substitution renumber(IntUnaryOperator index) {
    return of(
        free -> new Term.Attribute(index.applyAsInt(free.table()), free.column(), free.type()));
  }

  /** The paper's tm_lift: from Γ to (Γ′, Γ), where Γ′ has this many tables. */
  public static Substitution lift(int tables) {
    return renumber(index -> index + tables);
  }

  /**
   * {u⃗ / 0.σ}: from (σ, Γ) to (Γ′, Γ), where Γ′ has this many tables and the terms are in (Γ′, Γ).
   */
  public static Substitution forInnermost(Seq<Term> terms, int tables) {
    return of(
        free ->
            free.table() == 0
                ? terms.get(free.column())
                : new Term.Attribute(free.table() - 1 + tables, free.column(), free.type()));
  }

  @Override
  public Term term(Term term, int depth) {
    if (term instanceof Term.Attribute attribute && attribute.table() >= depth) {
      Term replaced =
          image.apply(
              new Term.Attribute(attribute.table() - depth, attribute.column(), attribute.type()));
      return depth == 0 ? replaced : lift(depth).term(replaced, 0);
    }
    return super.term(term, depth);
  }
}
