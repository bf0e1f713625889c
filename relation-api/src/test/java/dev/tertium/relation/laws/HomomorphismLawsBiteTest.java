package dev.tertium.relation.laws;

import dev.tertium.relation.RelationFactory;
import dev.tertium.relation.semiring.Naturals;
import java.math.BigInteger;
import java.util.function.UnaryOperator;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.lifecycle.AddLifecycleHook;
import net.jqwik.api.lifecycle.PropagationMode;

/**
 * The identity on ℕ, from a sound model into a broken one; or a function that is no homomorphism.
 */
@AddLifecycleHook(value = MustFail.class, propagateTo = PropagationMode.ALL_DESCENDANTS)
class HomomorphismLawsBiteTest extends HomomorphismLaws<BigInteger, BigInteger>
    implements MustFail.Breakable {
  private RelationFactory<BigInteger> target = NaiveRelation.over(Naturals.INSTANCE);
  private UnaryOperator<BigInteger> h = UnaryOperator.identity();

  @Override
  public void breakLaw(String law) {
    switch (law) {
      case "keepsZero" -> h = a -> BigInteger.ONE;
      case "keepsOne" -> h = a -> BigInteger.ZERO;
      case "keepsSums" -> h = a -> a.multiply(a);
      case "keepsProducts" -> h = a -> a.add(a);
      case "commutesWithPlus" -> target = BrokenModels.breaking("plusAddsAnnotations");
      case "commutesWithTimes" -> target = BrokenModels.breaking("timesMultipliesAnnotations");
      case "commutesWithSum" -> target = BrokenModels.breaking("sumAddsOverPreimages");
      case "commutesWithSel" -> target = BrokenModels.breaking("selKeepsWhatPasses");
      default -> throw new IllegalArgumentException("no defect for " + law);
    }
  }

  @Override
  protected RelationFactory<BigInteger> source() {
    return NaiveRelation.over(Naturals.INSTANCE);
  }

  @Override
  protected RelationFactory<BigInteger> target() {
    return target;
  }

  @Override
  protected BigInteger image(BigInteger annotation) {
    return h.apply(annotation);
  }

  @Override
  protected Arbitrary<BigInteger> annotations() {
    return Annotations.naturals();
  }
}
