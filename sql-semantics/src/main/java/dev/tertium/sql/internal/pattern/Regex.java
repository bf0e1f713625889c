package dev.tertium.sql.internal.pattern;

import dev.tertium.sql.internal.scalar.LikePattern;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;

/** A regular expression over code points. */
public sealed interface Regex {
  static Regex any() {
    return new Chars(c -> true, c -> true, Vector.empty());
  }

  static Regex anyText() {
    return new Repeat(any(), 0, Option.none());
  }

  /**
   * One character of a set. What a class such as {@code \w} has beyond ASCII depends on the locale,
   * so a set is known only between two bounds.
   *
   * @param ends the code points beyond ASCII at which the bounds may change
   */
  record Chars(IntPredicate surely, IntPredicate perhaps, Seq<Integer> ends) implements Regex {
    static Chars range(int first, int last) {
      IntPredicate within = c -> c >= first && c <= last;
      return new Chars(within, within, Vector.of(first, last));
    }

    Chars or(Chars other) {
      return new Chars(
          surely.or(other.surely), perhaps.or(other.perhaps), ends.appendAll(other.ends));
    }

    Chars complement() {
      return new Chars(perhaps.negate(), surely.negate(), ends);
    }

    /** With the other case of each letter of ASCII. */
    Chars inAnyCase() {
      IntUnaryOperator other = c -> c < 0x80 && Character.isLetter(c) ? c ^ 0x20 : c;
      boolean isAscii = ends.forAll(c -> c < 0x80);
      return new Chars(
          surely.or(c -> surely.test(other.applyAsInt(c))),
          perhaps.or(c -> perhaps.test(other.applyAsInt(c)) || (!isAscii && c >= 0x80)),
          ends);
    }
  }

  record Sequence(Seq<Regex> parts) implements Regex {}

  record Alternatives(Seq<Regex> parts) implements Regex {}

  record Repeat(Regex part, int least, Option<Integer> most) implements Regex {}

  /** {@code ^} and {@code $}. */
  enum Anchor implements Regex {
    START,
    END
  }

  /** The texts that a pattern of LIKE matches. */
  static Regex like(LikePattern pattern) {
    return new Sequence(
        pattern
            .elements()
            .map(
                it ->
                    it == LikePattern.ANY_MANY
                        ? anyText()
                        : it == LikePattern.ANY_ONE ? any() : Chars.range(it, it)));
  }

  /** The texts in which it is found. */
  default Regex anywhere() {
    return new Sequence(Vector.of(anyText(), this, anyText()));
  }

  /** The texts that it matches once their letters of ASCII are in lower case. */
  default Regex beforeLowering() {
    IntUnaryOperator lower = c -> c >= 'A' && c <= 'Z' ? c ^ 0x20 : c;
    if (this instanceof Chars it) {
      return new Chars(
          c -> it.surely.test(lower.applyAsInt(c)),
          c -> it.perhaps.test(lower.applyAsInt(c)),
          it.ends);
    }
    if (this instanceof Repeat it) {
      return new Repeat(it.part.beforeLowering(), it.least, it.most);
    }
    return this instanceof Sequence it
        ? new Sequence(it.parts.map(Regex::beforeLowering))
        : this instanceof Alternatives any
            ? new Alternatives(any.parts.map(Regex::beforeLowering))
            : this;
  }
}
