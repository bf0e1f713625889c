package dev.tertium.sql.logic;

import dev.tertium.sql.value.Value;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.util.function.Predicate;

/**
 * The laws of a {@link Sem}, checked on all of its truth values. It needs no test framework: a law
 * that fails throws an {@link AssertionError} with its name and the values.
 *
 * @param <B> the truth values
 */
public final class SemLaws<B> {
  private static final int MOST_VALUES = 64;
  private static final Seq<Value> VALUES = Vector.of(Value.NULL, Value.of(1), Value.of(2));

  private final Sem<B> sem;
  private final Seq<B> all;

  private SemLaws(Sem<B> sem, Seq<B> all) {
    this.sem = sem;
    this.all = all;
  }

  /**
   * The laws over every truth value that a query can compute: what the connectives make of truth,
   * falsehood and {@code bmaybe}.
   *
   * @throws IllegalArgumentException if there are more than 64 of these
   */
  public static <B> SemLaws<B> of(Sem<B> sem) {
    Seq<B> all = Vector.empty();
    Seq<B> next = Vector.of(sem.bfalse(), sem.btrue(), sem.bmaybe()).distinct();
    while (next.size() > all.size()) {
      if (next.size() > MOST_VALUES) {
        throw new IllegalArgumentException(
            "the logic has more than " + MOST_VALUES + " truth values");
      }
      Seq<B> known = next;
      all = known;
      next =
          known
              .appendAll(known.map(sem::bneg))
              .appendAll(
                  known.flatMap(a -> known.flatMap(b -> Vector.of(sem.band(a, b), sem.bor(a, b)))))
              .distinct();
    }
    return new SemLaws<>(sem, all);
  }

  /** Asserts all the laws. */
  public void assertAll() {
    assertConnectives();
    assertTests();
    assertPredicates();
  }

  /**
   * Asserts that AND, OR and NOT form a De Morgan algebra, so that no order of evaluation matters.
   */
  public void assertConnectives() {
    for (B a : all) {
      equal("¬¬a = a", sem.bneg(sem.bneg(a)), a, a);
      equal("a ∧ true = a", sem.band(a, sem.btrue()), a, a);
      equal("a ∨ false = a", sem.bor(a, sem.bfalse()), a, a);
      equal("a ∧ false = false", sem.band(a, sem.bfalse()), sem.bfalse(), a);
      equal("a ∨ true = true", sem.bor(a, sem.btrue()), sem.btrue(), a);
      for (B b : all) {
        equal("a ∧ b = b ∧ a", sem.band(a, b), sem.band(b, a), a, b);
        equal("a ∨ b = b ∨ a", sem.bor(a, b), sem.bor(b, a), a, b);
        equal("a ∧ (a ∨ b) = a", sem.band(a, sem.bor(a, b)), a, a, b);
        equal(
            "¬(a ∧ b) = ¬a ∨ ¬b",
            sem.bneg(sem.band(a, b)),
            sem.bor(sem.bneg(a), sem.bneg(b)),
            a,
            b);
        for (B c : all) {
          equal(
              "a ∧ (b ∧ c) = (a ∧ b) ∧ c",
              sem.band(a, sem.band(b, c)),
              sem.band(sem.band(a, b), c),
              a,
              b,
              c);
          equal(
              "a ∧ (b ∨ c) = (a ∧ b) ∨ (a ∧ c)",
              sem.band(a, sem.bor(b, c)),
              sem.bor(sem.band(a, b), sem.band(a, c)),
              a,
              b,
              c);
        }
      }
    }
  }

  /** Asserts that the tests by which a filter keeps a row agree with the connectives. */
  public void assertTests() {
    equal("true is true", sem.isTrue(sem.btrue()), true);
    equal("bmaybe is not true", sem.isTrue(sem.bmaybe()), false);
    equal("ofBool(true) = true", sem.ofBool(true), sem.btrue());
    equal("ofBool(false) = false", sem.ofBool(false), sem.bfalse());
    for (B a : all) {
      equal("a is false ⇔ ¬a is true", sem.isFalse(a), sem.isTrue(sem.bneg(a)), a);
      equal("a is not both true and false", sem.isTrue(a) && sem.isFalse(a), false, a);
      for (B b : all) {
        equal(
            "a ∧ b is true ⇔ both are",
            sem.isTrue(sem.band(a, b)),
            sem.isTrue(a) && sem.isTrue(b),
            a,
            b);
        equal(
            "a ∨ b is true ⇔ either is",
            sem.isTrue(sem.bor(a, b)),
            sem.isTrue(a) || sem.isTrue(b),
            a,
            b);
      }
    }
  }

  /** Asserts that a predicate says of constants what it does, and {@code bmaybe} of a NULL. */
  public void assertPredicates() {
    Predicate<Seq<Value>> less = pair -> pair.head().compareTo(pair.last()) < 0;
    for (Value a : VALUES) {
      for (Value b : VALUES) {
        boolean known = a.isNotNull() && b.isNotNull();
        Seq<Value> both = Vector.of(a, b);
        equal(
            "veq is =, or bmaybe of a NULL",
            sem.veq(a, b),
            known ? sem.ofBool(a.equals(b)) : sem.bmaybe(),
            a,
            b);
        equal(
            "bpred is the predicate, or bmaybe of a NULL",
            sem.bpred(less, both),
            known ? sem.ofBool(less.test(both)) : sem.bmaybe(),
            a,
            b);
      }
    }
  }

  private static <T> void equal(String law, T left, T right, Object... given) {
    if (!left.equals(right)) {
      String where = given.length == 0 ? "" : Vector.of(given).mkString(" for ", ", ", "");
      throw new AssertionError(
          law + " fails" + where + ": the left side is " + left + ", the right side is " + right);
    }
  }
}
