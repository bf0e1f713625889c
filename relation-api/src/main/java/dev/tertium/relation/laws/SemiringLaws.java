package dev.tertium.relation.laws;

import static dev.tertium.relation.laws.Claims.equal;
import static dev.tertium.relation.laws.Claims.holds;

import dev.tertium.relation.semiring.Counting;
import dev.tertium.relation.semiring.Meet;
import dev.tertium.relation.semiring.Monus;
import dev.tertium.relation.semiring.Semiring;
import dev.tertium.relation.semiring.Squash;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.math.BigInteger;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

/**
 * The axioms of a commutative semiring, and those of {@link Monus}, {@link Meet}, {@link Squash}
 * and {@link Counting} if the semiring implements them. Extend it to test a semiring.
 *
 * @param <K> the elements
 */
@SuppressWarnings("exports") // jqwik is optional, so the module cannot pass it on.
public abstract class SemiringLaws<K> extends Laws<K> {
  /** For subclasses. */
  protected SemiringLaws() {}

  /** The semiring under test. */
  @Override
  protected abstract Semiring<K> semiring();

  /** Its elements. The kit adds zero and one. */
  @Override
  protected abstract Arbitrary<K> annotations();

  @Property
  void plusIsAssociative(
      @ForAll("elements") K a, @ForAll("elements") K b, @ForAll("elements") K c) {
    equal("(a + b) + c = a + (b + c)", plus(plus(a, b), c), plus(a, plus(b, c)));
    coversNonZero(Vector.of(a, b, c));
  }

  @Property
  void plusIsCommutative(@ForAll("elements") K a, @ForAll("elements") K b) {
    equal("a + b = b + a", plus(a, b), plus(b, a));
    covers("a ≠ b", !a.equals(b));
  }

  @Property
  void zeroIsTheUnitOfPlus(@ForAll("elements") K a) {
    equal("a + 0 = a", plus(a, zero()), a);
    coversNonZero(Vector.of(a));
  }

  @Property
  void timesIsAssociative(
      @ForAll("elements") K a, @ForAll("elements") K b, @ForAll("elements") K c) {
    equal("(a · b) · c = a · (b · c)", times(times(a, b), c), times(a, times(b, c)));
    coversNonZero(Vector.of(a, b, c));
  }

  @Property
  void timesIsCommutative(@ForAll("elements") K a, @ForAll("elements") K b) {
    equal("a · b = b · a", times(a, b), times(b, a));
    covers("a ≠ b", !a.equals(b));
  }

  @Property
  void oneIsTheUnitOfTimes(@ForAll("elements") K a) {
    equal("a · 1 = a", times(a, one()), a);
    coversNonZero(Vector.of(a));
  }

  @Property
  void timesDistributesOverPlus(
      @ForAll("elements") K a, @ForAll("elements") K b, @ForAll("elements") K c) {
    equal("a · (b + c) = a · b + a · c", times(a, plus(b, c)), plus(times(a, b), times(a, c)));
    coversNonZero(Vector.of(a, b, c));
  }

  @Property
  void zeroAnnihilates(@ForAll("elements") K a) {
    equal("a · 0 = 0", times(a, zero()), zero());
    coversNonZero(Vector.of(a));
  }

  @Property
  void isZeroRecognisesZero(@ForAll("elements") K a) {
    equal("isZero(a) ⇔ a = 0", semiring().isZero(a), a.equals(zero()));
    coversNonZero(Vector.of(a));
  }

  @Property
  void equalElementsHashAlike(@ForAll("elements") K a, @ForAll("elements") K b) {
    equal("hash(a + b) = hash(b + a)", plus(a, b).hashCode(), plus(b, a).hashCode());
    covers("a ≠ b", !a.equals(b));
  }

  @Property
  @Needs(Monus.class)
  void monusOfItselfIsZero(@ForAll("elements") K a) {
    equal("a ∸ a = 0", monus(a, a), zero());
    coversNonZero(Vector.of(a));
  }

  @Property
  @Needs(Monus.class)
  void monusStopsAtZero(@ForAll("elements") K a) {
    equal("0 ∸ a = 0", monus(zero(), a), zero());
    coversNonZero(Vector.of(a));
  }

  @Property
  @Needs(Monus.class)
  void monusFillsTheGap(@ForAll("elements") K a, @ForAll("elements") K b) {
    equal("a + (b ∸ a) = b + (a ∸ b)", plus(a, monus(b, a)), plus(b, monus(a, b)));
    covers("a ≠ b", !a.equals(b));
  }

  @Property
  @Needs(Monus.class)
  void monusTwiceIsMonusOfTheSum(
      @ForAll("elements") K a, @ForAll("elements") K b, @ForAll("elements") K c) {
    equal("(a ∸ b) ∸ c = a ∸ (b + c)", monus(monus(a, b), c), monus(a, plus(b, c)));
    coversNonZero(Vector.of(monus(a, b), c));
  }

  @Property
  @Needs(Meet.class)
  void meetIsAssociative(
      @ForAll("elements") K a, @ForAll("elements") K b, @ForAll("elements") K c) {
    equal("(a ⊓ b) ⊓ c = a ⊓ (b ⊓ c)", meet(meet(a, b), c), meet(a, meet(b, c)));
    coversNonZero(Vector.of(a, b, c));
  }

  @Property
  @Needs(Meet.class)
  void meetIsCommutative(@ForAll("elements") K a, @ForAll("elements") K b) {
    equal("a ⊓ b = b ⊓ a", meet(a, b), meet(b, a));
    covers("a ≠ b", !a.equals(b));
  }

  /** With b = 0 this says that ⊓ is idempotent. */
  @Property
  @Needs(Meet.class)
  void meetAbsorbsPlus(@ForAll("elements") K a, @ForAll("elements") K b) {
    equal("a ⊓ (a + b) = a", meet(a, plus(a, b)), a);
    coversNonZero(Vector.of(a, b));
  }

  /** a ⊓ b ≤ a asks for some z with (a ⊓ b) + z = a. Only a monus can name it. */
  @Property
  @Needs({Meet.class, Monus.class})
  void meetIsALowerBound(@ForAll("elements") K a, @ForAll("elements") K b) {
    equal("(a ⊓ b) + (a ∸ (a ⊓ b)) = a", plus(meet(a, b), monus(a, meet(a, b))), a);
    covers("a ≠ b", !a.equals(b));
  }

  @Property
  @Needs(Squash.class)
  void squashKeepsPresence(@ForAll("elements") K a) {
    equal("‖a‖ = 0 ⇔ a = 0", squash(a).equals(zero()), a.equals(zero()));
    coversNonZero(Vector.of(a));
  }

  @Property
  @Needs(Squash.class)
  void squashForgetsHowOften(@ForAll @IntRange(min = 1, max = 20) int copies) {
    equal("‖1 + … + 1‖ = 1", squash(Vector.fill(copies, one()).reduce(this::plus)), one());
  }

  @Property
  @Needs(Squash.class)
  void squashIsIdempotent(@ForAll("elements") K a) {
    equal("‖‖a‖‖ = ‖a‖", squash(squash(a)), squash(a));
    coversNonZero(Vector.of(a));
  }

  @Property
  @Needs(Counting.class)
  void countKeepsPresence(@ForAll("elements") K a) {
    holds(
        "count 0 = 0, and count a > 0 otherwise", count(a).signum() == (a.equals(zero()) ? 0 : 1));
    coversNonZero(Vector.of(a));
  }

  /** Sums need not be kept: in a set, true ∨ true is one copy. */
  @Property
  @Needs(Counting.class)
  void countKeepsProducts(@ForAll("elements") K a, @ForAll("elements") K b) {
    equal("count (a · b) = count a · count b", count(times(a, b)), count(a).multiply(count(b)));
    coversNonZero(Vector.of(a, b));
  }

  private void coversNonZero(Seq<K> operands) {
    covers("no operand is zero", !operands.contains(zero()));
  }

  private K zero() {
    return semiring().zero();
  }

  private K one() {
    return semiring().one();
  }

  private K plus(K a, K b) {
    return semiring().plus(a, b);
  }

  private K times(K a, K b) {
    return semiring().times(a, b);
  }

  private K monus(K a, K b) {
    return ((Monus<K>) semiring()).monus(a, b);
  }

  private K meet(K a, K b) {
    return ((Meet<K>) semiring()).meet(a, b);
  }

  private K squash(K a) {
    return ((Squash<K>) semiring()).squash(a);
  }

  private BigInteger count(K a) {
    return ((Counting<K>) semiring()).count(a);
  }
}
