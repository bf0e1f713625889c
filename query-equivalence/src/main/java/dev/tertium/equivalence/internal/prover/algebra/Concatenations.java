package dev.tertium.equivalence.internal.prover.algebra;

import dev.tertium.sql.core.StandardPredicate;
import dev.tertium.sql.internal.function.Conversion;
import dev.tertium.sql.internal.function.TextFunction;
import dev.tertium.sql.internal.scalar.LikePattern;
import dev.tertium.sql.internal.scalar.Texts;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Array;
import io.vavr.collection.Seq;
import io.vavr.control.Option;
import java.util.function.Function;

/** Texts as sequences of pieces. */
public record Concatenations(Algebra algebra) {
  /** A concatenation that nests to the left, with neighbouring constants joined. */
  public Option<Expr> regrouped(FunctionLabel concat, Expr first, Expr second) {
    Scalars scalars = algebra.scalars;
    if (second.calls(TextFunction.CONCAT)) {
      return Option.of(
          scalars.call(
              concat,
              Array.of(scalars.call(concat, Array.of(first, second.arg(0))), second.arg(1))));
    }
    return Option.when(
        second.isConstant() && first.calls(TextFunction.CONCAT) && first.arg(1).isConstant(),
        () ->
            scalars.call(
                concat,
                Array.of(first.arg(0), scalars.call(concat, Array.of(first.arg(1), second)))));
  }

  /** That two texts are the same, as a formula on the numbers that both spell in one way. */
  public Option<Expr> same(Expr a, Expr b) {
    if (a.op != Op.CALL || !a.label.equals(b.label)) {
      return Option.none();
    }
    if (a.calls(TextFunction.FOLD_CASE) || a.calls(TextFunction.TRIM_BLANKS)) {
      return same(a.arg(0), b.arg(0));
    }
    Seq<Expr> left = pieces(a);
    Seq<Expr> right = pieces(b);
    if (!left.corresponds(right, Concatenations::areAlike)
        || !isUnambiguous(left)
        || !isUnambiguous(right)) {
      return Option.none();
    }
    Formulas formulas = algebra.formulas;
    Function<Seq<Expr>, Seq<Expr>> numbers =
        all -> all.reject(Expr::isConstant).map(it -> it.arg(0));
    return Option.of(
        formulas.or(
            formulas.and(formulas.isNull(a), formulas.isNull(b)),
            formulas.same(numbers.apply(left), numbers.apply(right))));
  }

  /**
   * What follows if two concatenations are the same text: where the first parts or the last are the
   * same, both are; and they are if a character between them is missing from one of them.
   */
  public Option<Expr> cancelled(Expr a, Expr b) {
    if (!a.calls(TextFunction.CONCAT) || !b.calls(TextFunction.CONCAT)) {
      return Option.none();
    }
    Formulas formulas = algebra.formulas;
    Seq<Expr> both = Array.of(a, b);
    Seq<Expr> alike = a.args.zipWith(b.args, formulas::same);
    Seq<Expr> heads = both.map(it -> it.arg(0));
    Seq<Expr> reasons = alike;
    if (heads.forAll(it -> it.calls(TextFunction.CONCAT))
        && heads.head().arg(1).equals(heads.last().arg(1))
        && heads.head().arg(1).label instanceof Value.Text mark
        && Texts.length(mark.value()) == 1) {
      Expr pattern = algebra.constant(Value.of("%" + LikePattern.quoted(mark.value()) + "%"));
      reasons =
          reasons.appendAll(
              Array.of(heads.map(it -> it.arg(0)), both.map(it -> it.arg(1)))
                  .map(
                      texts ->
                          formulas.not(
                              formulas.or(
                                  texts.map(
                                      it ->
                                          formulas.holds(
                                              StandardPredicate.LIKE, Array.of(it, pattern)))))));
    }
    return Option.of(
        formulas.implies(
            formulas.and(formulas.same(a, b), formulas.notNull(a), formulas.or(reasons)),
            formulas.and(alike)));
  }

  private static Seq<Expr> pieces(Expr text) {
    return text.calls(TextFunction.CONCAT)
        ? text.args.flatMap(Concatenations::pieces)
        : Array.of(text);
  }

  private static boolean areAlike(Expr a, Expr b) {
    return a.op == b.op && a.label.equals(b.label) && a.args.drop(1).equals(b.args.drop(1));
  }

  /**
   * A numeral ends after its fixed places, before a constant that starts with no digit, or last.
   */
  private static boolean isUnambiguous(Seq<Expr> pieces) {
    return Array.range(0, pieces.size())
        .forAll(
            i ->
                pieces.get(i).isConstant()
                    || places(pieces.get(i))
                        .exists(
                            places ->
                                places > 0
                                    || pieces
                                        .drop(i + 1)
                                        .take(1)
                                        .forAll(Concatenations::isSeparator)));
  }

  private static boolean isSeparator(Expr piece) {
    return piece.isConstant() && piece.value().toString().matches("(?s)[ -/:-~].*");
  }

  /** The places of a numeral, if a piece is one and shows all that its number has. */
  private static Option<Long> places(Expr piece) {
    if (piece.calls(Conversion.TO_FIXED_TEXT) && piece.arg(1).label instanceof Value.Int places) {
      return Option.of(places.value())
          .filter(it -> piece.arg(0).sort.isNumber() && piece.arg(0).sort.places() <= it);
    }
    return Option.when(isWholeNumeral(piece), 0L);
  }

  /** Such a text has only digits and a sign: no letter, blank or wildcard. */
  static boolean isWholeNumeral(Expr text) {
    return text.calls(Conversion.TO_TEXT) && text.arg(0).sort.equals(Sort.INTEGER);
  }
}
