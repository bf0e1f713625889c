package dev.tertium.relation.laws;

import static dev.tertium.relation.laws.Claims.equal;
import static dev.tertium.relation.laws.Lookup.sum;

import dev.tertium.relation.Annotated;
import dev.tertium.relation.Relation;
import dev.tertium.relation.RelationFactory;
import dev.tertium.relation.Tuple;
import dev.tertium.relation.semiring.Semiring;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/**
 * A homomorphism h of semirings, applied to every annotation, commutes with the positive operators
 * (Green, Karvounarakis and Tannen, PODS 2007). Extend it to test h, and a model at each end of it.
 *
 * <p>Nothing of the kind holds for {@code minus}: from ℕ to 𝔹, h(2 ∸ 1) is true and h(2) ∸ h(1) is
 * false.
 *
 * @param <K> the annotations that h takes
 * @param <L> the annotations that h gives
 */
@SuppressWarnings("exports") // jqwik is optional, so the module cannot pass it on.
public abstract class HomomorphismLaws<K, L> extends Laws<K> {
  /** For subclasses. */
  protected HomomorphismLaws() {}

  /** A model over K. */
  protected abstract RelationFactory<K> source();

  /** A model over L. */
  protected abstract RelationFactory<L> target();

  /** The homomorphism h. */
  protected abstract L image(K annotation);

  /** The elements of K. The kit adds zero and one. */
  @Override
  protected abstract Arbitrary<K> annotations();

  @Override
  final Semiring<K> semiring() {
    return source().semiring();
  }

  @Example
  void keepsZero() {
    equal("h(0) = 0", image(semiring().zero()), target().semiring().zero());
  }

  @Example
  void keepsOne() {
    equal("h(1) = 1", image(semiring().one()), target().semiring().one());
  }

  @Property
  void keepsSums(@ForAll("elements") K a, @ForAll("elements") K b) {
    equal(
        "h(a + b) = h(a) + h(b)",
        image(semiring().plus(a, b)),
        target().semiring().plus(image(a), image(b)));
    covers("neither is zero", !semiring().isZero(a) && !semiring().isZero(b));
  }

  @Property
  void keepsProducts(@ForAll("elements") K a, @ForAll("elements") K b) {
    equal(
        "h(a · b) = h(a) · h(b)",
        image(semiring().times(a, b)),
        target().semiring().times(image(a), image(b)));
    covers("neither is zero", !semiring().isZero(a) && !semiring().isZero(b));
  }

  @Property
  void commutesWithPlus(@ForAll("operands") Operands<K> given) {
    Relation<K> r = given.r().in(source());
    Relation<K> s = given.s().in(source());
    commutes("h(r ⊕ s) = h(r) ⊕ h(s)", r.plus(s), h(r).plus(h(s)));
  }

  @Property
  void commutesWithTimes(
      @ForAll("listings") Listing<K> left, @ForAll("listings") Listing<K> right) {
    Relation<K> r = left.in(source());
    Relation<K> s = right.in(source());
    commutes("h(r × s) = h(r) × h(s)", r.times(s), h(r).times(h(s)));
  }

  @Property
  void commutesWithSum(@ForAll("listings") Listing<K> given, @ForAll("functions") Lookup<Tuple> f) {
    Relation<K> r = given.in(source());
    commutes("h(Σ r f) = Σ h(r) f", sum(r, f), sum(h(r), f));
  }

  @Property
  void commutesWithSel(
      @ForAll("listings") Listing<K> given, @ForAll("predicates") Lookup<Boolean> p) {
    Relation<K> r = given.in(source());
    commutes("h(σ p r) = σ p h(r)", r.sel(p::at), h(r).sel(p::at));
  }

  private void commutes(String law, Relation<K> inSource, Relation<L> inTarget) {
    equal(law, h(inSource), inTarget);
    covers("the result is not empty", !inTarget.supp().isEmpty());
  }

  private Relation<L> h(Relation<K> r) {
    return target().of(r.arity(), r.supp().map(t -> new Annotated<>(t, image(r.memb(t)))));
  }
}
