package dev.tertium.equivalence.internal.symbolic;

import com.microsoft.z3.BoolExpr;
import io.vavr.collection.Seq;

/** A row that a relation holds once if {@code present} is true. A relation is a list of them. */
record SymbolicRow(BoolExpr present, Seq<SymbolicValue> cells) {
  SymbolicRow when(BoolExpr condition) {
    return new SymbolicRow(condition, cells);
  }
}
