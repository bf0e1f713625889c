/**
 * Finds steps: matching, the cost model, and the choice among steps. None of it is trusted, since
 * the kernel checks each step that it proposes.
 */
@NullMarked
package dev.tertium.rules.internal.search;

import org.jspecify.annotations.NullMarked;
