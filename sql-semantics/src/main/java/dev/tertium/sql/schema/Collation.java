package dev.tertium.sql.schema;

import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.function.TextFunction;
import dev.tertium.sql.value.SqlType;
import dev.tertium.sql.value.Value;

/** When two texts are equal and how they are ordered: by comparing their keys. */
public enum Collation {
  /** A text is its own key. */
  BINARY,
  /** The key ignores case and accents, so equal texts need not be identical. */
  CASELESS;

  /** What is compared in place of a value. */
  public Value key(Value value) {
    return this == CASELESS && value instanceof Value.Text
        ? TextFunction.FOLD_CASE.compute(value)
        : value;
  }

  /** What is compared in place of a term. */
  public Term key(Term term) {
    if (this == BINARY || term.type() != SqlType.TEXT) {
      return term;
    }
    return term instanceof Term.Constant constant
        ? new Term.Constant(key(constant.value()))
        : TextFunction.FOLD_CASE.of(term);
  }
}
