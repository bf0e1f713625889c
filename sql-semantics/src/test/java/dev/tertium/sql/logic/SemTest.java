package dev.tertium.sql.logic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.vavr.collection.Vector;
import java.util.function.BinaryOperator;
import org.junit.jupiter.api.Test;

/** The laws of both logics, on all their truth values. */
class SemTest {
  @Test
  void sem3IsADeMorganAlgebra() {
    SemLaws.of(Sem3.INSTANCE).assertAll();
  }

  @Test
  void sem2IsADeMorganAlgebra() {
    SemLaws.of(Sem2.INSTANCE).assertAll();
  }

  @Test
  void theLawsCatchOtherLogics() {
    Sem3 kleene = Sem3.INSTANCE;
    BinaryOperator<Truth> leftToRight = (a, b) -> a == Truth.TRUE ? b : a;
    BinaryOperator<Truth> strict =
        (a, b) -> a == Truth.UNKNOWN || b == Truth.UNKNOWN ? Truth.UNKNOWN : kleene.bor(a, b);
    assertThatThrownBy(SemLaws.of(new Variant(leftToRight, kleene::bor, Truth.UNKNOWN))::assertAll)
        .hasMessage(
            "a ∧ b = b ∧ a fails for FALSE, UNKNOWN: the left side is FALSE, the right side is UNKNOWN");
    assertThatThrownBy(SemLaws.of(new Variant(kleene::band, strict, Truth.UNKNOWN))::assertTests)
        .hasMessageStartingWith("a ∨ b is true ⇔ either is fails for TRUE, UNKNOWN");
    assertThatThrownBy(SemLaws.of(new Variant(kleene::band, kleene::bor, Truth.TRUE))::assertAll)
        .hasMessageStartingWith("bmaybe is not true fails");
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

  /** Kleene's logic with another conjunction, disjunction or value for a NULL. */
  private record Variant(BinaryOperator<Truth> and, BinaryOperator<Truth> or, Truth bmaybe)
      implements Sem<Truth> {
    @Override
    public Truth btrue() {
      return Truth.TRUE;
    }

    @Override
    public Truth bfalse() {
      return Truth.FALSE;
    }

    @Override
    public Truth band(Truth a, Truth b) {
      return and.apply(a, b);
    }

    @Override
    public Truth bor(Truth a, Truth b) {
      return or.apply(a, b);
    }

    @Override
    public Truth bneg(Truth a) {
      return Sem3.INSTANCE.bneg(a);
    }
  }
}
