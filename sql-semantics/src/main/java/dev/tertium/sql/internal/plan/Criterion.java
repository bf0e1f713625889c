package dev.tertium.sql.internal.plan;

import dev.tertium.sql.logic.Truth;

/** A compiled condition. Under two-valued logic it is never unknown. */
@FunctionalInterface
interface Criterion {
  Truth test(Run run);
}
