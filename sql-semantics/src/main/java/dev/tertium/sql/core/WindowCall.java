package dev.tertium.sql.core;

import io.vavr.collection.Seq;

/** function OVER (PARTITION BY partition ORDER BY order frame). */
public record WindowCall(Analytic function, Seq<Term> partition, Seq<SortKey> order, Frame frame) {
  /** Whether the result can depend on the order among rows that tie. */
  public boolean seesTies() {
    if (function instanceof Positional positional) {
      return positional.kind() != Positional.Kind.RANK
          && positional.kind() != Positional.Kind.DENSE_RANK;
    }
    return frame.unit() == Frame.Unit.ROWS && !frame.isWhole();
  }
}
