package dev.tertium.sql.logic;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tertium.sql.core.Comparison;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import org.junit.jupiter.api.Test;

/** The laws of both logics, on all their truth values. */
class SemTest {
  @Test
  void sem3IsADeMorganAlgebra() {
    checkLaws(Sem3.INSTANCE, Vector.of(Truth.values()));
  }

  @Test
  void sem2IsADeMorganAlgebra() {
    checkLaws(Sem2.INSTANCE, Vector.of(false, true));
  }

  @Test
  void onlySem2ExcludesTheMiddle() {
    Sem2 two = Sem2.INSTANCE;
    Sem3 three = Sem3.INSTANCE;
    assertThat(Vector.of(false, true)).allMatch(a -> two.bor(a, two.bneg(a)));
    assertThat(two.bmaybe()).isEqualTo(two.bfalse());
    assertThat(three.bneg(three.bmaybe())).isEqualTo(Truth.UNKNOWN);
    assertThat(three.isTrue(three.bmaybe()) || three.isFalse(three.bmaybe())).isFalse();
    assertThat(Vector.of(Logic.values()).map(Logic::sem).map(Object.class::cast))
        .containsExactly(three, two);
  }

  private static <B> void checkLaws(Sem<B> sem, Seq<B> all) {
    for (B a : all) {
      assertThat(sem.bneg(sem.bneg(a))).isEqualTo(a);
      assertThat(sem.band(a, sem.btrue())).isEqualTo(a);
      assertThat(sem.bor(a, sem.bfalse())).isEqualTo(a);
      assertThat(sem.band(a, sem.bfalse())).isEqualTo(sem.bfalse());
      assertThat(sem.bor(a, sem.btrue())).isEqualTo(sem.btrue());
      assertThat(sem.isFalse(a)).isEqualTo(sem.isTrue(sem.bneg(a)));
      assertThat(sem.isTrue(a) && sem.isFalse(a)).isFalse();
      for (B b : all) {
        assertThat(sem.band(a, b)).isEqualTo(sem.band(b, a));
        assertThat(sem.bor(a, b)).isEqualTo(sem.bor(b, a));
        assertThat(sem.band(a, sem.bor(a, b))).isEqualTo(a);
        assertThat(sem.bneg(sem.band(a, b))).isEqualTo(sem.bor(sem.bneg(a), sem.bneg(b)));
        assertThat(sem.isTrue(sem.band(a, b))).isEqualTo(sem.isTrue(a) && sem.isTrue(b));
        assertThat(sem.isTrue(sem.bor(a, b))).isEqualTo(sem.isTrue(a) || sem.isTrue(b));
        for (B c : all) {
          assertThat(sem.band(a, sem.band(b, c))).isEqualTo(sem.band(sem.band(a, b), c));
          assertThat(sem.band(a, sem.bor(b, c))).isEqualTo(sem.bor(sem.band(a, b), sem.band(a, c)));
        }
      }
    }
    assertThat(Vector.of(true, false).map(sem::ofBool)).containsExactly(sem.btrue(), sem.bfalse());
    Seq<Value> values = Vector.of(Value.NULL, Value.of(1), Value.of(2));
    for (Value a : values) {
      for (Value b : values) {
        boolean known = a.isNotNull() && b.isNotNull();
        assertThat(sem.veq(a, b)).isEqualTo(known ? sem.ofBool(a.equals(b)) : sem.bmaybe());
        assertThat(sem.bpred(Comparison.LESS::test, Vector.of(a, b)))
            .isEqualTo(known ? sem.ofBool(a.compareTo(b) < 0) : sem.bmaybe());
      }
    }
  }
}
