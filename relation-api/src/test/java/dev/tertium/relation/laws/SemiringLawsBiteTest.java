package dev.tertium.relation.laws;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.TWO;
import static java.math.BigInteger.ZERO;

import dev.tertium.relation.semiring.Counting;
import dev.tertium.relation.semiring.Meet;
import dev.tertium.relation.semiring.Monus;
import dev.tertium.relation.semiring.Naturals;
import dev.tertium.relation.semiring.Semiring;
import dev.tertium.relation.semiring.Squash;
import java.math.BigInteger;
import java.util.function.BinaryOperator;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.lifecycle.AddLifecycleHook;
import net.jqwik.api.lifecycle.PropagationMode;

@AddLifecycleHook(value = MustFail.class, propagateTo = PropagationMode.ALL_DESCENDANTS)
class SemiringLawsBiteTest extends SemiringLaws<BigInteger> implements MustFail.Breakable {
  private final Tampered naturals = new Tampered();

  @Override
  public void breakLaw(String law) {
    switch (law) {
      case "plusIsAssociative" -> naturals.plus = (a, b) -> a.subtract(b).abs();
      case "plusIsCommutative" -> naturals.plus = (a, b) -> a.equals(ZERO) ? b : a;
      case "zeroIsTheUnitOfPlus" -> naturals.plus = (a, b) -> a.add(b).add(ONE);
      case "timesIsAssociative" -> naturals.times = (a, b) -> a.multiply(b).add(ONE);
      case "timesIsCommutative" -> naturals.times = (a, b) -> b.equals(ZERO) ? b : a;
      case "oneIsTheUnitOfTimes" -> naturals.times = BigInteger::min;
      case "timesDistributesOverPlus" ->
          naturals.times = (a, b) -> BigInteger.valueOf(a.multiply(b).longValue());
      case "zeroAnnihilates" -> naturals.times = BigInteger::max;
      case "isZeroRecognisesZero" -> naturals.isZero = a -> a.compareTo(ONE) <= 0;
      case "equalElementsHashAlike" -> naturals.plus = Tampered::sumThatHashesAsItsFirstTerm;
      case "monusOfItselfIsZero" -> naturals.monus = (a, b) -> a;
      case "monusStopsAtZero" -> naturals.monus = BigInteger::subtract;
      case "monusFillsTheGap" -> naturals.monus = (a, b) -> b.equals(ZERO) ? a : ZERO;
      case "monusTwiceIsMonusOfTheSum" -> naturals.monus = (a, b) -> a.compareTo(b) > 0 ? a : ZERO;
      case "meetIsAssociative" -> naturals.meet = (a, b) -> a.add(b).divide(TWO);
      case "meetIsCommutative" -> naturals.meet = (a, b) -> a;
      case "meetAbsorbsPlus" -> naturals.meet = BigInteger::and;
      case "meetIsALowerBound" -> naturals.meet = BigInteger::max;
      case "squashKeepsPresence" -> naturals.squash = a -> ONE;
      case "squashForgetsHowOften" -> naturals.squash = a -> a.min(TWO);
      case "squashIsIdempotent" -> naturals.squash = BigInteger::sqrt;
      case "countKeepsPresence" -> naturals.count = a -> ONE;
      case "countKeepsProducts" -> naturals.count = a -> a.min(TWO);
      default -> throw new IllegalArgumentException("no broken semiring for " + law);
    }
  }

  @Override
  protected Semiring<BigInteger> semiring() {
    return naturals;
  }

  @Override
  protected Arbitrary<BigInteger> annotations() {
    return Annotations.naturals();
  }

  /** ℕ, until one of its operations is replaced. */
  private static final class Tampered
      implements Monus<BigInteger>, Meet<BigInteger>, Squash<BigInteger>, Counting<BigInteger> {
    BinaryOperator<BigInteger> plus = Naturals.INSTANCE::plus;
    BinaryOperator<BigInteger> times = Naturals.INSTANCE::times;
    BinaryOperator<BigInteger> monus = Naturals.INSTANCE::monus;
    BinaryOperator<BigInteger> meet = Naturals.INSTANCE::meet;
    UnaryOperator<BigInteger> squash = Naturals.INSTANCE::squash;
    UnaryOperator<BigInteger> count = Naturals.INSTANCE::count;
    Predicate<BigInteger> isZero = Naturals.INSTANCE::isZero;

    static BigInteger sumThatHashesAsItsFirstTerm(BigInteger a, BigInteger b) {
      return new BigInteger(a.add(b).toByteArray()) {
        @Override
        public int hashCode() {
          return a.hashCode();
        }
      };
    }

    @Override
    public BigInteger zero() {
      return ZERO;
    }

    @Override
    public BigInteger one() {
      return ONE;
    }

    @Override
    public BigInteger plus(BigInteger a, BigInteger b) {
      return plus.apply(a, b);
    }

    @Override
    public BigInteger times(BigInteger a, BigInteger b) {
      return times.apply(a, b);
    }

    @Override
    public BigInteger monus(BigInteger a, BigInteger b) {
      return monus.apply(a, b);
    }

    @Override
    public BigInteger meet(BigInteger a, BigInteger b) {
      return meet.apply(a, b);
    }

    @Override
    public BigInteger squash(BigInteger a) {
      return squash.apply(a);
    }

    @Override
    public BigInteger count(BigInteger a) {
      return count.apply(a);
    }

    @Override
    public boolean isZero(BigInteger a) {
      return isZero.test(a);
    }
  }
}
