package dev.tertium.sql.trace;

import dev.tertium.sql.logic.Truth;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Seq;
import io.vavr.control.Either;
import io.vavr.control.Option;

/**
 * The value of a condition or a term for one row, with those of its parts.
 *
 * @param text as it is written: {@code r.a = s.b}
 * @param instance with the row's values put in: {@code 1 = NULL}; for a term or a connective, the
 *     text again
 * @param outcome the value of a term, or the truth value of a condition
 * @param parts the conditions, subqueries and NULLs that it rests on
 * @param subquery the evaluation of its own subquery for this row, if it has one
 */
public record Reason(
    String text,
    String instance,
    Either<Value, Truth> outcome,
    Seq<Reason> parts,
    Option<Step> subquery) {
  /** The outcome as SQL writes it. */
  public String outcomeText() {
    return outcome.fold(Wording::literal, Truth::name);
  }
}
