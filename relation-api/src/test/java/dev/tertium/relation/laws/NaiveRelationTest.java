package dev.tertium.relation.laws;

import dev.tertium.relation.RelationFactory;
import dev.tertium.relation.semiring.Naturals;
import java.math.BigInteger;
import net.jqwik.api.Arbitrary;

class NaiveRelationTest extends RelationLaws<BigInteger> {
  @Override
  protected RelationFactory<BigInteger> model() {
    return NaiveRelation.over(Naturals.INSTANCE);
  }

  @Override
  protected Arbitrary<BigInteger> annotations() {
    return Annotations.naturals();
  }
}
