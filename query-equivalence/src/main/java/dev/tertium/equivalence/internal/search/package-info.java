/**
 * Guided search: databases drawn from the queries' own values, and mutated for as long as they make
 * the queries do something new. It only suggests; {@code witness} decides.
 */
@NullMarked
package dev.tertium.equivalence.internal.search;

import org.jspecify.annotations.NullMarked;
