package dev.tertium.equivalence.internal.prover.decision;

import dev.tertium.equivalence.ProofStep;
import dev.tertium.equivalence.internal.prover.algebra.Algebra;
import dev.tertium.equivalence.internal.prover.algebra.Expr;
import dev.tertium.equivalence.internal.prover.algebra.Formulas;
import dev.tertium.equivalence.internal.prover.algebra.Lemma;
import dev.tertium.equivalence.internal.prover.algebra.Op;
import dev.tertium.equivalence.internal.prover.algebra.Polynomials;
import dev.tertium.equivalence.internal.prover.algebra.Summand;
import io.vavr.collection.Array;
import io.vavr.collection.HashMap;
import io.vavr.collection.Map;
import io.vavr.collection.Seq;
import io.vavr.control.Either;
import io.vavr.control.Option;
import java.util.function.Function;

/**
 * Makes one multiplicity like another, piece by piece. A total or a condition that has the same
 * place in both is proved equal by itself, which takes far fewer axioms than all at once, and is
 * then replaced.
 */
public final class Sweeping {
  private static final long WORK_FOR_A_PIECE = 200_000;
  private static final int MOST_CANDIDATES = 2;

  /**
   * A total or a condition, and where it stands: in which column of the result, and in which call.
   */
  private record Piece(Expr expr, String column, String call) {
    boolean isLike(Piece other) {
      return column.equals(other.column) && call.equals(other.call);
    }
  }

  private final Algebra algebra;
  private final Formulas formulas;
  private final Function<Expr, Either<String, Seq<ProofStep>>> refute;
  private Seq<ProofStep> steps = Array.empty();

  /** {@code refute} shows that a formula has no model, or says why it cannot. */
  public Sweeping(Algebra algebra, Function<Expr, Either<String, Seq<ProofStep>>> refute) {
    this.algebra = algebra;
    this.formulas = algebra.formulas;
    this.refute = refute;
  }

  /** An expression that equals {@code own}, with as many pieces of {@code other} as it can have. */
  public Expr towards(Expr other, Expr own) {
    Polynomials numbers = algebra.polynomials;
    return numbers.total(
        numbers
            .monomials(own)
            .map(
                term -> {
                  Seq<Piece> offered =
                      numbers
                          .monomials(other)
                          .filter(
                              it ->
                                  !algebra
                                      .binders
                                      .sum(
                                          Array.empty(),
                                          formulas.and(plain(it), plain(term)),
                                          algebra.number(1))
                                      .equals(algebra.number(0)))
                          .flatMap(it -> pieces(it.guard(), "", ""));
                  return numbers.product(term.coefficient(), swept(term, offered), term.factors());
                }));
  }

  /** The proofs of the replacements so far. */
  public Seq<ProofStep> steps() {
    return steps;
  }

  private Expr swept(Summand term, Seq<Piece> offered) {
    Expr context = plain(term);
    Expr rest = formulas.and(term.guard().conjuncts().removeAll(context.conjuncts()));
    Seq<Piece> own = pieces(rest, "", "");
    Map<Expr, Expr> equal = HashMap.empty();
    for (Piece piece :
        own.filter(it -> !offered.map(Piece::expr).contains(it.expr)).distinctBy(Piece::expr)) {
      for (Expr other :
          offered
              .filter(piece::isLike)
              .map(Piece::expr)
              .distinct()
              .sortBy(it -> Math.abs(it.size - piece.expr.size))
              .take(MOST_CANDIDATES)
              .find(it -> areEqual(context, piece.expr, it))) {
        equal = equal.put(piece.expr, other);
      }
    }
    return formulas.and(context, algebra.rewriting.substitute(rest, equal));
  }

  private boolean areEqual(Expr context, Expr a, Expr b) {
    Expr claim = formulas.implies(context, formulas.equal(a, b));
    Expr goal =
        formulas.and(context, inSomeCase(a, b).getOrElse(() -> formulas.not(formulas.equal(a, b))));
    Either<String, Seq<ProofStep>> proof =
        algebra.log.attempt(WORK_FOR_A_PIECE, 0.6, () -> refute.apply(goal));
    for (Seq<ProofStep> facts : proof) {
      algebra.step(Lemma.CONTEXT, () -> formulas.truth(true), () -> claim);
      steps =
          steps
              .append(
                  new ProofStep(
                      "First assume that two parts differ.",
                      Array.of(formulas.not(claim).toString())))
              .appendAll(facts)
              .append(
                  new ProofStep(
                      "That is a contradiction, so the one can replace the other.", Array.empty()));
    }
    return proof.isRight();
  }

  /** That two totals differ in one case of their sums, if these can be paired. */
  private Option<Expr> inSomeCase(Expr a, Expr b) {
    Seq<Summand> terms =
        a.sort.isNumber()
            ? algebra.polynomials.monomials(algebra.polynomials.minus(a, b))
            : Array.empty();
    if (terms.isEmpty() || !terms.forAll(term -> term.sum().isDefined())) {
      return Option.none();
    }
    Seq<Summand> fewestFirst = terms.sortBy(term -> term.sum().get().bound);
    return Alignment.of(
            algebra, fewestFirst.map(term -> Alignment.Roles.of(algebra, term.sum().get())))
        .map(
            alignment ->
                formulas.not(
                    formulas.same(
                        alignment.total(fewestFirst, alignment.witnesses()), algebra.number(0))));
  }

  /** The conjuncts of a guard that have no piece. */
  private Expr plain(Summand term) {
    return formulas.and(term.guard().conjuncts().filter(part -> pieces(part, "", "").isEmpty()));
  }

  /** The outermost ones that are not under a binder. */
  private static Seq<Piece> pieces(Expr expr, String column, String call) {
    if (expr.op == Op.SUM
        || (expr.op == Op.POLYNOMIAL
            && expr.args.exists(term -> term.args.exists(it -> it.op == Op.SUM)))) {
      return Array.of(new Piece(expr, column, call));
    }
    return switch (expr.op) {
      case SAME ->
          expr.args.flatMap(
              side ->
                  pieces(
                      side,
                      expr.args
                          .find(it -> it.op == Op.VARIABLE)
                          .map(it -> it.name().hint())
                          .getOrElse(column),
                      call));
      case IF ->
          expr.args
              .flatMap(it -> pieces(it, column, call))
              .appendAll(
                  Option.when(
                      expr.arg(0).hasBinder() && pieces(expr.arg(0), column, call).isEmpty(),
                      new Piece(expr.arg(0), column, "if")));
      case CALL ->
          expr.args
              .zipWithIndex((arg, i) -> pieces(arg, column, expr.label + " " + i))
              .flatMap(it -> it);
      default -> expr.bound > 0 ? Array.empty() : expr.args.flatMap(it -> pieces(it, column, call));
    };
  }
}
