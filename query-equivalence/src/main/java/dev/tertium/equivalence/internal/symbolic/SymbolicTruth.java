package dev.tertium.equivalence.internal.symbolic;

import com.microsoft.z3.BoolExpr;

/** An unknown truth value, as the paper's pair of tt and ff. Where neither holds it is UNKNOWN. */
record SymbolicTruth(BoolExpr isTrue, BoolExpr isFalse) {
  SymbolicTruth negated() {
    return new SymbolicTruth(/* isTrue= */ isFalse, /* isFalse= */ isTrue);
  }
}
