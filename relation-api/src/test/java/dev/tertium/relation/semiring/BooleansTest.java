package dev.tertium.relation.semiring;

import dev.tertium.relation.laws.Annotations;
import dev.tertium.relation.laws.SemiringLaws;
import net.jqwik.api.Arbitrary;

class BooleansTest extends SemiringLaws<Boolean> {
  @Override
  protected Semiring<Boolean> semiring() {
    return Booleans.INSTANCE;
  }

  @Override
  protected Arbitrary<Boolean> annotations() {
    return Annotations.booleans();
  }
}
