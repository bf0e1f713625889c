package dev.tertium.relation.sortedlist;

import dev.tertium.relation.RelationFactory;
import dev.tertium.relation.laws.Annotations;
import dev.tertium.relation.laws.HomomorphismLaws;
import dev.tertium.relation.semiring.Cost;
import dev.tertium.relation.semiring.Polynomial;
import dev.tertium.relation.semiring.Provenance;
import dev.tertium.relation.semiring.Tropical;
import net.jqwik.api.Arbitrary;

class ProvenanceToCostsTest extends HomomorphismLaws<Polynomial, Cost> {
  @Override
  protected RelationFactory<Polynomial> source() {
    return SortedListRelations.over(Provenance.INSTANCE);
  }

  @Override
  protected RelationFactory<Cost> target() {
    return SortedListRelations.over(Tropical.INSTANCE);
  }

  /** x is 0, y is 3 and z is 6. */
  @Override
  protected Cost image(Polynomial provenance) {
    return provenance.evaluate(Tropical.INSTANCE, name -> Cost.of(3L * "xyz".indexOf(name)));
  }

  @Override
  protected Arbitrary<Polynomial> annotations() {
    return Annotations.polynomials();
  }
}
