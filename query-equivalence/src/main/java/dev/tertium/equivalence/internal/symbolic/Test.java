package dev.tertium.equivalence.internal.symbolic;

import com.microsoft.z3.BoolExpr;

/** An unknown truth value, as the paper's pair of tt and ff. Where neither holds it is UNKNOWN. */
record Test(BoolExpr isTrue, BoolExpr isFalse) {
  Test negated() {
    return new Test(isFalse, isTrue);
  }
}
