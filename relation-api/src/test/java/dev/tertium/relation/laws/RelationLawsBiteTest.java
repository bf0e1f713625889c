package dev.tertium.relation.laws;

import dev.tertium.relation.RelationFactory;
import dev.tertium.relation.semiring.Naturals;
import java.math.BigInteger;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.lifecycle.AddLifecycleHook;
import net.jqwik.api.lifecycle.PropagationMode;

@AddLifecycleHook(value = MustFail.class, propagateTo = PropagationMode.ALL_DESCENDANTS)
class RelationLawsBiteTest extends RelationLaws<BigInteger> implements MustFail.Breakable {
  private RelationFactory<BigInteger> broken = NaiveRelation.over(Naturals.INSTANCE);

  @Override
  public void breakLaw(String law) {
    broken = BrokenModels.breaking(law);
  }

  @Override
  protected RelationFactory<BigInteger> model() {
    return broken;
  }

  @Override
  protected Arbitrary<BigInteger> annotations() {
    return Annotations.naturals();
  }
}
