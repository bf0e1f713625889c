package dev.tertium.relation.laws;

import dev.tertium.relation.RelationFactory;
import dev.tertium.relation.semiring.Booleans;
import dev.tertium.relation.semiring.Cost;
import dev.tertium.relation.semiring.Semiring;
import dev.tertium.relation.semiring.Tropical;
import java.math.BigInteger;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Provide;

/**
 * Kits for {@link KitRunTest} to run. Most are meant to fail, so the build does not collect them.
 */
final class Subjects {
  private Subjects() {}

  static final class Costs extends SemiringLaws<Cost> {
    @Override
    protected Semiring<Cost> semiring() {
      return Tropical.INSTANCE;
    }

    @Override
    protected Arbitrary<Cost> annotations() {
      return Annotations.costs();
    }
  }

  static final class AlwaysEmpty extends RelationLaws<BigInteger> {
    @Override
    protected RelationFactory<BigInteger> model() {
      return BrokenModels.breaking("factoryAddsUpEntries");
    }

    @Override
    protected Arbitrary<BigInteger> annotations() {
      return Annotations.naturals();
    }
  }

  static final class OnlyZero extends SemiringLaws<Boolean> {
    @Override
    protected Semiring<Boolean> semiring() {
      return Booleans.INSTANCE;
    }

    @Override
    protected Arbitrary<Boolean> annotations() {
      return Arbitraries.just(false);
    }

    @Override
    @Provide
    Arbitrary<Boolean> elements() {
      return annotations();
    }
  }

  static final class FromOnlyZero extends HomomorphismLaws<Boolean, Boolean> {
    @Override
    protected RelationFactory<Boolean> source() {
      return NaiveRelation.over(Booleans.INSTANCE);
    }

    @Override
    protected RelationFactory<Boolean> target() {
      return source();
    }

    @Override
    protected Boolean image(Boolean annotation) {
      return annotation;
    }

    @Override
    protected Arbitrary<Boolean> annotations() {
      return Arbitraries.just(false);
    }

    @Override
    @Provide
    Arbitrary<Boolean> elements() {
      return annotations();
    }
  }
}
