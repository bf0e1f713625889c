package dev.tertium.relation.laws;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tertium.relation.Annotated;
import dev.tertium.relation.Tuple;
import io.vavr.collection.Vector;
import java.util.List;
import net.jqwik.api.Example;

class ClaimsTest {
  @Example
  void aViolationNamesTheLawTheTupleAndBothSides() {
    assertThatThrownBy(
            () ->
                Claims.pointwise(
                    "rank t = min (rank t, 4)", 2, Digit::rank, t -> Math.min(Digit.rank(t), 4)))
        .isInstanceOf(Violation.class)
        .hasMessage(
            "rank t = min (rank t, 4) at t = (1, 2) fails: the left side is 5, the right side is 4");
  }

  @Example
  void aRefusalMustNameBothArities() {
    for (String message : List.of("expected arity 2", "got arity 3")) {
      assertThatThrownBy(
              () ->
                  Claims.refuses(
                      "memb",
                      2,
                      3,
                      () -> {
                        throw new IllegalArgumentException(message);
                      }))
          .hasMessage("memb refuses arity 3 for 2 and names both fails");
    }
  }

  @Example
  void samplesPrintTheirEntries() {
    assertThat(new Listing<>(1, Vector.of(new Annotated<>(Tuple.of(new Digit(2)), 7))))
        .hasToString("[(2) ↦ 7] of arity 1");
  }

  @Example
  void theTuplesOfAnArityAscendStrictly() {
    assertThat(Digit.tuples(3).reverse().sorted().map(Digit::rank)).isEqualTo(Vector.range(0, 27));
  }
}
