package dev.tertium.relation.sortedlist;

import dev.tertium.relation.RelationFactory;
import dev.tertium.relation.laws.RelationLaws;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;

class SortedListModuloSixTest extends RelationLaws<Integer> {
  @Override
  protected RelationFactory<Integer> model() {
    return SortedListRelations.over(ModuloSix.INSTANCE);
  }

  @Override
  protected Arbitrary<Integer> annotations() {
    return Arbitraries.of(2, 3, 4, 5);
  }
}
