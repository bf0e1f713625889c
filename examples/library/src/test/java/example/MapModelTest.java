package example;

import dev.tertium.relation.RelationFactory;
import dev.tertium.relation.laws.Annotations;
import dev.tertium.relation.laws.RelationLaws;
import dev.tertium.relation.semiring.Naturals;
import java.math.BigInteger;
import net.jqwik.api.Arbitrary;

class MapModelTest extends RelationLaws<BigInteger> {
  @Override
  protected RelationFactory<BigInteger> model() {
    return new MapModel<>(Naturals.INSTANCE);
  }

  @Override
  protected Arbitrary<BigInteger> annotations() {
    return Annotations.naturals();
  }
}
