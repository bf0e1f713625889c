package dev.tertium.relation.semiring;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tertium.relation.laws.Annotations;
import dev.tertium.relation.laws.SemiringLaws;
import java.math.BigInteger;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;

class NaturalsTest extends SemiringLaws<BigInteger> {
  @Override
  protected Semiring<BigInteger> semiring() {
    return Naturals.INSTANCE;
  }

  @Override
  protected Arbitrary<BigInteger> annotations() {
    return Annotations.naturals();
  }

  @Example
  void doesNotOverflow() {
    BigInteger large = BigInteger.TWO.pow(62);
    assertThat(Naturals.INSTANCE.count(Naturals.INSTANCE.plus(large, large)))
        .isEqualTo(BigInteger.TWO.pow(63));
    assertThat(Naturals.INSTANCE.times(large, large)).isEqualTo(BigInteger.TWO.pow(124));
  }
}
