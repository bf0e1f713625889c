package dev.tertium.equivalence.internal.prover;

import dev.tertium.equivalence.internal.prover.algebra.Algebra;
import dev.tertium.equivalence.internal.prover.algebra.Expr;
import dev.tertium.equivalence.internal.prover.algebra.Polynomials;
import dev.tertium.equivalence.internal.prover.algebra.ProofLog;
import dev.tertium.equivalence.internal.prover.algebra.Summand;
import dev.tertium.equivalence.internal.prover.decision.AxiomSearch;
import dev.tertium.equivalence.internal.prover.denotation.Bag;
import dev.tertium.equivalence.internal.prover.denotation.Denotation;
import dev.tertium.equivalence.internal.solver.Z3;
import dev.tertium.sql.Translations;
import dev.tertium.sql.core.Query;
import dev.tertium.sql.logic.Logic;
import dev.tertium.sql.schema.Constraint;
import dev.tertium.sql.schema.Schema;
import io.vavr.collection.Array;
import io.vavr.collection.Seq;
import io.vavr.control.Either;
import io.vavr.control.Option;

/** Proves that two closed queries give every row the same multiplicity. */
record BagEquality(Logic logic, ProofLog log, Prover.Effort effort) {
  /** The multiplicity of one unknown row on each side. */
  record Sides(Seq<Expr> row, Expr left, Expr right) {}

  /** The steps of a proof, or what did not match. */
  Either<String, Seq<String>> prove(Schema schema, Query left, Query right) {
    if (left.arity() != right.arity()) {
      return Either.left("the queries have different numbers of columns");
    }
    try {
      Algebra algebra = new Algebra(schema, log);
      Sides sides = sides(algebra, left, right);
      Expr differ = algebra.formulas.not(algebra.formulas.same(sides.left, sides.right));
      if (differ.isFalse()) {
        return Either.right(opening(sides).append("Both have the normal form " + sides.left));
      }
      for (String reason : refuted(algebra, differ)) {
        return Either.left(reason + ": " + unmatched(algebra, sides));
      }
      return Either.right(
          opening(sides)
              .append("The left one has the normal form " + sides.left)
              .append("The right one has the normal form " + sides.right)
              .append("Assuming that they differ contradicts the lemmas below, as Z3 finds."));
    } catch (ProofLog.GiveUp e) {
      return Either.left(String.valueOf(e.getMessage()));
    }
  }

  /** Where a column has unlike sorts on the two sides, each side gets a variable of its own. */
  Sides sides(Algebra algebra, Query leftQuery, Query rightQuery) {
    Bag left = new Denotation(algebra, "left").of(twoValued(leftQuery));
    Bag right = new Denotation(algebra, "right").of(twoValued(rightQuery));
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
        left.map(own -> own.appendAll(unlike.map(i -> none))).memb(row),
        right
            .map(
                own ->
                    columns
                        .map(i -> unlike.contains(i) ? none : own.get(i))
                        .appendAll(unlike.map(own::get)))
            .memb(row));
  }

  private Option<String> refuted(Algebra algebra, Expr differ) {
    if (effort == Prover.Effort.NORMAL_FORMS) {
      return Option.of("the normal forms differ");
    }
    return Z3.inSharedContext(
            log.deadline(),
            z3 -> new AxiomSearch(z3, algebra, row -> checks(algebra, row)).refute(differ))
        .fold(Option::of, reason -> reason);
  }

  /** No CHECK of a row is false, in SQL's own logic. One that cannot be read is left out. */
  private static Expr checks(Algebra algebra, Expr member) {
    String table = (String) member.label;
    Seq<Expr> row = algebra.tables.row(table, member.args);
    Seq<Expr> broken = Array.empty();
    for (Constraint.Check check :
        algebra.tables.definition(table).constraints(Constraint.Check.class)) {
      try {
        broken =
            broken.append(
                new Denotation(algebra, "check").of(Translations.ff(check.condition()), row));
        algebra.tables.relyOn(check);
      } catch (ProofLog.GiveUp unreadable) {
        algebra.log.spend(1);
      }
    }
    return algebra.formulas.not(algebra.formulas.or(broken));
  }

  private Query twoValued(Query query) {
    return logic == Logic.THREE_VALUED ? Translations.tt(query) : query;
  }

  private Seq<String> opening(Sides sides) {
    Seq<String> translation =
        logic == Logic.THREE_VALUED
            ? Array.of("Translate both queries by tt, so that every condition is true or false.")
            : Array.empty();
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
