package dev.tertium.relation;

import dev.tertium.relation.semiring.Meet;
import dev.tertium.relation.semiring.Monus;
import dev.tertium.relation.semiring.Semiring;
import dev.tertium.relation.semiring.Squash;
import io.vavr.collection.Seq;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/**
 * A finitely supported function from tuples of one arity to a semiring K.
 *
 * <p>Relations are immutable and extensional: two of one model are {@code equals} when they have
 * the same arity and {@link #memb} agrees on every tuple ({@code p_ext}). An operand or a tuple of
 * the wrong arity is an {@link IllegalArgumentException} that gives both arities.
 *
 * <p>A semiring alone does not define {@link #minus}, {@link #inter} and {@link #flat}, so each
 * takes the structure that it needs of K as an argument.
 *
 * @param <K> the annotations
 */
public interface Relation<K> {
  /** The semiring of the annotations. */
  Semiring<K> semiring();

  /** The arity of every tuple. */
  int arity();

  /** #(r, t): the annotation of a tuple, zero if it is absent. */
  K memb(Tuple tuple);

  /** #(r ⊕ s, t) = #(r, t) + #(s, t). */
  Relation<K> plus(Relation<K> other);

  /** #(r ∖ s, t) = #(r, t) ∸ #(s, t). */
  Relation<K> minus(Relation<K> other, Monus<K> monus);

  /** #(r ∩ s, t) = #(r, t) ⊓ #(s, t). */
  Relation<K> inter(Relation<K> other, Meet<K> meet);

  /** #(r × s, t ++ u) = #(r, t) · #(s, u). */
  Relation<K> times(Relation<K> other);

  /** #(Σ r f, t) is the sum of #(r, u) over all u with f(u) = t; f gives tuples of this arity. */
  Relation<K> sum(int arity, UnaryOperator<Tuple> f);

  /** #(σ p r, t) is #(r, t) if p(t), and zero otherwise. */
  Relation<K> sel(Predicate<Tuple> p);

  /** #(‖r‖, t) = ‖#(r, t)‖. */
  Relation<K> flat(Squash<K> squash);

  /** The tuples whose annotation is not zero, each once, in an order that the model chooses. */
  Seq<Tuple> supp();

  /** card r = #(Σ r (λt. ⟨⟩), ⟨⟩): the sum of all annotations. */
  default K card() {
    return sum(0, tuple -> Tuple.EMPTY).memb(Tuple.EMPTY);
  }
}
