package dev.tertium.relation.sortedlist;

import dev.tertium.relation.RelationFactory;
import dev.tertium.relation.laws.Annotations;
import dev.tertium.relation.laws.RelationLaws;
import dev.tertium.relation.semiring.Booleans;
import net.jqwik.api.Arbitrary;

class SortedListSetsTest extends RelationLaws<Boolean> {
  @Override
  protected RelationFactory<Boolean> model() {
    return SortedListRelations.over(Booleans.INSTANCE);
  }

  @Override
  protected Arbitrary<Boolean> annotations() {
    return Annotations.booleans();
  }
}
