package dev.tertium.relation.laws;

import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.lifecycle.AroundPropertyHook;
import net.jqwik.api.lifecycle.PropertyExecutionResult;
import net.jqwik.api.lifecycle.PropertyExecutor;
import net.jqwik.api.lifecycle.PropertyLifecycleContext;

/**
 * Turns a kit around: each law gets the defect that was written for it, and passes only if it
 * reports a {@link Violation}. A crash does not count, and a law without a defect fails.
 */
final class MustFail implements AroundPropertyHook {
  /** A kit whose subject can be broken. */
  interface Breakable {
    void breakLaw(String law);
  }

  @Override
  public PropertyExecutionResult aroundProperty(
      PropertyLifecycleContext context, PropertyExecutor property) {
    ((Breakable) context.testInstance()).breakLaw(context.targetMethod().getName());
    context.attributes().setShrinking(ShrinkingMode.OFF);
    PropertyExecutionResult result = property.execute();
    return result
        .throwable()
        .map(failure -> failure instanceof Violation ? result.mapToSuccessful() : result)
        .orElseGet(() -> result.mapToFailed("the law let its defect through"));
  }

  /** Outside {@link LawRunner}, whose check of coverage is for laws that passed. */
  @Override
  public int aroundPropertyProximity() {
    return -5;
  }
}
