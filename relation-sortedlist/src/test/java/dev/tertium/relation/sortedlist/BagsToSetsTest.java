package dev.tertium.relation.sortedlist;

import dev.tertium.relation.RelationFactory;
import dev.tertium.relation.laws.Annotations;
import dev.tertium.relation.laws.HomomorphismLaws;
import dev.tertium.relation.semiring.Booleans;
import dev.tertium.relation.semiring.Naturals;
import java.math.BigInteger;
import net.jqwik.api.Arbitrary;

class BagsToSetsTest extends HomomorphismLaws<BigInteger, Boolean> {
  @Override
  protected RelationFactory<BigInteger> source() {
    return SortedListRelations.over(Naturals.INSTANCE);
  }

  @Override
  protected RelationFactory<Boolean> target() {
    return SortedListRelations.over(Booleans.INSTANCE);
  }

  @Override
  protected Boolean image(BigInteger copies) {
    return copies.signum() > 0;
  }

  @Override
  protected Arbitrary<BigInteger> annotations() {
    return Annotations.naturals();
  }
}
