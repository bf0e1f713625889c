package dev.tertium.relation.laws;

import dev.tertium.relation.RelationFactory;
import dev.tertium.relation.semiring.Booleans;
import dev.tertium.relation.semiring.Cost;
import dev.tertium.relation.semiring.Semiring;
import dev.tertium.relation.semiring.Tropical;
import io.vavr.collection.Vector;
import java.math.BigInteger;
import java.util.Optional;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.lifecycle.AddLifecycleHook;
import net.jqwik.api.lifecycle.AroundPropertyHook;
import net.jqwik.api.lifecycle.PropertyAttributes;
import net.jqwik.api.lifecycle.PropertyExecutionResult;
import net.jqwik.api.lifecycle.PropertyExecutor;
import net.jqwik.api.lifecycle.PropertyLifecycleContext;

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

  /** Fails, in order to report the settings under which it ran. */
  static final class Settings extends Laws<Boolean> {
    @Property
    @AddLifecycleHook(Report.class)
    void report(@ForAll boolean ignored) {}

    static final class Report implements AroundPropertyHook {
      @Override
      public PropertyExecutionResult aroundProperty(
          PropertyLifecycleContext context, PropertyExecutor property) {
        PropertyExecutionResult result = property.execute();
        PropertyAttributes settings = context.attributes();
        return result.mapToFailed(
            Vector.of(
                    settings.seed(),
                    settings.tries(),
                    settings.afterFailure(),
                    settings.edgeCases())
                .map(Optional::orElseThrow)
                .mkString(" "));
      }
    }

    @Override
    Semiring<Boolean> semiring() {
      return Booleans.INSTANCE;
    }

    @Override
    Arbitrary<Boolean> annotations() {
      return Annotations.booleans();
    }
  }
}
