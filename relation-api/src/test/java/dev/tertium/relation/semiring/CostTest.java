package dev.tertium.relation.semiring;

import static org.assertj.core.api.Assertions.assertThat;

import io.vavr.collection.Vector;
import java.math.BigDecimal;
import org.junit.jupiter.api.Test;

class CostTest {
  private static Cost cost(String amount) {
    return Cost.of(new BigDecimal(amount));
  }

  @Test
  void addsExactly() {
    assertThat(cost("0.1").add(cost("0.2")))
        .isEqualTo(cost("0.300"))
        .hasSameHashCodeAs(cost("0.300"))
        .isNotEqualTo(cost("0.31"))
        .doesNotHaveSameHashCodeAs(cost("0.31"));
  }

  @Test
  void printsWithoutExponentOrTrailingZeros() {
    assertThat(
            Vector.of(Cost.INFINITE, cost("100"), cost("2.50"), cost("0.00"))
                .sorted()
                .mkString(" "))
        .isEqualTo("0 2.5 100 ∞");
  }

  @Test
  void hasAnAmountUnlessInfinite() {
    assertThat(cost("2.5").amount().get()).isEqualByComparingTo("2.5");
    assertThat(Cost.INFINITE.amount().isEmpty()).isTrue();
  }

  @Test
  void alternativesCostTheLesserAndIntersectionTheGreater() {
    assertThat(Tropical.INSTANCE.plus(Cost.of(3), Cost.of(5))).isEqualTo(Cost.of(3));
    assertThat(Tropical.INSTANCE.meet(Cost.of(3), Cost.of(5))).isEqualTo(Cost.of(5));
  }
}
