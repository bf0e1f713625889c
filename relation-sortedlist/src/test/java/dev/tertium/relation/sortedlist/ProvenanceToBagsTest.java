package dev.tertium.relation.sortedlist;

import dev.tertium.relation.RelationFactory;
import dev.tertium.relation.laws.Annotations;
import dev.tertium.relation.laws.HomomorphismLaws;
import dev.tertium.relation.semiring.Naturals;
import dev.tertium.relation.semiring.Polynomial;
import dev.tertium.relation.semiring.Provenance;
import java.math.BigInteger;
import net.jqwik.api.Arbitrary;

class ProvenanceToBagsTest extends HomomorphismLaws<Polynomial, BigInteger> {
  @Override
  protected RelationFactory<Polynomial> source() {
    return SortedListRelations.over(Provenance.INSTANCE);
  }

  @Override
  protected RelationFactory<BigInteger> target() {
    return SortedListRelations.over(Naturals.INSTANCE);
  }

  /** x is 0, y is 3 and z is 6. */
  @Override
  protected BigInteger image(Polynomial provenance) {
    return provenance.evaluate(
        Naturals.INSTANCE, name -> BigInteger.valueOf(3L * "xyz".indexOf(name)));
  }

  @Override
  protected Arbitrary<Polynomial> annotations() {
    return Annotations.polynomials();
  }
}
