package dev.tertium.relation.sortedlist;

import dev.tertium.relation.Annotated;
import dev.tertium.relation.Relation;
import dev.tertium.relation.RelationFactory;
import dev.tertium.relation.semiring.Semiring;
import java.util.Objects;

/**
 * Relations as sorted lists with one entry for each distinct tuple, so that a tuple held a billion
 * times costs what one does.
 *
 * <p>In the number of distinct tuples, {@code memb} is logarithmic; {@code plus}, {@code minus},
 * {@code inter}, {@code sel} and {@code flat} are linear; {@code times} is linear in its output.
 * Only {@code sum} and the factory sort. {@code supp} is in ascending order.
 */
public final class SortedListRelations {
  private SortedListRelations() {}

  /** The model over a semiring. */
  public static <K> RelationFactory<K> over(Semiring<K> semiring) {
    return new Factory<>(Objects.requireNonNull(semiring, "semiring"));
  }

  private record Factory<K>(Semiring<K> semiring) implements RelationFactory<K> {
    @Override
    public Relation<K> of(int arity, Iterable<Annotated<K>> entries) {
      return SortedListRelation.of(semiring, arity, entries);
    }
  }
}
