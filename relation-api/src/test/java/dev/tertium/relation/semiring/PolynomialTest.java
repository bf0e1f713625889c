package dev.tertium.relation.semiring;

import static dev.tertium.relation.semiring.Polynomial.variable;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.vavr.collection.HashMap;
import io.vavr.collection.Map;
import io.vavr.collection.Stream;
import io.vavr.collection.Vector;
import java.math.BigDecimal;
import java.math.BigInteger;
import org.junit.jupiter.api.Test;

class PolynomialTest {
  private static final Polynomial EXAMPLE =
      variable("r3")
          .plus(variable("s2").times(variable("r1")).times(variable("r1")))
          .plus(variable("r3"));

  @Test
  void printsAsOnPaper() {
    assertThat(EXAMPLE).hasToString("r1^2·s2 + 2·r3");
    assertThat(Polynomial.ZERO).hasToString("0");
    assertThat(Polynomial.ONE).hasToString("1");
  }

  @Test
  void writesHigherPowersFirstAndTheConstantLast() {
    Polynomial sum = Polynomial.ONE.plus(variable("y")).plus(variable("x"));
    assertThat(sum.times(sum)).hasToString("x^2 + 2·x·y + 2·x + y^2 + 2·y + 1");
  }

  @Test
  void ordersVariablesByNameAndThenByNumber() {
    Polynomial sum =
        Vector.of("s1", "r10", "r2", "r", "10", "9", "orders7", "r02")
            .map(Polynomial::variable)
            .reduce(Polynomial::plus);
    assertThat(sum).hasToString("9 + 10 + orders7 + r + r2 + r02 + r10 + s1");
    assertThat(sum.variables().mkString(" + ")).isEqualTo(sum.toString());
  }

  @Test
  void differentPolynomialsDiffer() {
    assertThat(EXAMPLE)
        .isNotEqualTo(EXAMPLE.plus(variable("r3")))
        .doesNotHaveSameHashCodeAs(variable("r3"));
    assertThat(Polynomial.constant(BigInteger.ZERO)).isEqualTo(Polynomial.ZERO);
  }

  @Test
  void evaluatesInAnySemiring() {
    Map<String, Integer> values = HashMap.of("r1", 3, "s2", 5, "r3", 20);
    assertThat(EXAMPLE.evaluate(Naturals.INSTANCE, x -> BigInteger.valueOf(values.get(x).get())))
        .isEqualTo(3 * 3 * 5 + 2 * 20);
    assertThat(EXAMPLE.evaluate(Tropical.INSTANCE, x -> Cost.of(values.get(x).get())))
        .isEqualTo(Cost.of(3 + 3 + 5));
    assertThat(EXAMPLE.evaluate(Booleans.INSTANCE, "r1"::equals)).isFalse();
    assertThat(EXAMPLE.evaluate(Provenance.INSTANCE, Polynomial::variable)).isEqualTo(EXAMPLE);
  }

  @Test
  void coefficientsAndExponentsAreUnbounded() {
    Polynomial power = Stream.iterate(variable("x"), p -> p.times(p)).get(70);
    BigInteger huge = BigInteger.TWO.pow(70);
    assertThat(power.evaluate(Tropical.INSTANCE, x -> Cost.of(1)))
        .isEqualTo(Cost.of(new BigDecimal(huge)));
    assertThat(Polynomial.constant(huge).evaluate(Naturals.INSTANCE, x -> BigInteger.ZERO))
        .isEqualTo(huge);
  }

  @Test
  void refusesWhatIsNotInTheSemiring() {
    assertThatThrownBy(() -> Polynomial.constant(BigInteger.valueOf(-2)))
        .hasMessage("-2 is not a natural number");
    assertThatThrownBy(() -> variable(" ")).hasMessage("a variable needs a name");
  }
}
