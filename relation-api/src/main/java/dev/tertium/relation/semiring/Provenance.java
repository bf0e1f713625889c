package dev.tertium.relation.semiring;

/**
 * ℕ[X], the provenance polynomials of Green, Karvounarakis and Tannen (PODS 2007). Give each input
 * tuple a variable, and the annotation of an output tuple lists every way to derive it.
 *
 * <p>The promise of ℕ[X] is that {@link Polynomial#evaluate evaluating} the answer gives the answer
 * in any other semiring. No operation beyond + and · keeps that promise, so this is a plain {@link
 * Semiring}:
 *
 * <ul>
 *   <li>No {@link Squash}. ‖x‖ would have to be 0 at x = 0 and 1 at every other number, and no
 *       polynomial is. Nothing is lost: a relation already lists each tuple once, with all its
 *       derivations.
 *   <li>No {@link Monus} and no {@link Meet}. They exist coefficient by coefficient, but then x ∸ y
 *       = x and x ⊓ y = 0: a tuple on both sides would stay in the difference and be missing from
 *       the intersection.
 * </ul>
 */
public enum Provenance implements Semiring<Polynomial> {
  /** The semiring. */
  INSTANCE;

  @Override
  public Polynomial zero() {
    return Polynomial.ZERO;
  }

  @Override
  public Polynomial one() {
    return Polynomial.ONE;
  }

  @Override
  public Polynomial plus(Polynomial a, Polynomial b) {
    return a.plus(b);
  }

  @Override
  public Polynomial times(Polynomial a, Polynomial b) {
    return a.times(b);
  }
}
