package dev.tertium.relation.laws;

import dev.tertium.relation.Atom;
import dev.tertium.relation.Tuple;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;

/** The atoms of the samples: so few that tuples collide, and that a law can visit every tuple. */
record Digit(int value) implements Atom {
  private static final int BASE = 3;

  /** Every tuple of an arity, in ascending order. */
  static Seq<Tuple> tuples(int arity) {
    if (arity == 0) {
      return Vector.of(Tuple.EMPTY);
    }
    Seq<Tuple> digits = Vector.tabulate(BASE, value -> Tuple.of(new Digit(value)));
    return tuples(arity - 1).flatMap(prefix -> digits.map(prefix::concat));
  }

  /** The position of a tuple among {@link #tuples}: the number that its digits spell. */
  static int rank(Tuple tuple) {
    int rank = 0;
    for (int i = 0; i < tuple.arity(); i++) {
      rank = rank * BASE + ((Digit) tuple.get(i)).value;
    }
    return rank;
  }

  @Override
  public int compareTo(Atom other) {
    return Integer.compare(value, ((Digit) other).value);
  }

  @Override
  public String toString() {
    return Integer.toString(value);
  }
}
