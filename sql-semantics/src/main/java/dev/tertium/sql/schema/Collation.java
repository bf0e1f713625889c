package dev.tertium.sql.schema;

import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.function.Builtin;
import dev.tertium.sql.internal.function.Implicit;
import dev.tertium.sql.internal.function.TextFunction;
import dev.tertium.sql.internal.scalar.Texts;
import dev.tertium.sql.value.SqlType;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Try;

/** When two texts are equal and how they are ordered: by comparing their keys. */
public enum Collation {
  /** A text is its own key. */
  BINARY,
  /** The key ignores case and accents, so equal texts need not be identical. */
  CASELESS(TextFunction.FOLD_CASE),
  /** The key ignores trailing blanks too. */
  CASELESS_PADDED(TextFunction.TRIM_BLANKS, TextFunction.FOLD_CASE),
  /** The key ignores trailing blanks, and nothing else. */
  PADDED(TextFunction.TRIM_BLANKS),
  /** The key ignores the case of ASCII letters, and nothing else. */
  ASCII_CASELESS(Implicit.FOLD_ASCII),
  /** The key ignores case and trailing blanks, and is known only for printable ASCII. */
  PLAIN_CASELESS_PADDED(TextFunction.TRIM_BLANKS, Implicit.FOLD_PLAIN),
  /** The key is the text in lower case. */
  LOWER_CASE(TextFunction.LOWER);

  private final Seq<Builtin> steps;

  Collation(Builtin... steps) {
    this.steps = Vector.of(steps);
  }

  /** What is compared in place of a value. */
  public Value key(Value value) {
    if (!(value instanceof Value.Text) || this == BINARY) {
      return value;
    }
    // Keys of a table must be compared somehow, so letters that are not modelled get the usual key.
    return steps.foldLeft(
        value,
        (text, step) ->
            step.mayFail() || step == TextFunction.FOLD_CASE
                ? Value.of(Texts.foldCase(text.toString()))
                : step.compute(text));
  }

  /** What is compared in place of a term. */
  public Term key(Term term) {
    if (this == BINARY || term.type() != SqlType.TEXT) {
      return term;
    }
    Term key = steps.foldLeft(term, (text, step) -> step.of(text));
    return term instanceof Term.Constant constant && isKnown(constant.value())
        ? new Term.Constant(key(constant.value()))
        : key;
  }

  private boolean isKnown(Value text) {
    return !steps.exists(Builtin::mayFail)
        && (text.isNull()
            || Try.of(() -> steps.foldLeft(text, (it, step) -> step.compute(it))).isSuccess());
  }
}
