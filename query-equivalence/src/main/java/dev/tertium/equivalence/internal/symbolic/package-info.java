/**
 * Bounded symbolic search: both queries are run on tables of a few unknown rows, and Z3 is asked
 * for values that make the results differ. Like guided search it only suggests.
 */
@NullMarked
package dev.tertium.equivalence.internal.symbolic;

import org.jspecify.annotations.NullMarked;
