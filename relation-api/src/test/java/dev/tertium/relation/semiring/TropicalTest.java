package dev.tertium.relation.semiring;

import dev.tertium.relation.laws.Annotations;
import dev.tertium.relation.laws.SemiringLaws;
import net.jqwik.api.Arbitrary;

class TropicalTest extends SemiringLaws<Cost> {
  @Override
  protected Semiring<Cost> semiring() {
    return Tropical.INSTANCE;
  }

  @Override
  protected Arbitrary<Cost> annotations() {
    return Annotations.costs();
  }
}
