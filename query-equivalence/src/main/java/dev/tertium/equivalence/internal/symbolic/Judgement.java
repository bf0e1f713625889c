package dev.tertium.equivalence.internal.symbolic;

import com.microsoft.z3.BoolExpr;

/** An unknown truth value, as the paper's pair of tt and ff. Where neither holds it is UNKNOWN. */
record Judgement(BoolExpr isTrue, BoolExpr isFalse) {
  Judgement negated() {
    return new Judgement(/* isTrue= */ isFalse, /* isFalse= */ isTrue);
  }
}
