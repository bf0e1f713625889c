package dev.tertium.sql.internal.law;

import static dev.tertium.sql.internal.law.LawTerms.atLeast;
import static dev.tertium.sql.internal.law.LawTerms.equal;
import static dev.tertium.sql.internal.law.LawTerms.implies;
import static dev.tertium.sql.internal.law.LawTerms.known;
import static dev.tertium.sql.internal.law.LawTerms.not;
import static dev.tertium.sql.internal.law.LawTerms.number;

import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.function.Arithmetic;
import dev.tertium.sql.internal.function.MySqlFunction;
import dev.tertium.sql.internal.scalar.Numbers;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;

/** What is known of the arithmetic that a solver cannot do. */
final class NumberLaws {
  private NumberLaws() {}

  static Seq<Condition> of(Term.Apply call) {
    Term first = call.arguments().head();
    Term zero = number(0);
    if (call.function() == Arithmetic.DIVIDE_TO_PLACES
        && known(call, 1).isEmpty()
        && known(call, 2).exists(places -> Numbers.whole(places) >= 0)) {
      // A share of a positive whole stands to 0 and to 1 as the part does to 0 and to the whole.
      Term whole = call.arguments().get(1);
      return Vector.of(
              implies(atLeast(first, zero), atLeast(call, zero)),
              implies(atLeast(zero, first), atLeast(zero, call)),
              implies(atLeast(first, whole), atLeast(call, number(1))),
              implies(atLeast(whole, first), atLeast(number(1), call)))
          .map(law -> implies(not(atLeast(zero, whole)), law));
    }
    return call.function() == MySqlFunction.UNSIGNED
        ? Vector.of(implies(atLeast(first, zero), equal(call, first)))
        : Vector.empty();
  }
}
