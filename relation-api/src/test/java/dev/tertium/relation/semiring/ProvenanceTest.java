package dev.tertium.relation.semiring;

import dev.tertium.relation.laws.Annotations;
import dev.tertium.relation.laws.SemiringLaws;
import net.jqwik.api.Arbitrary;

class ProvenanceTest extends SemiringLaws<Polynomial> {
  @Override
  protected Semiring<Polynomial> semiring() {
    return Provenance.INSTANCE;
  }

  @Override
  protected Arbitrary<Polynomial> annotations() {
    return Annotations.polynomials();
  }
}
