package dev.tertium.relation.laws;

import io.vavr.collection.Vector;
import io.vavr.control.Option;
import net.jqwik.api.AfterFailureMode;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.lifecycle.AroundPropertyHook;
import net.jqwik.api.lifecycle.LifecycleContext;
import net.jqwik.api.lifecycle.PropertyAttributes;
import net.jqwik.api.lifecycle.PropertyExecutionResult;
import net.jqwik.api.lifecycle.PropertyExecutor;
import net.jqwik.api.lifecycle.PropertyLifecycleContext;
import net.jqwik.api.lifecycle.SkipExecutionHook;

/** Runs a law on the same samples each time, or skips it if the semiring lacks what it needs. */
final class LawRunner implements SkipExecutionHook, AroundPropertyHook {
  private static final String SEED = "2020";
  private static final int TRIES = 100;

  @Override
  public SkipResult shouldBeSkipped(LifecycleContext context) {
    return Option.ofOptional(context.findAnnotation(Needs.class))
        .flatMap(
            needs ->
                lacking(
                    needs,
                    (Laws<?>) context.newInstance(context.optionalContainerClass().orElseThrow())))
        .map(structure -> SkipResult.skip("the semiring has no " + structure.getSimpleName()))
        .getOrElse(SkipResult::doNotSkip);
  }

  @Override
  public PropertyExecutionResult aroundProperty(
      PropertyLifecycleContext context, PropertyExecutor property) {
    PropertyAttributes attributes = context.attributes();
    attributes.setSeed(attributes.seed().orElse(SEED));
    attributes.setTries(attributes.tries().orElse(TRIES * Integer.getInteger("tertium.scale", 1)));
    // The seed is fixed, so a failed sample comes again without being stored.
    attributes.setAfterFailure(AfterFailureMode.PREVIOUS_SEED);
    // The edge cases are empty relations in all combinations, which are common enough as it is.
    attributes.setEdgeCases(attributes.edgeCases().orElse(EdgeCasesMode.NONE));
    PropertyExecutionResult result = property.execute();
    return result.status() == PropertyExecutionResult.Status.SUCCESSFUL
        ? ((Laws<?>) context.testInstance()).shortfall().map(result::mapToFailed).getOrElse(result)
        : result;
  }

  private static Option<Class<?>> lacking(Needs needs, Laws<?> laws) {
    return Vector.of(needs.value()).find(structure -> !structure.isInstance(laws.semiring()));
  }
}
