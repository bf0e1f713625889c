package dev.tertium.sql.schema;

import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.function.Builtin;
import dev.tertium.sql.internal.function.TextFunction;
import dev.tertium.sql.value.SqlType;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;

/** When two texts are equal and how they are ordered: by comparing their keys. */
public enum Collation {
  /** A text is its own key. */
  BINARY,
  /** The key ignores case and accents, so equal texts need not be identical. */
  CASELESS(TextFunction.FOLD_CASE),
  /** The key ignores trailing blanks too. */
  CASELESS_PADDED(TextFunction.TRIM_BLANKS, TextFunction.FOLD_CASE);

  private final Seq<Builtin> steps;

  Collation(Builtin... steps) {
    this.steps = Vector.of(steps);
  }

  /** What is compared in place of a value. */
  public Value key(Value value) {
    return value instanceof Value.Text && this != BINARY
        ? steps.foldLeft(value, (text, step) -> step.compute(text))
        : value;
  }

  /** What is compared in place of a term. */
  public Term key(Term term) {
    if (this == BINARY || term.type() != SqlType.TEXT) {
      return term;
    }
    return term instanceof Term.Constant constant
        ? new Term.Constant(key(constant.value()))
        : steps.foldLeft(term, (text, step) -> step.of(text));
  }
}
