package dev.tertium.equivalence.internal.prover;

import dev.tertium.equivalence.ProofStep;
import dev.tertium.equivalence.internal.prover.algebra.Algebra;
import dev.tertium.equivalence.internal.prover.algebra.Expr;
import dev.tertium.equivalence.internal.prover.algebra.OpenChoice;
import dev.tertium.equivalence.internal.prover.algebra.Polynomials;
import dev.tertium.equivalence.internal.prover.algebra.ProofLog;
import dev.tertium.equivalence.internal.prover.algebra.Summand;
import dev.tertium.equivalence.internal.prover.decision.AxiomSearch;
import dev.tertium.equivalence.internal.prover.decision.ProofGoal;
import dev.tertium.equivalence.internal.prover.decision.Sweeping;
import dev.tertium.equivalence.internal.prover.denotation.Bag;
import dev.tertium.equivalence.internal.prover.denotation.Denotation;
import dev.tertium.equivalence.internal.solver.Z3;
import dev.tertium.sql.Translations;
import dev.tertium.sql.core.Notation;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.logic.Logic;
import dev.tertium.sql.schema.Schema;
import io.vavr.collection.Array;
import io.vavr.collection.Seq;
import io.vavr.control.Either;
import io.vavr.control.Option;
import java.util.Locale;

/** Proves that two closed queries give every row the same multiplicity. */
record BagEquality(Logic logic, ProofLog log, Prover.Effort effort) {
  private static final String LEFT = "Left";
  private static final String RIGHT = "Right";
  private static final String BOTH = "Comparing them";

  /** The multiplicity of one unknown row on each side. */
  record Sides(Seq<Expr> row, Expr left, Expr right) {}

  /** The steps of a proof, or what did not match. */
  Either<String, Seq<String>> prove(Schema schema, Query left, Query right) {
    if (left.arity() != right.arity()) {
      return Either.left("the queries have different numbers of columns");
    }
    try {
      Algebra algebra = new Algebra(schema, log);
      Sweeping sweeping = new Sweeping(algebra, goal -> refutation(algebra, goal));
      Sides given = sides(algebra, left, right);
      Sides sides = effort == Prover.Effort.PIECEWISE ? alike(algebra, given, sweeping) : given;
      Expr differ =
          algebra.derivation.under(
              BOTH, () -> algebra.formulas.not(algebra.formulas.same(sides.left, sides.right)));
      Either<String, Seq<ProofStep>> facts =
          differ.isFalse() ? Either.right(Array.empty()) : refutation(algebra, differ);
      return facts
          .mapLeft(reason -> reason + ": " + unmatched(algebra, sides))
          .map(
              used ->
                  opening(Array.of(left, right), sides)
                      .appendAll(
                          log.isInFull()
                              ? derivation(algebra, given, sweeping.steps(), differ, used)
                              : outline(sides, differ)));
    } catch (ProofLog.GiveUp e) {
      return Either.left(String.valueOf(e.getMessage()));
    }
  }

  /** The sides rounded alike, and with the same pieces where these are equal. */
  private static Sides alike(Algebra algebra, Sides given, Sweeping sweeping) {
    Seq<Expr> both = new DoubleRounding(algebra).removedFrom(Array.of(given.left, given.right));
    return new Sides(given.row, both.head(), sweeping.towards(both.head(), both.last()));
  }

  private Seq<Bag> bags(Algebra algebra, Query left, Query right, Denotation.Spellings spellings) {
    return Array.of(LEFT, RIGHT)
        .zipWith(
            Array.of(left, right),
            (side, query) ->
                algebra.derivation.under(
                    side,
                    () ->
                        new Denotation(algebra, side.toLowerCase(Locale.ROOT), spellings)
                            .of(twoValued(query))));
  }

  /** Where a column has unlike sorts on the two sides, each side gets a variable of its own. */
  Sides sides(Algebra algebra, Query leftQuery, Query rightQuery) {
    // Unknown spellings will do only if the result shows none.
    Seq<Bag> bags =
        Option.when(
                effort == Prover.Effort.PIECEWISE,
                () -> bags(algebra, leftQuery, rightQuery, Denotation.Spellings.UNKNOWN))
            .filter(
                both ->
                    both.forAll(
                        bag ->
                            Array.range(0, leftQuery.arity())
                                .flatMap(bag::outcomes)
                                .forAll(it -> OpenChoice.ShownText.collationOf(it).isEmpty())))
            .getOrElse(() -> bags(algebra, leftQuery, rightQuery, Denotation.Spellings.PREFERRED));
    Bag left = bags.head();
    Bag right = bags.last();
    Seq<Integer> columns = Array.range(0, leftQuery.arity());
    Seq<Integer> unlike = columns.filter(i -> left.sort(i).join(right.sort(i)).isEmpty());
    Seq<Expr> row =
        columns
            .map(i -> left.sort(i).join(right.sort(i)).getOrElse(left.sort(i)))
            .appendAll(unlike.map(right::sort))
            .zipWithIndex((sort, i) -> algebra.variable(sort, "t" + (i + 1)));
    Expr none = algebra.nullValue();
    return new Sides(
        row,
        algebra.derivation.under(
            LEFT, () -> left.map(own -> own.appendAll(unlike.map(i -> none))).memb(row)),
        algebra.derivation.under(
            RIGHT,
            () ->
                right
                    .map(
                        own ->
                            columns
                                .map(i -> unlike.contains(i) ? none : own.get(i))
                                .appendAll(unlike.map(own::get)))
                    .memb(row)));
  }

  /** The instances of lemmas that contradict a formula, or why none were found. */
  private Either<String, Seq<ProofStep>> refutation(Algebra algebra, Expr differ) {
    if (effort == Prover.Effort.NORMAL_FORMS) {
      return Either.left("the normal forms differ");
    }
    return Z3.inSharedContext(
            log.deadline(),
            z3 ->
                new AxiomSearch(
                        z3,
                        algebra,
                        effort == Prover.Effort.PIECEWISE ? ProofGoal.PIECE : ProofGoal.WHOLE,
                        (condition, row) ->
                            new Denotation(algebra, "check", Denotation.Spellings.PREFERRED)
                                .of(Translations.ff(condition), row))
                    .refute(differ))
        .flatMap(result -> result);
  }

  private Query twoValued(Query query) {
    return logic == Logic.THREE_VALUED ? Translations.tt(query) : query;
  }

  private static Seq<String> outline(Sides sides, Expr differ) {
    return differ.isFalse()
        ? Array.of("Both have the normal form " + sides.left)
        : Array.of(
            "The left one has the normal form " + sides.left,
            "The right one has the normal form " + sides.right,
            "Z3 finds that they cannot differ.");
  }

  private static Seq<String> derivation(
      Algebra algebra, Sides sides, Seq<ProofStep> pieces, Expr differ, Seq<ProofStep> facts) {
    Seq<ProofStep> steps =
        algebra
            .derivation
            .steps(LEFT)
            .append(
                new ProofStep(
                    "So the left one has this normal form.", Array.of(sides.left.toString())))
            .appendAll(algebra.derivation.steps(RIGHT))
            .append(
                new ProofStep(
                    "So the right one has this normal form.", Array.of(sides.right.toString())));
    Seq<ProofStep> ending =
        sides.left.equals(sides.right)
            ? Array.of(new ProofStep("The normal forms are the same.", Array.empty()))
            : algebra
                .derivation
                .steps(BOTH)
                .prependAll(pieces)
                .prependAll(
                    algebra
                        .log
                        .assumptions()
                        .map(
                            it ->
                                new ProofStep(
                                    "Assume that " + it.statement() + ".", Array.empty())))
                .append(new ProofStep("Assume that they differ.", Array.of(differ.toString())))
                .appendAll(facts)
                .append(
                    new ProofStep(
                        differ.isFalse()
                            ? "That is a contradiction."
                            : "Z3 finds that this is a contradiction, by propositional logic, equality and arithmetic.",
                        Array.empty()));
    return steps.appendAll(ending).map(ProofStep::toString);
  }

  /** A step for each of the two queries that something has changed. */
  static Seq<String> rewrites(Seq<Query> before, Seq<Query> after, String what) {
    return Array.of(LEFT, RIGHT)
        .zipWithIndex(
            (side, i) ->
                new ProofStep(
                    side + ", " + what + ".",
                    Array.of(before.get(i), after.get(i)).map(Notation::of)))
        .filter(step -> step.expressions().distinct().size() > 1)
        .map(ProofStep::toString);
  }

  private Seq<String> opening(Seq<Query> queries, Sides sides) {
    Seq<String> translation =
        log.isInFull()
            ? rewrites(
                queries,
                queries.map(this::twoValued),
                "translate by tt, so that every condition is true or false")
            : Array.of("Translate both queries by tt, so that every condition is true or false.")
                .filter(any -> logic == Logic.THREE_VALUED);
    return translation.append(
        sides.row.mkString("Count how often each gives a row (", ", ", ").")
            + " T(k) says that table T has a row with the key k, T.c(k) is its column c, [φ] is 1 if φ holds and otherwise 0, and ≡ takes two NULLs as equal.");
  }

  /** What is left of each side when the terms that they share are taken away. */
  private static String unmatched(Algebra algebra, Sides sides) {
    Polynomials numbers = algebra.polynomials;
    Seq<Summand> left = numbers.monomials(sides.left);
    Seq<Summand> right = numbers.monomials(sides.right);
    return "the left has "
        + numbers.of(left.removeAll(right))
        + " where the right has "
        + numbers.of(right.removeAll(left));
  }
}
