package dev.tertium.relation.sortedlist;

import dev.tertium.relation.RelationFactory;
import dev.tertium.relation.laws.Annotations;
import dev.tertium.relation.laws.RelationLaws;
import dev.tertium.relation.semiring.Polynomial;
import dev.tertium.relation.semiring.Provenance;
import net.jqwik.api.Arbitrary;

class SortedListProvenanceTest extends RelationLaws<Polynomial> {
  @Override
  protected RelationFactory<Polynomial> model() {
    return SortedListRelations.over(Provenance.INSTANCE);
  }

  @Override
  protected Arbitrary<Polynomial> annotations() {
    return Annotations.polynomials();
  }
}
