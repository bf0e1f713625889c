package dev.tertium.relation.sortedlist;

import dev.tertium.relation.RelationFactory;
import dev.tertium.relation.laws.Annotations;
import dev.tertium.relation.laws.RelationLaws;
import dev.tertium.relation.semiring.Cost;
import dev.tertium.relation.semiring.Tropical;
import net.jqwik.api.Arbitrary;

class SortedListCostsTest extends RelationLaws<Cost> {
  @Override
  protected RelationFactory<Cost> model() {
    return SortedListRelations.over(Tropical.INSTANCE);
  }

  @Override
  protected Arbitrary<Cost> annotations() {
    return Annotations.costs();
  }
}
