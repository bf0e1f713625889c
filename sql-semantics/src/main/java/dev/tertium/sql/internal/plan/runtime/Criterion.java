package dev.tertium.sql.internal.plan.runtime;

import dev.tertium.sql.logic.Truth;

/** A compiled condition. Under two-valued logic it is never unknown. */
@FunctionalInterface
public interface Criterion {
  Truth test(Run run);
}
